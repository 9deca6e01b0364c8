/** An RFC 9457 problem, as plain data that survives the trip from a worker. */
export interface ProblemDetails {
  status: number;
  /** Stable, in kebab case. */
  code: string;
  /** Names the field, what was expected and what was found. */
  detail: string;
  /** The request field at fault, where there is one. */
  field?: string;
}

/**
 * A request that cannot be served, and why.
 *
 * @example
 * ```ts
 * import { CircleCoverError, evaluate } from "circlecover";
 *
 * try {
 *   await evaluate({ region: [[0, 0], [4, 0], [0, 3]], layout: [[1, 1]], r: -1 });
 * } catch (error) {
 *   if (error instanceof CircleCoverError) console.log(error.code, error.field); // invalid-field r
 * }
 * ```
 */
export class CircleCoverError extends Error implements ProblemDetails {
  override readonly name = "CircleCoverError";
  readonly status: number;
  readonly code: string;
  readonly detail: string;
  readonly field?: string;

  constructor({ status, code, detail, field }: ProblemDetails) {
    super(detail);
    this.status = status;
    this.code = code;
    this.detail = detail;
    this.field = field;
  }

  toJSON(): ProblemDetails {
    return { status: this.status, code: this.code, detail: this.detail, field: this.field };
  }
}
