import type { Warning } from "../contract/events.ts";
import type { Position } from "../geometry/rings.ts";

/** A region as a file states it, before any repair. */
export interface RegionSource {
  /** Each polygon is a list of rings, read even-odd. The region is their union. */
  polygons: Position[][][];
  /** The system that the file declares: a name such as `EPSG:3857`, or the text of a `.prj`. */
  declaredCrs?: string;
  /** What the format means where nothing is declared. GeoJSON may turn out to be planar. */
  convention: "geojson" | "lonlat" | "planar";
  warnings: Warning[];
}

/** Circles as a file states them. */
export interface CircleSource extends Omit<RegionSource, "polygons"> {
  circles: { center: Position; r?: number }[];
}

/** What the readers may spend on one input. */
export interface ReadLimits {
  /** Also bounds what a zip file may unpack to. */
  maxBodyBytes: number;
  maxNesting: number;
  maxVertices: number;
}

/** What the writers draw, in the input's coordinates. */
export interface Drawing {
  /** `planar`, `wgs84`, `EPSG:…` or `custom`. */
  crs: string;
  /** The definition of a `custom` system. */
  projection?: string;
  circles: { center: Position; r: number }[];
  fixed: { center: Position; r: number }[];
  /** The region's rings, even-odd. */
  outline: Position[][];
  /** Figures of the result, for formats that have room for them. */
  summary: Record<string, string | number | boolean>;
  /** Points around a circle's rim, anticlockwise and not closed; geodesic on the Earth. */
  rim(center: Position, r: number, points: number): Position[];
  /** Absent where the coordinates are planar. */
  toLonLat?(position: Position): Position;
  /** Onto a plane where circles look like circles, y up. */
  toPlane(center: Position, r: number): { x: number; y: number; r: number };
}
