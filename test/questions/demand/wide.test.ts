import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { box, evaluate, jobOf, polygons, refusalOf, startOf } from "../../job/support.ts";
import { anyTurn, evenlySpread, ringAbout } from "../../support/globe.ts";
import {
  onEllipsoid,
  oracleBeads,
  oracleReach,
  oracleWeight,
} from "../../support/oracle-demand.ts";
import { oracleGroundCoverage, oracleGroundCoverRadius } from "../../support/oracle-earth.ts";
import { answer, lines, total } from "./support.ts";

const crs = "wgs84";
const EARTH = box(-180, -90, 180, 90);
const SITES = [[0, -90], [0, 90], [180, 0], ...evenlySpread(150)];

describe("an area round the globe, from sites", () => {
  test("the whole Earth is covered, and a site may stand on a pole", () => {
    const result = answer({ region: EARTH, crs, sites: SITES, r: "2500km" }, 1);
    expect(oracleGroundCoverRadius([EARTH], result.centers)).toBeLessThanOrEqual(2.5e6);
    expect(result.n).toBeLessThan(100);

    const poles = answer({ region: EARTH, crs, sites: SITES.slice(0, 3), n: 3, r: "2500km" }, 1);
    expect(poles.sites.toSorted()).toEqual([0, 1, 2]);
    expect(poles.coverage).toBeCloseTo(oracleGroundCoverage([EARTH], poles.centers, 2.5e6), 3);
    for (const area of poles.served)
      expect(area / poles.start.area / poles.coverage).toBeCloseTo(1 / 3, 2);
  });

  test("far parts have the oracle's figures, however the globe is turned", () => {
    const middles = [
      [0, 0],
      [100, 20],
      [-140, -50],
    ];
    const check = (turn) => {
      const rings = middles.map((at, k) => ringAbout(turn(at), 9e5 / (1 + 2 * k)));
      const sites = middles.flatMap((at) => ringAbout(turn(at), 4e5, 5));
      const request = { region: polygons(...rings), crs, sites };
      const tight = answer({ ...request, n: 4 }, 2);
      expect(oracleGroundCoverRadius(rings, tight.centers)).toBeLessThanOrEqual(tight.r);
      expect(tight.r).toBeLessThan(1.31e6);
      expect(tight.bound).toBeLessThanOrEqual(tight.r);
      const some = answer({ ...request, n: 3, r: 5e5 }, 1);
      expect(some.coverage).toBeCloseTo(oracleGroundCoverage(rings, some.centers, 5e5), 3);
      expect(some.bound).toBeGreaterThanOrEqual(some.coverage);
    };
    fc.assert(fc.property(anyTurn, check), { numRuns: 2, seed: 1 });
  });

  test("too few circles are refused", () => {
    const request = { region: EARTH, crs, sites: SITES, n: 3, target: 0.9 };
    expect(refusalOf(() => answer(request)).code).toBe("radius-too-large");
  });
});

describe("points and lines all over the globe", () => {
  test("a centre and its bound are right wherever the best place is", () => {
    const check = (turn) => {
      // The ring's middle is the emptiest place, which the map leaves out.
      const middle = turn([0, 0]);
      const ring = ringAbout(middle, 2.4e6, 7).map((at) => [...at, 100]);
      const others = evenlySpread(120)
        .map(turn)
        .filter((at) => onEllipsoid(at, middle) > 2.6e6);
      const demand = [...ring, ...others.map((at) => [...at, 1])];
      const { coverage, bound, circles } = answer({ demand, crs, n: 1, r: 2.45e6 }, 10);
      expect(coverage).toBeCloseTo(oracleWeight(demand, circles, onEllipsoid) / total(demand), 12);
      expect(Math.min(coverage, bound)).toBeGreaterThanOrEqual(700 / total(demand));
    };
    fc.assert(fc.property(anyTurn, check), { numRuns: 3, seed: 1 });
  });

  test("a circle covers its share of a net of lines", () => {
    const net = [
      ...[-30, 30].map((lat) => [-180, -60, 60, 180].map((lon) => [lon, lat])),
      ...[-120, 0, 120].map((lon) => [-90, 0, 90].map((lat) => [lon, lat])),
    ];
    const beads = oracleBeads(net, 60, onEllipsoid);
    // It holds the one place that the map cannot draw.
    const [lon, lat] = jobOf({ demand: lines(...net), crs, r: 1e6 }).frame.center;
    const center = [lon - 160 * Math.sign(lon), -lat];
    const { coverage } = evaluate({ demand: lines(...net), crs, layout: [center], r: 4.5e6 });
    const covered = oracleWeight(beads, [[...center, 4.5e6]], onEllipsoid);
    expect(coverage).toBeCloseTo(covered / total(beads), 2);
  });

  test("exclude takes out every point of a dense grid that it holds", () => {
    const demand = evenlySpread(20_000);
    const exclude = polygons(box(-180, -90, 180, 89));
    const { weight } = startOf({ demand, crs, r: 1e5, exclude }).demand;
    expect(weight).toBe(demand.filter(([, lat]) => lat > 89).length);
  });

  test("keepOut leaves the sites that lie where there is no demand", () => {
    const demand = evenlySpread(200).filter((at) => onEllipsoid(at, [-130, -40]) > 3e6);
    const sites = ringAbout([-130, -40], 1e6, 4);
    const result = answer({ demand, crs, sites, n: 4, r: 3e6, keepOut: box(0, 0, 9, 9) }, 1);
    expect(result.n).toBe(4);
    expect(oracleReach(sites, result.centers, onEllipsoid)).toBe(0);
  });
});
