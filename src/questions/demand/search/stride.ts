/** The work that a full cover is first given, and the most. */
const FIRST_EFFORT = 10_000;
export const MOST_EFFORT = 2e6;
/** After a success the stride is at least this. One that fails at about this size drops to its least. */
const SMALL = 1e-3;

/** By what share to ask for a better cover next, and how long to try. Both follow from the last try. */
export class Stride {
  share: number;
  effort = FIRST_EFFORT;
  readonly least: number;
  private readonly most: number;

  constructor(first: number, least: number) {
    this.least = Math.min(least, 0.5);
    this.most = Math.max(first, this.least);
    this.share = this.most;
  }

  note(isFound: boolean, wasLeast: boolean): void {
    const wanted = isFound
      ? Math.max(1.5 * this.share, SMALL)
      : this.share > 2 * SMALL
        ? this.share / 4
        : 0;
    this.share = Math.max(this.least, Math.min(this.most, wanted));
    if (!isFound) this.effort = Math.min(MOST_EFFORT, this.effort * (wasLeast ? 2 : 1.3));
  }
}
