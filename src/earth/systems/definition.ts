import type { Bounds } from "../bounds.ts";

/** The terms of a PROJ string. Angles are in degrees, and lengths in metres. */
export type Terms = Record<string, string | number | true | undefined>;

/** A coordinate system as some text states it, before its datum is looked up. */
export interface Definition {
  terms: Terms;
  /** What the text calls its datum and its geographic system. */
  datumNames: string[];
  /** The number that the text claims. */
  code?: number;
  /** Where the system is meant to be used. */
  area?: Bounds;
}

/** Its message says what was found, as in `the method "Fuller"`. */
export class UnsupportedSystem extends Error {}

/** A name, less what differs between EPSG, GDAL and Esri: case, punctuation and prefixes. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/^(d|gcs)_|[^a-z0-9]/g, "");
}
