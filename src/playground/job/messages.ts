import { signal } from "@preact/signals";
import { CircleCoverError } from "../../contract/errors.ts";
import { apiKey } from "../server.ts";

const NO_KEY = "This server needs an API key. It is sent there alone, and is not stored.";
const WRONG_KEY = "The server did not accept this key.";

/** What has gone wrong, and the field that it belongs beside. */
export const trouble = signal<{ message: string; field?: string; code?: string }>();
/** A line over the picture, about what was just done. */
export const notice = signal("");

export function showError(error: unknown): void {
  if (!(error instanceof CircleCoverError)) trouble.value = { message: messageOf(error) };
  else if (error.status !== 401) trouble.value = { ...error.toJSON(), message: error.detail };
  else trouble.value = { field: "key", message: apiKey.value ? WRONG_KEY : NO_KEY };
}

/** Runs what a button does, and says so if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  notice.value = "";
  try {
    await action();
  } catch (error) {
    notice.value = withoutField(messageOf(error));
  }
}

/** An error that the page finds by itself, in the form of the server's. */
export function refusal(field: string, detail: string): CircleCoverError {
  return new CircleCoverError({ status: 422, code: "invalid-entry", detail, field });
}

/** The API opens a message with its field's name, which the page shows by other means. */
export function withoutField(message: string): string {
  return message.replace(/^\w+: (.)/, (_, initial: string) => initial.toUpperCase());
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
