import type { Crs } from "../../earth/crs.ts";
import { featureName } from "../../formats/read/where.ts";
import type { Feature } from "../../formats/types.ts";
import type { Position, Transform } from "../../geometry/rings.ts";
import { positionsOf, ringOf } from "../../geometry/vertices.ts";
import type { Figure } from "./saved-job.ts";

/** Shapes as a request holds them: on a plan as plain lists, where those say it all; else GeoJSON. */
export function contentOf(shapes: Figure[], onEarth: boolean): object {
  const isPlain = !onEarth && shapes.every(({ properties = {} }) => isEmpty(properties));
  if (isPlain && shapes.every(({ kind }) => kind === "polygon")) {
    return shapes.length === 1 ? shapes[0].paths : shapes.map(({ paths }) => paths);
  }
  if (isPlain && shapes.every(({ kind, r }) => kind === "point" && r === undefined)) {
    return shapes.map(({ paths }) => paths[0][0]);
  }
  const [{ paths, r }] = shapes;
  if (isPlain && shapes.length === 1 && r) return { circle: [...paths[0][0], r] };
  return { type: "FeatureCollection", features: shapes.map(geoJsonOf) };
}

function geoJsonOf({ kind, paths, r, properties }: Figure): object {
  const geometry = {
    polygon: { type: "Polygon", coordinates: paths.map((ring) => [...ring, ring[0]]) },
    line: { type: "LineString", coordinates: paths[0] },
    point: { type: "Point", coordinates: paths[0][0] },
  }[kind];
  // The file's own column of radii may be in another unit, or have been overruled by hand.
  const kept = r === undefined ? properties : { name: featureName(properties ?? {}), radius: r };
  return { type: "Feature", properties: kept ?? {}, geometry };
}

/** What the readers found, with the radii in the job's unit. */
export function figuresIn(
  { polygons, lines, points, discs, properties }: Feature,
  radiusOf: (disc: Feature["discs"][number]) => number,
): Figure[] {
  const open = (ring: Position[]) => positionsOf(ringOf(ring));
  const shapes: Figure[] = [
    ...polygons.map((rings): Figure => ({ kind: "polygon", paths: rings.map(open) })),
    ...lines.map((line): Figure => ({ kind: "line", paths: [line] })),
    ...points.map((point) => pointFigure(point)),
    ...discs.map((disc) => pointFigure(disc.center, radiusOf(disc))),
  ];
  return shapes.map((shape) => ({ ...shape, properties }));
}

/** A system as `crs` takes it. */
export function systemName({ name, projection = name }: Crs): string {
  return name === "custom" ? projection : name;
}

export function pointFigure(center: Position, r?: number): Figure {
  return { kind: "point", paths: [[center]], r };
}

export function transformed(shapes: Figure[], transform: Transform): Figure[] {
  return shapes.map((shape) => ({
    ...shape,
    paths: shape.paths.map((path) => path.map((position) => transform(...position))),
  }));
}

export function nameOf(shape: Figure | undefined): string | undefined {
  return featureName(shape?.properties ?? {});
}

function isEmpty(properties: object): boolean {
  return Object.keys(properties).length === 0;
}
