import type { Position } from "../../geometry/rings.ts";
import type { TaskName } from "../../questions/tasks.ts";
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
    layers: { region: { name: "United Kingdom", shapes: COUNTRY.map(polygon) } },
  },
];

export function jobOf({ id, task, entries, layers }: Example): SavedJob {
  return { example: id, task, entries: { budgetMs: "3000", ...entries }, layers, circles: [] };
}

function polygon(paths: Position[][]): Figure {
  return { kind: "polygon", paths };
}

function path(points: string): Position[] {
  return points.split(" ").map((point) => point.split(",").map(Number) as Position);
}
