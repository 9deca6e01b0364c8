import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../../src/search/random.ts";
import { type Metric, onPlane } from "../../../test/support/oracle-demand.ts";

/** Points on a plane, and a question about them. */
export interface Case {
  name: string;
  /** As x, y and weight. */
  points: number[][];
  n?: number;
  r?: number;
  isOnPoints: boolean;
  /** The best known weight, count or radius. */
  best?: number;
  /** How the oracle measures, where that is not on the plane. */
  metric?: Metric;
}

/** A case as its file lists it. `points` names a CSV file beside that. */
interface Entry<Value> extends Pick<Case, "n" | "r" | "best"> {
  points: string;
  onPoints: Value;
  free: Value;
}

/** That of the sphere on which the city cases are defined, in metres. */
const SPHERE = 6_378_100;
const DEGREE = Math.PI / 180;

/** Towns in a country 1,000 across: half of them anywhere, and half about 30 cities. */
export function towns(count: number, seed = 1): number[][] {
  const random = new Random(seed, 0);
  const anywhere = () => [random.between(0, 1000), random.between(0, 1000)];
  const cities = Array.from({ length: 30 }, anywhere);
  const near = (value: number) => value + 60 * (random.next() + random.next() - 1);
  return Array.from({ length: count }, (_, k) => {
    const [x, y] = k % 2 ? anywhere() : cities[random.rank(cities.length)].map(near);
    return [x, y, random.count(100, 20_000)];
  });
}

export function cityCases(folder: string): Case[] {
  return listed(folder, "mclp-cities.json").map(({ points, n, r, best }) => ({
    name: `${points.replace(".csv", "")}, n = ${n}`,
    ...onMap(rowsOf(folder, points)),
    ...{ n, r, best, isOnPoints: true },
  }));
}

export function saoJoseCases(folder: string): Case[] {
  return bothWays<number>(folder, "mclp-sjc.json", (best) => best);
}

export function centerCases(folder: string): Case[] {
  return bothWays<{ radius: number }>(folder, "pcentre.json", ({ radius }) => radius);
}

function bothWays<Value>(folder: string, file: string, bestOf: (value: Value) => number): Case[] {
  return listed<Value>(folder, file).flatMap(({ points, n, r, onPoints, free }) =>
    [true, false].map((isOnPoints) => ({
      name: `${points.replace(".csv", "")}, n = ${n}, ${isOnPoints ? "on the points" : "free"}`,
      points: rowsOf(folder, points),
      ...{ n, r, isOnPoints, best: bestOf(isOnPoints ? onPoints : free) },
    })),
  );
}

function listed<Value>(folder: string, file: string): Entry<Value>[] {
  return JSON.parse(readFileSync(join(folder, file), "utf8")).cases;
}

function rowsOf(folder: string, file: string): number[][] {
  const [, ...rows] = readFileSync(join(folder, file), "utf8").trim().split("\n");
  return rows.map((row) => row.split(",").map(Number)).map(([x, y, weight = 1]) => [x, y, weight]);
}

/**
 * The solver's Earth is an ellipsoid, so it is given a stereographic map of the sphere, which is
 * true to a millimetre across a circle. The oracle measures on the sphere itself.
 */
function onMap(rows: number[][]): Pick<Case, "points" | "metric"> {
  const [lon0, lat0] = [0, 1].map((k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);
  const [sine, cosine] = [Math.sin(lat0 * DEGREE), Math.cos(lat0 * DEGREE)];
  const points = rows.map(([lon, lat, weight]) => {
    const [across, up] = [Math.cos(lat * DEGREE), Math.sin(lat * DEGREE)];
    const [east, ahead] = [Math.sin, Math.cos].map((f) => across * f((lon - lon0) * DEGREE));
    const scale = (2 * SPHERE) / (1 + sine * up + cosine * ahead);
    return [scale * east, scale * (cosine * up - sine * ahead), weight];
  });
  const swelling = (point: readonly number[]) => 1 + (onPlane(point, [0, 0]) / (2 * SPHERE)) ** 2;
  const metric: Metric = (a, b) =>
    2 * SPHERE * Math.asin(onPlane(a, b) / (2 * SPHERE * Math.sqrt(swelling(a) * swelling(b))));
  return { points, metric };
}
