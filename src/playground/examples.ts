import type { Position } from "../geometry/rings.ts";
import type { Entries } from "./panels/question.ts";
import type { Region } from "./region.ts";

/** Put here by the build, from Natural Earth. */
declare const COUNTRY: { type: "MultiPolygon"; coordinates: Position[][][] };

export interface Example {
  label: string;
  region: Region;
  entries: Entries;
  /** For the thumbnail. */
  silhouette: Position[][];
}

/** The irregular region of the IQPD paper, arXiv:2602.02570. */
const HEPTAGON_RINGS = [ring("0.5,3 2,1 5,2 8,4 7,7 4,8 1,5")];

/** Walls, then a courtyard, a stairwell and a lift shaft. */
const FLOOR_RINGS = [
  ring("0,0 26,0 26,4 34,4 34,0 54,0 60,6 60,26 44,26 44,44 22,44 22,38 0,38"),
  ring("10,12 24,12 24,26 10,26"),
  ring("42,9 51,9 51,16 42,16"),
  ring("32,28 37,28 37,36 32,36"),
];

const COUNTRY_MIDDLE_LATITUDE = (55 * Math.PI) / 180;

export const HEPTAGON: Example = {
  label: "Heptagon",
  region: { example: "heptagon", name: "The paper’s heptagon", content: HEPTAGON_RINGS },
  entries: { goal: "coverage", n: "45", r: "0.5" },
  silhouette: HEPTAGON_RINGS,
};

/** One for each question. */
export const EXAMPLES: Example[] = [
  HEPTAGON,
  {
    label: "Floor plan",
    region: { example: "floor-plan", name: "A floor plan", content: FLOOR_RINGS },
    entries: { goal: "radius", n: "36", r: "5" },
    silhouette: FLOOR_RINGS,
  },
  {
    label: "Country",
    region: { example: "country", name: "United Kingdom", content: COUNTRY },
    entries: { goal: "count", n: "150", r: "25 km", placement: "anywhere" },
    silhouette: COUNTRY.coordinates.map(([coast]) =>
      coast.map(([lon, lat]) => [lon * Math.cos(COUNTRY_MIDDLE_LATITUDE), lat]),
    ),
  },
];

function ring(points: string): Position[] {
  return points.split(" ").map((point) => point.split(",").map(Number) as Position);
}
