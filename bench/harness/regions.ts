import { createRequire } from "node:module";
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import {
  HEPTAGON,
  L_WITH_HOLE,
  rectangle,
  regularPolygon,
} from "../../test/support/oracle-cases.ts";

export interface Region {
  name: string;
  /** Read by the even-odd rule. */
  rings: number[][][];
  crs: "planar" | "wgs84";
}

export const planar = (name: string, rings: number[][][]): Region => ({
  name,
  rings,
  crs: "planar",
});
export const box = (width: number, height: number) =>
  planar(`${width} × ${height}`, [rectangle(width, height)]);

export const heptagon = planar("heptagon", [HEPTAGON]);
export const holedL = planar("L with a hole", L_WITH_HOLE);
export const pentagon = planar("regular pentagon", [regularPolygon(5, 50)]);

/** From Natural Earth at 1:50 million, or 1:10 million. */
export function allCountries(scale: "50m" | "10m" = "50m"): Region[] {
  const world = createRequire(import.meta.url)(`world-atlas/countries-${scale}.json`);
  const { features } = feature(world, world.objects.countries as Countries);
  return features.map(({ properties, geometry }) => onEarth(properties.name, geometry as Polygon));
}

export function country(name: string): Region {
  return allCountries().find((each) => each.name === name) as Region;
}

export function onEarth(name: string, geometry: Polygon | MultiPolygon): Region {
  const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
  return { name, rings, crs: "wgs84" };
}

type Countries = {
  type: "GeometryCollection";
  geometries: { type: null; properties: { name: string } }[];
};
