/** A request as it arrives, before any reading. */
export type Input =
  /** Over HTTP. The body is a JSON request or a region file. */
  | { body?: Uint8Array; query: Record<string, string> }
  /** From the library. A field that holds a region or circles may be a file's bytes or text. */
  | { request: unknown };
