import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Role } from "../../questions/tasks.ts";
import { putToUse, takeFile, takeText, type Use, undecided } from "../files/intake.ts";
import { attempt } from "../job/messages.ts";
import { circlesOnShow, layers } from "../job/state.ts";
import { Button, submitting } from "./buttons.tsx";
import { ROLE_WORDS } from "./wording.ts";

const FORMATS = "GeoJSON, KML, GPX, WKT, CSV, a zipped shapefile and more";

/** The layer that a file or a text is being asked for. */
export const opening = signal<Role>();

export function IntakeDialogs() {
  const [first] = undecided.value;
  return (
    <>
      <DropVeil />
      {opening.value && <OpenDialog of={opening.value} />}
      {first && <UseDialog key={first} {...first} />}
    </>
  );
}

/** Asks for one or more files, and takes them in: as one layer, or as whatever they turn out to be. */
export function pickFiles(role?: Role): void {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: !role });
  picker.addEventListener("change", () => takeAll(picker.files, role));
  picker.click();
}

function takeAll(files: FileList | null, role?: Role): void {
  const list = [...(files ?? [])];
  opening.value = undefined;
  attempt(async () => {
    for (const file of list) await takeFile(file, role);
  });
}

function DropVeil() {
  const isOver = useSignal(false);
  useLayoutEffect(() => {
    for (const type of ["dragover", "drop"] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        isOver.value = type === "dragover";
        if (type === "drop") takeAll(event.dataTransfer.files, opening.value);
      });
    }
    addEventListener("dragleave", ({ relatedTarget }) => {
      if (!relatedTarget) isOver.value = false;
    });
  }, []);
  return (
    <div class="drop" hidden={!isOver.value}>
      <p>
        <b>Drop a layer or a job</b> {FORMATS}
      </p>
    </div>
  );
}

function OpenDialog({ of: role }: { of: Role }) {
  const { label, hint } = ROLE_WORDS[role];
  const close = () => (opening.value = undefined);
  const take = ({ text }: Record<string, string>) =>
    takeText("Pasted text", text, role).finally(close);
  return (
    <Dialog title={label} onClose={close}>
      <p class="hint">
        {hint}. {FORMATS}.
      </p>
      <form onSubmit={submitting(take)}>
        <textarea
          name="text"
          rows={7}
          required
          aria-label="Text to read"
          placeholder="Paste or type here, or drop a file"
          spellcheck={false}
        />
        <div class="buttons">
          <Button icon="open" does={() => pickFiles(role)}>
            Choose a file
          </Button>
          <button class="primary" type="submit">
            Use this text
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function UseDialog({ layer, uses }: (typeof undecided.value)[number]) {
  const close = () => (undecided.value = undecided.value.slice(1));
  function choose(use: Use) {
    close();
    putToUse(layer, use);
  }
  return (
    <Dialog title={`What is ${layer.name} for?`} onClose={close}>
      {uses
        .toSorted((a, b) => Number(Boolean(replacedBy(a))) - Number(Boolean(replacedBy(b))))
        .map((use) => (
          <Button key={use} class="choice" does={() => choose(use)}>
            <i class={`swatch ${use}`} />
            <b>{ROLE_WORDS[use].label}</b>{" "}
            <small>
              {ROLE_WORDS[use].hint}
              {replacedBy(use) && <em>. Replaces {replacedBy(use)}</em>}
            </small>
          </Button>
        ))}
    </Dialog>
  );
}

/** The name of what a use would take the place of. */
function replacedBy(use: Use): string | undefined {
  if (use !== "layout") return layers.value[use === "corridor" ? "region" : use]?.name;
  return circlesOnShow.value.length > 0 ? "the circles on show" : undefined;
}

function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    return () => queueMicrotask(() => opener?.focus());
  }, []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <Button icon="close" label="Cancel" does={onClose} />
    </dialog>
  );
}
