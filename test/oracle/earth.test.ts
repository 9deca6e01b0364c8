import geographiclib from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { groundCoverage } from "../earth/geodesic-oracle.ts";
import { randomNumbers } from "../geometry/scenes.ts";
import { rectangle } from "../support/oracle-cases.ts";
import { oracleGroundCoverage, oracleGroundCoverRadius } from "../support/oracle-earth.ts";

const { WGS84 } = geographiclib.Geodesic;
const metres = ([lon, lat], [toLon, toLat]) => WGS84.Inverse(lat, lon, toLat, toLon).s12;

describe("the oracle's cover radius on the ground", () => {
  const box = rectangle(8, 4, 10, 58);

  test("reaches the farthest vertex from one centre", () => {
    expect(oracleGroundCoverRadius([box], [[11, 61]])).toBeCloseTo(metres([11, 61], [18, 58]), 3);
  });

  test("finds a peak in the middle of an edge", () => {
    const centers = [10, 18].map((lon) => [lon, 62]);
    expect(oracleGroundCoverRadius([box], centers)).toBeCloseTo(metres([10, 62], [14, 58]), 3);
  });

  test("finds a peak inside, unless it is in a hole", () => {
    const centers = [10, 100, 170, 260, 300].map((azimuth) => {
      const { lon2, lat2 } = WGS84.Direct(60, 14, azimuth, 300_000);
      return [lon2, lat2];
    });
    expect(oracleGroundCoverRadius([box], centers)).toBeCloseTo(300_000, 3);
    const hole = rectangle(1, 1, 13.5, 59.5);
    expect(oracleGroundCoverRadius([box, hole], centers)).toBeLessThan(295_000);
  });

  test.each([1, 2])("is just above the farthest of many samples, with seed %d", (seed) => {
    const random = randomNumbers(seed);
    const centers = Array.from({ length: 12 }, () => [10 + 8 * random(), 58 + 4 * random()]);
    const gaps = Array.from({ length: 41 * 41 }, (_, k) => {
      const point = [10 + (k % 41) / 5, 58 + Math.floor(k / 41) / 10];
      return Math.min(...centers.map((center) => metres(point, center)));
    });
    const excess = oracleGroundCoverRadius([box], centers) - Math.max(...gaps);
    expect(excess).toBeGreaterThanOrEqual(0);
    expect(excess).toBeLessThan(metres([10, 58], [10.1, 58.05]));
  });
});

describe("the oracles on the whole globe", () => {
  const world = rectangle(360, 180, -180, -90);
  const octahedron = [
    [0, 90],
    [0, -90],
    [0, 0],
    [90, 0],
    [180, 0],
    [-90, 0],
  ];

  test("the cover radius of an octahedron is reached in the middle of a face", () => {
    let [south, north] = [30, 40];
    for (let step = 0; step < 50; step++) {
      const lat = (south + north) / 2;
      if (metres([45, lat], [0, 0]) < metres([45, lat], [0, 90])) south = lat;
      else north = lat;
    }
    expect(oracleGroundCoverRadius([world], octahedron)).toBeCloseTo(
      metres([45, south], [0, 0]),
      2,
    );
  });

  test("a ring round the globe holds the nearer pole", () => {
    const ring = [0, 90, 180, -90].map((lon) => [lon, -80]);
    const centers = [0, 120, -120].map((lon) => [lon, -80]);
    expect(oracleGroundCoverRadius([ring], centers)).toBeCloseTo(metres([0, -90], [0, -80]), 3);
    expect(oracleGroundCoverRadius([ring], [[0, -90]])).toBeCloseTo(metres([0, -90], [0, -80]), 3);
  });

  test("a box across the antimeridian is like any other", () => {
    const across = (points) => points.map(([lon, lat]) => [lon > 14 ? lon - 194 : lon + 166, lat]);
    const box = rectangle(8, 4, 10, 58);
    const centers = [
      [11, 59],
      [16, 61],
      [17, 58.5],
    ];
    const radius = oracleGroundCoverRadius([box], centers);
    expect(oracleGroundCoverRadius([across(box)], across(centers))).toBeCloseTo(radius, 3);
    const coverage = groundCoverage([box], centers, 150_000);
    expect(oracleGroundCoverage([across(box)], across(centers), 150_000)).toBeCloseTo(
      coverage,
      3.7,
    );
  });

  test("circles that lie apart cover their own area", () => {
    const rim = WGS84.Polygon(false);
    for (let azimuth = 0; azimuth < 360; azimuth += 0.25) {
      const { lat2, lon2 } = WGS84.Direct(-85, 170, -azimuth, 1_000_000);
      rim.AddPoint(lat2, lon2);
    }
    const share = rim.Compute(false, true).area / 510_065_621_724_088;
    expect(
      oracleGroundCoverage(
        [world],
        [
          [170, -85],
          [0, 85],
        ],
        1_000_000,
      ),
    ).toBeCloseTo(2 * share, 6);
  });
});
