import type { Warning } from "../contract/events.ts";
import type { SceneRequest } from "../contract/request.ts";
import type { Position } from "../geometry/rings.ts";

/** A feature's name, id and columns. A table's are text; those of JSON may be anything. */
export type Properties = Readonly<Record<string, unknown>>;

/** A centre with its radius, which is in metres if it had a unit. */
interface StatedDisc {
  center: Position;
  r: number;
  hasUnit?: true;
}

/** One thing in a file, before any repair. */
export interface Feature {
  /** Where it stands, for messages: `line 7`, `record 3` or `region.features[2]`. */
  place: string;
  properties: Properties;
  /** Each is a list of rings, read even-odd. */
  polygons: Position[][][];
  lines: Position[][];
  points: Position[];
  discs: StatedDisc[];
}

/** What a file says of its coordinates, and what was doubtful in it. */
export interface Source {
  /** The system that the file declares: a name such as `EPSG:3857`, or the text of a `.prj`. */
  declaredCrs?: string;
  /** What the format means where nothing is declared. GeoJSON may turn out to be planar. */
  convention: "geojson" | "lonlat" | "planar";
  /** Whether nothing fixes or names the axes, so that `crs` may put the latitude first. */
  isBare: boolean;
  /** The unit of a plan, where its headings give one: `ft` for `x (ft)`. */
  unit?: string;
  warnings: Warning[];
}

/** A region is the union of its features. */
export interface RegionSource extends Source {
  features: Feature[];
}

export interface CircleSource extends Source {
  circles: (Omit<StatedDisc, "r"> & { r?: number })[];
}

/** The properties that a feature must have to be kept. A list offers a choice of values. */
export type Where = NonNullable<SceneRequest["where"]>;

/** What the readers may spend on one input. */
export interface ReadLimits {
  /** Also bounds what a zip file may unpack to. */
  maxBodyBytes: number;
  maxNesting: number;
  maxVertices: number;
}

/** What the writers draw, in the input's coordinates. */
export interface Drawing {
  /** As in `start.crs`. */
  crs: string;
  /** Of a plan, where it is known. */
  unit?: string;
  /** The definition of a `custom` system. */
  projection?: string;
  /** `properties` become further columns, such as a feature's name. They stay text. */
  circles: { center: Position; r: number; properties?: Record<string, string | number> }[];
  fixed: { center: Position; r: number }[];
  /** The region's rings, even-odd. */
  outline: Position[][];
  /** Paths; a point is a path of one position. Only a picture shows them. */
  demand?: { covered: Position[][]; missed: Position[][] };
  /** Figures of the result, for formats that have room for them. */
  summary: Record<string, string | number | boolean>;
  /** Points around a circle's rim, anticlockwise and not closed; geodesic on the Earth. */
  rim(center: Position, r: number, points: number): Position[];
  /** Absent where the coordinates are planar. */
  toLonLat?(position: Position): Position;
  /** Onto a plane where circles look like circles, y up. */
  toPlane(center: Position, r: number): { x: number; y: number; r: number };
}
