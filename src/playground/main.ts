import { byId, onClick, setText } from "./dom.ts";
import { HEPTAGON } from "./examples.ts";
import { readFragment } from "./export/link.ts";
import { messageOf } from "./panels/errors.ts";
import { offerExports } from "./panels/exports.ts";
import { readEntries, watchQuestion } from "./panels/question.ts";
import { offerExamples, offerFiles } from "./panels/regions.ts";
import { Playground } from "./playground.ts";
import { SERVER_URL } from "./server.ts";

const playground = new Playground();

byId<HTMLAnchorElement>("api-link").href = `${SERVER_URL}openapi.json`;
offerExamples(({ region, entries }) => playground.choose(region, entries));
offerFiles((file) => playground.openFile(file));
offerExports(playground);
watchQuestion((submitted) => {
  if (submitted) revealStage();
  playground.solve();
});

onClick("draw", () => playground.draw());
onClick("edit", () => playground.toggleEditing());
onClick("stop", () => {
  playground.stop();
  byId("continue").focus();
});
onClick("continue", () => {
  playground.continue(Number(readEntries().budgetMs));
  byId("stop").focus();
  revealStage();
});
onClick("show-method", () => {
  playground.showMethod();
  revealStage();
});
onClick("method-close", () => {
  playground.restoreStage();
  byId("show-method").focus({ preventScroll: true });
});

addEventListener("hashchange", openLink);
openLink();

/** Opens the question that the address holds, or else the first example. */
async function openLink(): Promise<void> {
  try {
    const { region, entries } = (await readFragment(location.hash)) ?? HEPTAGON;
    playground.choose(region, entries);
  } catch (error) {
    playground.choose(HEPTAGON.region, HEPTAGON.entries);
    setText("region-error", messageOf(error));
  }
}

/** On a phone, the button that was pressed may be a screen below the picture. */
function revealStage(): void {
  byId("stage").scrollIntoView({ block: "nearest" });
}
