import type { Position } from "../../geometry/rings.ts";
import type { TaskName } from "../../questions/tasks.ts";
import { Random } from "../../search/random.ts";
import { pointFigure } from "./content.ts";
import type { Entries, Figure, SavedJob } from "./saved-job.ts";

/** Put here by the build, from Natural Earth. */
declare const COUNTRY: Position[][][];

export interface Example {
  /** As links name it. */
  id: string;
  label: string;
  task: TaskName;
  entries: Entries;
  layers: SavedJob["layers"];
}

/** The irregular region of the IQPD paper, arXiv:2602.02570. */
export const HEPTAGON = [path("0.5,3 2,1 5,2 8,4 7,7 4,8 1,5")];

/** Walls, then a courtyard, a stairwell and a lift shaft. */
const FLOOR = [
  path("0,0 26,0 26,4 34,4 34,0 54,0 60,6 60,26 44,26 44,44 22,44 22,38 0,38"),
  path("10,12 24,12 24,26 10,26"),
  path("42,9 51,9 51,16 42,16"),
  path("32,28 37,28 37,36 32,36"),
];

const SHEET = [
  path("0,0 1000,0 1000,450 700,450 700,750 0,750"),
  path("280,300 420,300 420,420 280,420"),
];

/** Round the corner of a house, with a bed of flowers. */
const LAWN = [
  path("0,0 70,0 90,14 90,60 56,60 56,30 22,30 22,44 0,44"),
  path("66,22 76,22 76,32 66,32"),
];

const BRITAIN = { name: "United Kingdom", shapes: COUNTRY.map(polygon) };

const ROAD = path("0,2 6,3 11,8 8,12 3,14 5,19 12,20 18,15 22,7 28,5 33,10 29,16 33,22 41,21");

/** The first of each task is the one that choosing the task opens. */
export const EXAMPLES: Example[] = [
  {
    id: "heptagon",
    label: "Heptagon",
    task: "area",
    entries: { goal: "coverage", n: "45", r: "0.5" },
    layers: { region: { name: "The paper’s heptagon", shapes: [polygon(HEPTAGON)] } },
  },
  {
    id: "floor-plan",
    label: "Floor plan",
    task: "area",
    entries: { goal: "radius", n: "36", r: "5" },
    layers: { region: { name: "A floor plan", shapes: [polygon(FLOOR)] } },
  },
  {
    id: "country",
    label: "Country",
    task: "area",
    entries: { goal: "count", n: "150", r: "25 km", placement: "anywhere", crs: "wgs84" },
    layers: { region: BRITAIN },
  },
  {
    id: "villages",
    label: "Masts for villages",
    task: "points",
    entries: { goal: "coverage", n: "7", r: "4", unit: "km" },
    layers: {
      demand: { name: "Homes in a valley", shapes: villages() },
      sites: { name: "Hilltops", shapes: hilltops() },
    },
  },
  {
    id: "route",
    label: "A route",
    task: "points",
    entries: { goal: "count", n: "8", r: "3", unit: "km" },
    layers: { demand: { name: "A mountain road", shapes: [{ kind: "line", paths: [ROAD] }] } },
  },
  {
    id: "sprinklers",
    label: "Sprinklers",
    task: "fit",
    entries: { goal: "coverage", n: "12", sizes: "5, 8, 12, 15", spill: "3", unit: "ft" },
    layers: { region: { name: "A lawn", shapes: [polygon(LAWN)] } },
  },
  {
    id: "geofences",
    label: "Geofences",
    task: "fit",
    entries: { goal: "coverage", n: "20", sizes: "1 km..150 km", spill: "10", crs: "wgs84" },
    layers: { region: BRITAIN },
  },
  {
    id: "sheet",
    label: "Cut a sheet",
    task: "pack",
    entries: {
      goal: "pack-count",
      n: "30",
      r: "55",
      gap: "4",
      unit: "mm",
      ratios: "4, 3, 3, 2, 2, 2, 1, 1, 1",
      radii: "200, 150, 150, 100, 100, 100, 60, 60",
    },
    layers: { region: { name: "A sheet with a hole", shapes: [polygon(SHEET)] } },
  },
  {
    id: "conduit",
    label: "Cables in a pipe",
    task: "pack",
    entries: {
      goal: "pack-ratios",
      n: "14",
      r: "8",
      unit: "mm",
      ratios: "12, 12, 12, 8, 8, 8, 8, 5, 5, 5, 5, 5, 5",
      radii: "20, 20, 15, 15, 10, 10, 10",
    },
    layers: { region: { name: "A conduit", shapes: [pointFigure([0, 0], 50)] } },
  },
];

export function jobOf({ id, task, entries, layers }: Example): SavedJob {
  return { example: id, task, entries: { budgetMs: "3000", ...entries }, layers, circles: [] };
}

/** Clusters of homes, each thinning out from its middle. */
function villages(): Figure[] {
  const random = new Random(1, 0);
  return path("5,6 13,17 9,25 21,8 26,21 33,13 38,25 41,5").flatMap(([x, y]) =>
    Array.from({ length: random.count(25, 70) }, () => {
      const [away, angle] = [6 * random.next() ** 1.4, random.between(0, 2 * Math.PI)];
      return pointFigure(rounded(x + away * Math.cos(angle), y + away * Math.sin(angle)));
    }),
  );
}

function hilltops(): Figure[] {
  const random = new Random(2, 0);
  return Array.from({ length: 70 }, (_, k) => ({
    ...pointFigure(
      rounded(4.5 * ((k % 10) + random.next()), 4.4 * (Math.floor(k / 10) + random.next())),
    ),
    properties: { name: `Hill ${k + 1}` },
  }));
}

function rounded(x: number, y: number): Position {
  return [Math.round(100 * x) / 100, Math.round(100 * y) / 100];
}

function polygon(paths: Position[][]): Figure {
  return { kind: "polygon", paths };
}

function path(points: string): Position[] {
  return points.split(" ").map((point) => point.split(",").map(Number) as Position);
}
