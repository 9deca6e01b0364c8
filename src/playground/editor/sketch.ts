import type { Position } from "../../geometry/rings.ts";

/** A corner, by its ring and its place there. */
export interface Vertex {
  ring: Position[];
  index: number;
}

/** Rings being drawn and edited. It knows nothing of the screen. */
export class Sketch {
  rings: Position[][];
  /** The ring being drawn, which is not yet part of the region. */
  draft?: Position[];
  selected?: Vertex;

  constructor(rings: Position[][]) {
    this.rings = structuredClone(rings);
    if (rings.length === 0) this.draft = [];
  }

  get corners(): Vertex[] {
    return this.rings.flatMap((ring) => ring.map((_, index) => ({ ring, index })));
  }

  /** Returns false while the draft has too few corners to enclose anything. */
  closeDraft(): boolean {
    if (!this.draft || this.draft.length < 3) return false;
    this.rings.push(this.draft);
    this.draft = undefined;
    return true;
  }

  moveSelected(to: Position): void {
    if (this.selected) this.selected.ring[this.selected.index] = to;
  }

  insertAfter({ ring, index }: Vertex, position: Position): void {
    ring.splice(index + 1, 0, position);
    this.selected = { ring, index: index + 1 };
  }

  /** A triangle goes whole, unless it is all that is left. Returns whether anything went. */
  removeSelected(): boolean {
    if (!this.selected) return false;
    const { ring, index } = this.selected;
    if (ring.length > 3) ring.splice(index, 1);
    else if (this.rings.length > 1) this.rings = this.rings.filter((other) => other !== ring);
    else return false;
    this.selected = undefined;
    return true;
  }

  selectNext(step: 1 | -1): void {
    const { corners, selected } = this;
    const at = corners.findIndex((c) => c.ring === selected?.ring && c.index === selected.index);
    this.selected = corners.at(at < 0 && step < 0 ? -1 : (at + step) % corners.length);
  }
}
