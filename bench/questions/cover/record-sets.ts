import { readFileSync } from "node:fs";
import { z } from "zod";
import { regularPolygon } from "../../../test/support/oracle-cases.ts";
import { box, planar, type Region } from "../../harness/regions.ts";
import type { Task } from "../../harness/task.ts";

export interface RecordSet {
  title: string;
  /** `record` is the radius or the count to match. */
  cases: (Task & { record: number })[];
  tallies: Tally[];
}

/** A kind of case to count, by the value ÷ the record − 1. */
interface Tally {
  name: string;
  holds(excess: number): boolean;
}

const { sqrt } = Math;
const positive = z.number().positive();
const radii = z.record(z.string().regex(/^[1-9]\d*$/), positive);
const rings = z.array(z.array(z.array(z.number()).length(2)).min(3)).min(1);
const recordsFile = z.object({
  squareBestKnown: z.object({ radius: radii }).optional(),
  regions: z.record(z.string(), z.object({ rings, radius: radii })).optional(),
  rows: z.array(z.object({ w: positive, h: positive, n: z.int().positive() })).optional(),
});

const unitSquare = { ...box(1, 1), name: "unit square" };
const triangle = planar("unit triangle", [regularPolygon(3, 1 / sqrt(3))]);
const matches = { name: "within 1e-6", holds: (excess: number) => excess <= 1e-6 };

/** Covers whose radius has a closed form. */
export function builtInRecords(): RecordSet {
  const cases = [
    ...radiusCases(
      unitSquare,
      { 1: sqrt(2) / 2, 2: sqrt(5) / 4, 3: sqrt(65) / 16, 4: sqrt(2) / 4, 7: 1 / (1 + sqrt(7)) },
      1000,
    ),
    ...radiusCases(triangle, { 3: sqrt(3) / 6, 6: sqrt(3) / 9, 10: sqrt(3) / 12 }, 1000),
  ];
  return { title: "Radii in closed form", cases, tallies: [matches] };
}

/**
 * Reads a JSON file with any of these, where `radius` maps each n to its record:
 * - `squareBestKnown: {radius}`, for the unit square;
 * - `regions: {[name]: {rings, radius}}`, for published layouts;
 * - `rows: [{w, h, n}]`, for n unit circles that cover a w by h rectangle.
 */
export function readRecords(file: string): RecordSet[] {
  const { data, error } = recordsFile.safeParse(JSON.parse(readFileSync(file, "utf8")));
  if (error) throw new Error(`${file} is not a records file:\n${z.prettifyError(error)}`);

  const square = radiusCases(unitSquare, data.squareBestKnown?.radius ?? {}, 2500);
  const published = Object.entries(data.regions ?? {}).flatMap(([name, { rings, radius }]) =>
    radiusCases(planar(name, rings), radius, 8000),
  );
  const rectangles = (data.rows ?? []).map(({ w, h, n }) => ({
    region: box(w, h),
    r: 1,
    budgetMs: 1000,
    record: n,
  }));
  const sets: RecordSet[] = [
    {
      title: "Best known radii in the unit square",
      cases: square,
      tallies: [matches],
    },
    {
      title: "Radii of published layouts",
      cases: published,
      tallies: [
        { name: "at most 0.02% worse", holds: (excess) => excess <= 0.0002 },
        { name: "better by 0.1% or more", holds: (excess) => excess <= -0.001 },
      ],
    },
    {
      title: "Counts for rectangles",
      cases: rectangles,
      tallies: [
        { name: "no more circles", holds: (excess) => excess <= 0 },
        { name: "fewer circles", holds: (excess) => excess < 0 },
      ],
    },
  ];
  const found = sets.filter(({ cases }) => cases.length > 0);
  if (found.length > 0) return found;
  throw new Error(`Expected records under squareBestKnown, regions or rows in ${file}, found none`);
}

function radiusCases(region: Region, radius: Record<string, number>, budgetMs: number) {
  return Object.entries(radius).map(([n, record]) => ({ region, n: Number(n), budgetMs, record }));
}
