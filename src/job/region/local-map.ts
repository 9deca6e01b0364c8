import { expected, formatPosition } from "../../contract/refusals.ts";
import { type Crs, converterOf } from "../../earth/crs.ts";
import { densify, offsetFromSegment } from "../../earth/densify.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { type Stereographic, stereographic } from "../../earth/stereographic.ts";
import {
  countVertices,
  forEachEdge,
  norm,
  type Position,
  type Ring,
  type Rings,
} from "../../geometry/rings.ts";
import { positionsOf, ringOf } from "../../geometry/vertices.ts";

/** An edge that is still bent after this many halvings runs over a tear in the system. */
const MAX_DEPTH = 24;
const MAX_ADDED_VERTICES = 100_000;

/** Where a field's shapes were written. */
export interface Origin {
  crs: Crs;
  field: string;
  /** Longitudes are written from here eastwards. */
  west: number;
}

/** A map in metres to draw curves on, and the way from a field's own coordinates and back. */
export class LocalMap {
  readonly map: Stereographic;
  private readonly origin: Origin;
  private readonly converter: ReturnType<typeof converterOf>;
  /** In metres: how far an edge may stray, on the way here and on the way back. */
  private readonly tolerance: number;

  constructor(center: Position, origin: Origin, tolerance: number) {
    this.map = stereographic(center, 1);
    this.origin = origin;
    this.converter = converterOf(origin.crs.projection);
    // No edge can be followed more closely than the system brings a point back.
    this.tolerance = Math.max(tolerance, 1e-7, 8 * norm(...this.toMap(...this.toOwn([0, 0]))));
  }

  /** A line there and back stays one, and so does a point. */
  draw(rings: Rings): Rings {
    const most = countVertices(rings) + MAX_ADDED_VERTICES;
    const paths = densify(rings, (x, y) => this.toMap(x, y), this.tolerance, most);
    if (typeof paths === "string") throw this.refusal([rings[0][0], rings[0][1]]);
    return paths.map((path) => ringOrPoint(positionsOf(path)));
  }

  /** With vertices added wherever an edge that is straight there would stray from the edge here. */
  writeBack(ring: Ring): Position[] {
    const path = [this.toOwn([ring[ring.length - 2], ring[ring.length - 1]])];
    const follow = (a: Position, b: Position, end: Position, depth: number): void => {
      const stray = offsetFromSegment(
        this.toMap(...this.halfway(path[path.length - 1], end)),
        a,
        b,
      );
      if (stray <= this.tolerance) return void path.push(end);
      const isLost = depth === MAX_DEPTH || path.length > ring.length + MAX_ADDED_VERTICES;
      if (isLost || Number.isNaN(stray)) throw this.refusal(this.map.toLonLat(...b));
      const middle: Position = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      follow(a, middle, this.toOwn(middle), depth + 1);
      follow(middle, b, end, depth + 1);
    };
    forEachEdge([ring], (ax, ay, bx, by) => follow([ax, ay], [bx, by], this.toOwn([bx, by]), 0));
    return path;
  }

  private halfway([ax, ay]: Position, [bx, by]: Position): Position {
    const isWrapped = this.origin.crs.projection === undefined;
    return [(ax + (isWrapped ? wrapLongitude(bx, ax - 180) : bx)) / 2, (ay + by) / 2];
  }

  private toMap(x: number, y: number): Position {
    return this.map.toPlane(...this.converter.toLonLat(x, y));
  }

  private toOwn([x, y]: Position): Position {
    const { crs, west } = this.origin;
    const [lon, lat] = this.map.toLonLat(x, y);
    if (crs.projection !== undefined) return this.converter.fromLonLat(lon, lat);
    return [wrapLongitude(lon, west), lat];
  }

  private refusal(near: Position): Error {
    const { crs, field } = this.origin;
    const found = `one near ${formatPosition(near)} that it cannot`;
    return expected("out-of-range", field, `curves that ${crs.name} can follow`, found);
  }
}

/** As `ringOf`, which leaves nothing of a single point. */
export function ringOrPoint(path: Position[]): Ring {
  const ring = ringOf(path);
  return ring.length > 0 ? ring : Float64Array.from(path[0]);
}
