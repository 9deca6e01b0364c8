import { transfer } from "comlink";
import type { Context } from "hono";
import { CircleCoverError } from "../contract/errors.ts";
import type { Input } from "../contract/input.ts";
import { expected } from "../contract/refusals.ts";
import { after } from "../pool/timer.ts";
import { busy } from "./admission.ts";
import type { Settings } from "./settings.ts";

/** What any body may hold, so that large uploads cannot shut out ordinary requests. */
const UNCOUNTED_BYTES = 64 * 1024;
/** A larger body moves to its worker, since copying it would hold up the serving thread. */
const COPIED_BYTES = 1024 * 1024;
/** A body gets all the room that it declared once this share has come. */
const CREDIBLE_SHARE = 1 / 4;

/**
 * Takes requests off the wire, unparsed. A slow upload holds no place among the solves, so this
 * bounds its time and the bytes of all bodies together, which Hono's `bodyLimit` cannot.
 */
export class InputReader {
  private readonly settings: Settings;
  private heldBytes = 0;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Reads a request for `use`. Its body counts as held until that has ended. */
  async read<T>(c: Context, use: (input: Input) => Promise<T>): Promise<T> {
    const query = queryOf(c);
    const declared = Number(c.req.header("Content-Length"));
    if (declared > this.settings.limits.maxBodyBytes) throw this.tooLarge(declared);
    let counted = 0;
    const hold = (size: number) => {
      const more = Math.max(0, size - UNCOUNTED_BYTES) - counted;
      const { maxUploadBytes } = this.settings;
      if (this.heldBytes + more > maxUploadBytes) {
        throw busy(`its limit of ${maxUploadBytes} bytes in all bodies (MAX_UPLOAD_BYTES)`);
      }
      counted += more;
      this.heldBytes += more;
    };
    try {
      const stream = c.req.raw.body;
      const body = stream ? await this.collect(stream, declared, hold) : undefined;
      const moved = body && body.length > COPIED_BYTES ? [body.buffer] : [];
      return await use(transfer({ query, body }, moved));
    } finally {
      this.heldBytes -= counted;
    }
  }

  private async collect(
    stream: ReadableStream<Uint8Array>,
    declared: number,
    hold: (size: number) => void,
  ): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { limits, clientTimeoutMs } = this.settings;
    const reader = stream.getReader();
    let body = new Uint8Array(0);
    let size = 0;
    // Cancelling the read would drop the connection before the refusal; workerd cannot release it.
    let interrupt = (_: Error) => {};
    const stopTimer = after(clientTimeoutMs, () => interrupt(this.tooSlow()));
    const nextChunk = () =>
      new Promise<ReadableStreamReadResult<Uint8Array>>((resolve, reject) => {
        interrupt = reject;
        reader.read().then(resolve, () => reject(cutShort()));
      });
    try {
      while (true) {
        const { done, value } = await nextChunk();
        if (done) return size > 0 ? body.subarray(0, size) : undefined;
        const needed = size + value.length;
        if (needed > limits.maxBodyBytes) throw this.tooLarge("more");
        if (needed > body.length) {
          const wanted =
            declared >= needed && CREDIBLE_SHARE * declared <= needed ? declared : 2 * body.length;
          const capacity = Math.min(limits.maxBodyBytes, Math.max(needed, wanted));
          hold(capacity);
          body = grow(body, capacity);
        }
        body.set(value, size);
        size = needed;
      }
    } finally {
      stopTimer();
    }
  }

  private tooLarge(found: number | string): CircleCoverError {
    const detail = `body: expected at most ${this.settings.limits.maxBodyBytes} bytes (MAX_BODY_BYTES), found ${found}.`;
    return new CircleCoverError({ status: 413, code: "body-too-large", detail });
  }

  private tooSlow(): CircleCoverError {
    const detail = `body: expected all of it within ${this.settings.clientTimeoutMs} ms (CLIENT_TIMEOUT_MS).`;
    return new CircleCoverError({ status: 408, code: "body-too-slow", detail });
  }
}

function queryOf(c: Context): Record<string, string> {
  const query = new Map<string, string>();
  for (const [field, value] of new URL(c.req.url).searchParams) {
    if (query.has(field)) {
      throw expected("repeated-field", field, "it once in the query string", "it twice");
    }
    query.set(field, value);
  }
  return Object.fromEntries(query);
}

/** One growing buffer, since a list of chunks costs far more than its bytes when they are tiny. */
function grow(bytes: Uint8Array, capacity: number): Uint8Array<ArrayBuffer> {
  const grown = new Uint8Array(capacity);
  grown.set(bytes);
  return grown;
}

function cutShort(): CircleCoverError {
  const detail = "body: the connection ended before all of it had arrived.";
  return new CircleCoverError({ status: 400, code: "body-cut", detail });
}
