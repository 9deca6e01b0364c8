import { DiscTree } from "./disc-tree.ts";
import { norm } from "./rings.ts";

/** The longest list. A disc with more neighbours is crowded, and its list is not to be used. */
export const MAX_NEIGHBOURS = 24;
/** How far a rim may drift, in radii, before the lists are made again. */
export const SKIN = 0.35;

/** For each disc, the others that may overlap it. The lists outlast small moves. */
export class Neighbours {
  /** Disc i's neighbours are `list[start[i]]` up to `list[start[i + 1]]`. */
  start = new Int32Array(1);
  list = new Int32Array(0);
  /** The discs as they were when the lists were made, each enlarged by its skin. */
  readonly tree = new DiscTree();
  private padded = new Float64Array(0);
  private readonly skin: number;

  constructor(skin = SKIN) {
    this.skin = skin;
  }

  /** Makes the lists right for these discs, and tells whether that meant making them again. */
  update(discs: Float64Array): boolean {
    if (this.holds(discs)) return false;
    const count = discs.length / 3;
    if (this.padded.length !== discs.length) this.padded = new Float64Array(discs.length);
    if (this.start.length <= count) {
      this.start = new Int32Array(count + 9);
      this.list = new Int32Array((count + 8) * (MAX_NEIGHBOURS + 2));
    }
    const { padded, start, list, tree } = this;
    padded.set(discs);
    for (let at = 2; at < padded.length; at += 3) padded[at] *= 1 + this.skin;
    tree.build(padded);

    for (let i = 0; i < count; i++) {
      const limit = start[i] + MAX_NEIGHBOURS + 2;
      const at = 3 * i;
      let end = tree.within(padded[at], padded[at + 1], padded[at + 2], list, start[i], limit);
      for (let k = start[i]; k < end; k++) if (list[k] === i) list[k] = list[--end];
      start[i + 1] = end;
    }
    return true;
  }

  isCrowded(i: number): boolean {
    return this.start[i + 1] - this.start[i] > MAX_NEIGHBOURS;
  }

  private holds(discs: Float64Array): boolean {
    const { padded } = this;
    if (padded.length !== discs.length) return false;
    for (let at = 0; at < discs.length; at += 3) {
      const drift = norm(discs[at] - padded[at], discs[at + 1] - padded[at + 1]);
      const room = padded[at + 2] - discs[at + 2];
      // A disc that has shrunk a lot would drag a needlessly long list along.
      if (drift > room || room > discs[at + 2]) return false;
    }
    return true;
  }
}
