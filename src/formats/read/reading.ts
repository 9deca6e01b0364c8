import type { Warning } from "../../contract/events.ts";
import type { Position } from "../../geometry/rings.ts";
import type { CircleSource, ReadLimits, RegionSource } from "../types.ts";
import { ambiguous, type Context, invalidGeometry, show, tooManyVertices } from "./errors.ts";

/** Far beyond any real length, yet its square and cube are finite. */
const MAX_MAGNITUDE = 1e100;
const SIZE_NAME = /radius|diameter|(?<![a-z])(?:range|reach|rad)(?![a-z])/i;

/** One input being read. Each format's reader puts what it finds here, within the limits. */
export class Reading implements Context {
  /** Decides what a bare list of points means: an outline, or centres. */
  readonly wants: "region" | "circles";
  readonly field: string;
  readonly limits: ReadLimits;

  readonly polygons: Position[][][] = [];
  readonly closedLines: Position[][] = [];
  readonly circles: CircleSource["circles"] = [];
  readonly warnings: Warning[] = [];
  openLines = 0;
  /** Rings of one or two vertices, which enclose nothing. */
  shortRings = 0;
  declaredCrs?: string;
  /** A column or property that sounds like a circle's size, but was not read as its radius. */
  unreadSize?: string;
  convention: RegionSource["convention"] = "planar";
  private vertices = 0;

  constructor(wants: Reading["wants"], field: string, limits: ReadLimits) {
    this.wants = wants;
    this.field = field;
    this.limits = limits;
  }

  /** Counts a vertex against the limit. Every position that a reader keeps is made here. */
  position(x: number, y: number): Position {
    if (!(Math.abs(x) <= MAX_MAGNITUDE && Math.abs(y) <= MAX_MAGNITUDE)) {
      throw invalidGeometry(
        this,
        `expected coordinates within ±${MAX_MAGNITUDE}, found ${show([x, y])}.`,
      );
    }
    // One over is allowed for now: it may turn out to be the vertex that closes a ring.
    if (++this.vertices > this.limits.maxVertices + 1) throw tooManyVertices(this);
    return [x, y];
  }

  /** Ends a run of positions. A closing vertex is a repeat, and does not count. */
  path(positions: Position[]): Position[] {
    if (isClosed(positions)) this.vertices--;
    if (this.vertices > this.limits.maxVertices) throw tooManyVertices(this);
    return positions;
  }

  addPolygon(rings: Position[][]): void {
    const kept = rings.filter(hasThreeVertices);
    this.shortRings += rings.filter((ring) => ring.length > 0).length - kept.length;
    if (kept.length > 0) this.polygons.push(kept);
  }

  addLine(line: Position[]): void {
    if (isClosed(line) && hasThreeVertices(line)) this.closedLines.push(line);
    else if (line.length > 0) this.openLines++;
  }

  /** A radius matters, and is checked, only where circles are wanted. */
  addPoint(center: Position, r?: unknown): void {
    this.path([center]);
    if (this.wants === "region" || r === undefined || r === null) {
      this.circles.push({ center });
    } else if (typeof r === "number" && r > 0 && r <= MAX_MAGNITUDE) {
      this.circles.push({ center, r });
    } else {
      const expected = `a radius above 0 and up to ${MAX_MAGNITUDE} at ${show(center)}`;
      throw invalidGeometry(this, `expected ${expected}, found ${show(r)}.`);
    }
  }

  /** Notes a column or property that is not the radius. */
  passOver(name: string): void {
    if (SIZE_NAME.test(name)) this.unreadSize ??= name;
  }

  /** How many shapes of the wanted kind have been found. */
  count(): number {
    if (this.wants === "circles") return this.circles.length;
    return this.polygons.length + this.closedLines.length;
  }

  declareCrs(name: string): void {
    // Our own name for a system with no code. Such a layout is in that of its region.
    if (name === "custom") {
      this.convention = "planar";
      return;
    }
    const code = /^(?:urn:|https?:|EPSG:)/i.test(name) && /EPSG[:/][\d.:/]{1,20}$/i.exec(name);
    const crs = code ? `EPSG:${code[0].split(/[:/]/).at(-1)}` : name;
    if (this.declaredCrs !== undefined && this.declaredCrs !== crs) {
      const both = `${show(this.declaredCrs)} and ${show(crs)}`;
      throw ambiguous(this, `expected one coordinate system, found ${both}. Reproject to one.`);
    }
    this.declaredCrs = crs;
  }

  /** Each kind of warning is given once. */
  warn(code: string, detail: string): void {
    if (this.warnings.some((warning) => warning.code === code)) return;
    this.warnings.push({ code, detail: `${this.field}: ${detail}` });
  }
}

export function isSame(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function isClosed(path: Position[]): boolean {
  return path.length > 1 && isSame(path[0], path[path.length - 1]);
}

function hasThreeVertices(ring: Position[]): boolean {
  return ring.length >= (isClosed(ring) ? 4 : 3);
}
