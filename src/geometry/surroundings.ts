import { grown } from "./half-planes.ts";
import { SKIN } from "./neighbours.ts";
import { type Outline, View } from "./outline.ts";
import { norm } from "./rings.ts";
import { Shape } from "./shape.ts";

/** Where a disc lies: clear of the outline on either side, or across it. */
export type Setting = "inside" | "outside" | "across";

/** A longer piece is cheaper to gather anew, since the disc's cell then prunes most of it. */
const MAX_PIECE_LENGTH = 96;
const TOO_LONG = -1;

// What is remembered of each disc.
const X = 0;
const Y = 1;
const DEPTH = 2;
const PIECE_REACH = 3;
const PIECE_START = 4;
const PIECE_LENGTH = 5;
const STRIDE = 6;

/** Remembers the piece of the region around each disc, for as long as the disc stays near. */
export class Surroundings {
  private readonly outline: Outline;
  private readonly keepsPieces: boolean;
  private readonly view = new View();
  private readonly scratch = new Shape();
  private notes = new Float64Array(0);
  private store = new Float64Array(1024);
  private stored = 0;
  private readonly sounding = { x: 0, y: 0, depth: 0 };

  constructor(outline: Outline, keepsPieces: boolean) {
    this.outline = outline;
    this.keepsPieces = keepsPieces;
  }

  reserve(count: number): void {
    if (this.notes.length < STRIDE * count) this.notes = grown(this.notes, STRIDE * (count + 8));
  }

  locate(disc: number, x: number, y: number, r: number): Setting {
    const { notes } = this;
    const at = STRIDE * disc;
    let needed = norm(x - notes[at + X], y - notes[at + Y]) + r;
    if (needed > Math.abs(notes[at + DEPTH]) && !this.hasPiece(at, needed, r)) {
      this.survey(at, x, y, r);
      needed = r;
    }
    if (needed > Math.abs(notes[at + DEPTH])) return "across";
    return notes[at + DEPTH] > 0 ? "inside" : "outside";
  }

  /** Loads the piece about a disc just found `across`, relative to (x, y), if one is kept. */
  loadPiece(disc: number, x: number, y: number, shape: Shape): boolean {
    const { notes } = this;
    const at = STRIDE * disc;
    const length = notes[at + PIECE_LENGTH] | 0;
    if (length === TOO_LONG || !this.keepsPieces) return false;
    shape.load(this.store, notes[at + PIECE_START] | 0, length, notes[at] - x, notes[at + Y] - y);
    return true;
  }

  private hasPiece(at: number, needed: number, r: number): boolean {
    const reach = this.notes[at + PIECE_REACH];
    return needed <= reach && reach <= 2 * r;
  }

  private survey(at: number, x: number, y: number, r: number): void {
    const { notes, scratch } = this;
    notes[at + X] = x;
    notes[at + Y] = y;
    notes[at + DEPTH] = this.depthAtLeast(x, y, 2 * r);
    notes[at + PIECE_REACH] = 0;
    const reach = r * (1 + SKIN);
    if (Math.abs(notes[at + DEPTH]) >= reach || !this.keepsPieces) return;

    this.view.set(x, y, reach, 0);
    this.outline.gather(this.view, scratch);
    scratch.clipToSquare(reach);
    const isKept = scratch.length <= MAX_PIECE_LENGTH;
    if (isKept) notes[at + PIECE_START] = this.keep(scratch);
    notes[at + PIECE_LENGTH] = isKept ? scratch.length : TOO_LONG;
    notes[at + PIECE_REACH] = reach;
  }

  /** The depth, or a bound on it from the last one measured, if that is `enough`. */
  private depthAtLeast(x: number, y: number, enough: number): number {
    const { sounding } = this;
    const bound = sounding.depth - norm(x - sounding.x, y - sounding.y);
    if (bound >= enough) return bound;
    sounding.x = x;
    sounding.y = y;
    sounding.depth = this.outline.depth(x, y, enough);
    return sounding.depth;
  }

  private keep({ data, length }: Shape): number {
    if (this.stored + length > this.store.length) this.makeRoom();
    const start = this.stored;
    for (let k = 0; k < length; k++) this.store[start + k] = data[k];
    this.stored += length;
    return start;
  }

  /** Grows the store while it is small, and after that forgets every piece, stale or not. */
  private makeRoom(): void {
    const { notes, store } = this;
    if (store.length < (2 * MAX_PIECE_LENGTH * notes.length) / STRIDE) {
      this.store = grown(store, 2 * store.length);
      return;
    }
    for (let at = 0; at < notes.length; at += STRIDE) notes[at + PIECE_REACH] = 0;
    this.stored = 0;
  }
}
