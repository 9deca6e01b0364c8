import { CircleCoverError } from "../../contract/errors.ts";
import { byId } from "../dom.ts";

/** Puts an error beside the field at fault, or above the Solve button if it names none. */
export function showError(error: unknown): void {
  const { field, message } = explain(error);
  const own = document.getElementById(`${field}-error`);
  const slot = own ?? byId("form-error");
  slot.textContent = own ? withoutField(message) : message;
  if (field === "key") byId("key-fields").hidden = false;
  slot.closest("details")?.setAttribute("open", "");
  document.querySelector(`[aria-describedby="${slot.id}"]`)?.setAttribute("aria-invalid", "true");
  slot.scrollIntoView({ block: "nearest" });
}

/** Runs an action, and shows its error, if it has one, in place of any earlier ones. */
export function attempt(action: () => void): void {
  clearErrors();
  try {
    action();
  } catch (error) {
    showError(error);
  }
}

/** An error that the page finds by itself, in the form of the server's. */
export function refusal(field: string, detail: string): CircleCoverError {
  return new CircleCoverError({ status: 422, code: "invalid-entry", detail, field });
}

export function clearErrors(): void {
  for (const slot of document.querySelectorAll(".error")) slot.textContent = "";
  for (const input of document.querySelectorAll("[aria-invalid]")) input.ariaInvalid = null;
}

/** The API opens a message with its field's name, which the page shows by other means. */
export function withoutField(message: string): string {
  return message.replace(/^\w+: (.)/, (_, initial: string) => initial.toUpperCase());
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function explain(error: unknown): { field?: string; message: string } {
  if (!(error instanceof CircleCoverError)) return { message: messageOf(error) };
  if (error.status === 401) {
    const message = byId<HTMLInputElement>("key").value
      ? "The server did not accept this key."
      : "This server needs an API key. It is sent there alone, and is not stored.";
    return { field: "key", message };
  }
  // Only the region can make the body too large.
  return {
    field: error.field ?? (error.status === 413 ? "region" : undefined),
    message: error.detail,
  };
}
