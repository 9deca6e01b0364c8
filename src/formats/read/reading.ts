import type { Warning } from "../../contract/events.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Feature, Properties, ReadLimits, Source, Where } from "../types.ts";
import { ambiguous, type Context, invalidGeometry, show, tooManyVertices } from "./errors.ts";
import { hasThreeVertices, isClosed, isLoop } from "./paths.ts";
import { isLength } from "./radius.ts";
import { Selection } from "./where.ts";

/** Far beyond any real length, yet its square and cube are finite. */
const MAX_MAGNITUDE = 1e100;
const SIZE_NAME =
  /radius|diameter|(?<![a-z])(?:range|reach|buffer|rad|rayon|radio|raio|raggio)(?![a-z])|радиус|半径/i;

export interface ReadOptions {
  /**
   * Decides what a bare list of positions means: an outline, perhaps a route (`buffered`), centres
   * with radii, or points with weights.
   */
  wants: "region" | "buffered" | "circles" | "points";
  field: string;
  limits: ReadLimits;
  where?: Where;
  /** Which columns of a table hold numbers, to be read under its decimal mark. Others stay text. */
  isNumeric?(heading: string): boolean;
  /** Is handed each feature that has a shape. */
  visit(feature: Feature): void;
}

/** One input being read. Each format's reader puts what it finds here, within the limits. */
export class Reading implements Context {
  readonly wants: ReadOptions["wants"];
  readonly wantsArea: boolean;
  readonly field: string;
  readonly limits: ReadLimits;
  readonly selection?: Selection;
  readonly warnings: Warning[] = [];
  /** How many shapes of each kind have been found. A short ring has one or two vertices. */
  readonly found = { polygons: 0, lines: 0, loops: 0, points: 0, discs: 0, shortRings: 0 };
  system: Omit<Source, "warnings"> = { convention: "planar", isBare: false };
  /** A column or property that sounds like a circle's size, but was not read as its radius. */
  private unreadSize?: string;
  /** Why a point of a region was not read as a disc. It matters only where there is no polygon. */
  badRadius?: Error;
  /** How the first position in JSON was written. */
  positionForm?: string;
  readonly isNumeric: ReadOptions["isNumeric"];
  private readonly visit: ReadOptions["visit"];
  private current!: Feature;
  private vertices = 0;

  constructor({ wants, field, limits, where, isNumeric, visit }: ReadOptions) {
    this.wants = wants;
    this.wantsArea = wants === "region" || wants === "buffered";
    this.field = field;
    this.limits = limits;
    this.isNumeric = isNumeric;
    this.visit = visit;
    if (where !== undefined) this.selection = new Selection(where);
  }

  /** Reads one feature, unless `where` leaves it out. Shapes are added only within `addShapes`. */
  feature(place: string, properties: Properties, addShapes: (feature: Feature) => void): void {
    if (this.selection?.keeps(properties) === false) return;
    const feature = { place, properties, polygons: [], lines: [], points: [], discs: [] };
    this.current = feature;
    addShapes(feature);
    const { polygons, lines, points, discs } = feature;
    if (polygons.length + lines.length + points.length + discs.length > 0) this.visit(feature);
  }

  /** Counts a vertex against the limit. Every position that a reader keeps passes here. */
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
    this.found.shortRings += rings.filter((ring) => ring.length > 0).length - kept.length;
    if (kept.length === 0) return;
    this.found.polygons++;
    this.current.polygons.push(kept);
  }

  addLine(line: Position[]): void {
    if (line.length === 0) return;
    this.found.lines++;
    if (isLoop(line)) this.found.loops++;
    this.current.lines.push(line);
  }

  /** A point with a radius is a disc. A result may have a radius of 0, but a region may not. */
  addPoint(center: Position, r?: unknown): void {
    this.path([center]);
    const isRadius = isLength(r) && r.value <= MAX_MAGNITUDE;
    if (isRadius && (this.wants === "circles" || (this.wantsArea && r.value > 0))) {
      this.found.discs++;
      this.current.discs.push({ center, r: r.value, ...(r.hasUnit && { hasUnit: true }) });
      return;
    }
    if (!isRadius && r !== undefined && r !== null && this.wants !== "points") {
      const expected = `a radius from 0 to ${MAX_MAGNITUDE} at ${show(center)}`;
      this.badRadius ??= invalidGeometry(
        this,
        `expected ${expected}, found ${show(isLength(r) ? r.value : r)}.`,
      );
      if (this.wants !== "region") throw this.badRadius;
    }
    this.found.points++;
    this.current.points.push(center);
  }

  /** Notes a column or property that is not the radius. */
  passOver(name: string): void {
    if (SIZE_NAME.test(name)) this.unreadSize ??= name;
  }

  warnOfUnreadSize(): void {
    if (!this.unreadSize) return;
    const fix = 'If it is one, name it "radius", alone or with a unit.';
    this.warn("radius-not-read", `did not take ${show(this.unreadSize)} as a radius. ${fix}`);
  }

  /** How many shapes of the wanted kind have been found. */
  count(): number {
    const { polygons, lines, loops, points, discs } = this.found;
    if (this.wants === "region") return polygons + loops + discs;
    if (this.wants === "circles") return points + discs;
    return polygons + lines + points + discs;
  }

  declareCrs(name: string): void {
    // Our own name for a system with no code. Such a layout is in that of its region.
    if (name === "custom") {
      this.system.convention = "planar";
      return;
    }
    const code = /^(?:urn:|https?:|EPSG:)/i.test(name) && /EPSG[:/][\d.:/]{1,20}$/i.exec(name);
    const crs = code ? `EPSG:${code[0].split(/[:/]/).at(-1)}` : name;
    if (this.system.declaredCrs !== undefined && this.system.declaredCrs !== crs) {
      const both = `${show(this.system.declaredCrs)} and ${show(crs)}`;
      throw ambiguous(this, `expected one coordinate system, found ${both}. Reproject to one.`);
    }
    this.system.declaredCrs = crs;
  }

  /** Each kind of warning is given once. */
  warn(code: string, detail: string): void {
    if (this.warnings.some((warning) => warning.code === code)) return;
    this.warnings.push({ code, detail: `${this.field}: ${detail}` });
  }
}
