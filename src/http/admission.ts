import { CircleCoverError } from "../contract/errors.ts";

interface Ticket {
  /** Aborts when the server shuts down. */
  stop: AbortSignal;
  release(): void;
}

/** Lets a bounded number of requests at the workers, and refuses the rest rather than queue them. */
export class Admission {
  private readonly capacity: number;
  private readonly admitted = new Set<AbortController>();
  private closed = false;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  admit(): Ticket {
    this.checkRoom();
    const controller = new AbortController();
    this.admitted.add(controller);
    return { stop: controller.signal, release: () => void this.admitted.delete(controller) };
  }

  checkRoom(): void {
    if (this.closed) {
      const detail = "The server is shutting down. Try again shortly.";
      throw new CircleCoverError({ status: 503, code: "shutting-down", detail });
    }
    if (this.admitted.size >= this.capacity) {
      throw busy(`its limit of ${this.capacity} solves at once (MAX_SOLVES)`);
    }
  }

  /** Admits no more, and tells those admitted to finish now. */
  close(): void {
    this.closed = true;
    for (const controller of this.admitted) controller.abort();
  }
}

export function busy(limit: string): CircleCoverError {
  const detail = `The server is at ${limit}. Try again shortly.`;
  return new CircleCoverError({ status: 503, code: "busy", detail });
}
