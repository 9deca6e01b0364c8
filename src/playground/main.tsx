import { render } from "preact";
import { takeFile, takeText } from "./files/intake.ts";
import { redo, undo } from "./job/actions.ts";
import { keepJob } from "./job/keep.ts";
import { attempt } from "./job/messages.ts";
import { traced } from "./method/player.ts";
import { AnswerPanel } from "./panels/answer.tsx";
import { IntakeDialogs } from "./panels/intake-dialogs.tsx";
import { Masthead } from "./panels/masthead.tsx";
import { MethodPanel } from "./panels/method.tsx";
import { PrintedPlan } from "./panels/printed-plan.tsx";
import { QuestionForm } from "./panels/question.tsx";
import { StageView } from "./panels/stage-view.tsx";
import { directStage } from "./stage/director.ts";

function Playground() {
  return (
    <>
      <Masthead />
      <StageView />
      <QuestionForm />
      {traced.value ? <MethodPanel /> : <AnswerPanel />}
      <IntakeDialogs />
    </>
  );
}

const [page, paper] = document.querySelectorAll("#page, #paper");
directStage();
render(<Playground />, page);
keepJob();

addEventListener("beforeprint", () => render(<PrintedPlan />, paper));
addEventListener("afterprint", () => render(null, paper));

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !"zy".includes(key) || isForText(event)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
});

addEventListener("paste", (event) => {
  if (isForText(event) || !event.clipboardData) return;
  const [file] = event.clipboardData.files;
  const text = event.clipboardData.getData("text");
  attempt(() => (file ? takeFile(file) : takeText("Pasted text", text)));
});

/** A text box has an undo and a paste of its own. */
function isForText({ target }: Event): boolean {
  return (
    target instanceof Element && target.matches("textarea, input[type=text], input[type=password]")
  );
}
