// The world's countries and typed coordinates, with no outside service. Loaded with the first map.
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import world from "world-atlas/countries-50m.json" with { type: "json" };
import { parseAngle } from "../../formats/read/angles.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Figure } from "../job/saved-job.ts";

export interface Country {
  name: string;
  shapes: Figure[];
}

/** What people type, where the atlas has another name or a shortened one. */
const ALIASES: Record<string, string | undefined> = {
  uk: "United Kingdom",
  britain: "United Kingdom",
  us: "United States of America",
  usa: "United States of America",
  "united states": "United States of America",
  "south sudan": "S. Sudan",
  "ivory coast": "Côte d'Ivoire",
  "czech republic": "Czechia",
};

const atlas = world as unknown as Topology<{ countries: GeometryCollection<{ name: string }> }>;

/** Natural Earth at 1:50 million. */
export const WORLD: Country[] = feature(atlas, atlas.objects.countries)
  .features.map(({ properties, geometry }) => {
    const area = geometry as Polygon | MultiPolygon;
    const polygons = area.type === "Polygon" ? [area.coordinates] : area.coordinates;
    const shapes = polygons.map((rings): Figure => ({ kind: "polygon", paths: rings.map(tidied) }));
    return { name: properties.name, shapes };
  })
  .sort((a, b) => a.name.localeCompare(b.name));

/** By its whole name, or else by the start of just one. */
export function countryNamed(text: string): Country | undefined {
  const wanted = folded(ALIASES[folded(text)] ?? text);
  const begun = WORLD.filter(({ name }) => folded(name).startsWith(wanted));
  return (
    begun.find(({ name }) => folded(name) === wanted) ?? (begun.length === 1 ? begun[0] : undefined)
  );
}

/** Reads `51.5, -0.12` or `0°7′W 51°30′N`: the latitude first, unless hemispheres say otherwise. */
export function placeTyped(text: string): Position | undefined {
  const gaps = [...text.matchAll(/\s*[,;]\s*|\s+/g)];
  const pairs = gaps.map(({ index, 0: gap }) =>
    [text.slice(0, index), text.slice(index + gap.length)].map(parseAngle),
  );
  const [[first, second] = [], ...others] = pairs.filter((pair) => pair.every(Boolean));
  if (!first || !second || others.length > 0) return undefined;
  const [lon, lat] = first.axis === 0 || second.axis === 1 ? [first, second] : [second, first];
  const isOnEarth = Math.abs(lat.degrees) <= 90 && lat.axis !== 0 && lon.axis !== 1;
  return isOnEarth ? [lon.degrees, lat.degrees] : undefined;
}

/** Not closed, and with no more digits than the atlas has. */
function tidied(ring: number[][]): Position[] {
  return ring
    .slice(1)
    .map(([lon, lat]) => [Math.round(lon * 1e4) / 1e4, Math.round(lat * 1e4) / 1e4]);
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
}
