import geographiclib from "geographiclib-geodesic";
import { describe, expect, test } from "vitest";
import { frameOf } from "../../../src/earth/frame.ts";
import { metricsOf } from "../../../src/geometry/measure/metrics.ts";
import { proveCover } from "../../../src/geometry/measure/proof.ts";
import { readSettings } from "../../../src/http/settings.ts";
import { prepare } from "../../../src/job/prepare.ts";
import { boundOf } from "../../../src/questions/cover/bounds.ts";
import { grid } from "../../geometry/measure/problems.ts";
import { randomNumbers } from "../../geometry/scenes.ts";
import { problemOf } from "../../job/support.ts";
import { rectangle } from "../../support/oracle-cases.ts";
import { oracleGroundCoverRadius } from "../../support/oracle-earth.ts";
import { flat } from "../../support/oracle-flat.ts";

const { WGS84 } = geographiclib.Geodesic;
const { limits } = readSettings({}, 1);

function onEarth(ring, fields) {
  const job = prepare({ request: { region: ring, crs: "wgs84", ...fields } }, limits);
  const { toPlane, unit } = frameOf(job.frame);
  const onMap = (centers) => flat(centers.map(([lon, lat]) => toPlane(lon, lat)));
  return { problem: problemOf(job), unit, onMap };
}

describe.each([
  ["a field", 0.01, 0.005, 5, 52],
  ["a country", 8, 8, -6, 50],
  ["the Arctic", 40, 6, 10, 76],
  ["the tropics", 30, 20, -70, -10],
])("on the Earth, in %s", (_, width, height, west, south) => {
  const ring = rectangle(width, height, west, south);

  /** A grid of side × side centres, each moved at random within its cell. */
  function shaken(side) {
    const random = randomNumbers(side);
    const shake = (value) => value / 100 + (0.3 * (random() - 0.5)) / side;
    return grid(side).map(([x, y]) => [west + width * shake(x), south + height * shake(y)]);
  }

  test.each([1, 3, 8])("the proof for %d² centres errs only on the safe side", (side) => {
    const centers = shaken(side);
    const r = oracleGroundCoverRadius([ring], centers);
    const { problem, unit, onMap } = onEarth(ring, { n: centers.length });
    const proofAt = (metres) => proveCover(problem, onMap(centers), metres / unit);
    expect(proofAt(r * (1 - 1e-9)).fullCover).toBe(false);
    expect(proofAt(r * 1.001).fullCover).toBe(true);
    expect((proofAt(r).coverRadius * unit) / r).toBeGreaterThanOrEqual(1 - 1e-9);
    expect((proofAt(r).coverRadius * unit) / r).toBeLessThan(1.001);
  });

  test.each([1, 2, 5])("no bound is beaten by %d² centres", (side) => {
    const centers = shaken(side);
    const [n, r] = [centers.length, oracleGroundCoverRadius([ring], centers)];
    const { problem, unit } = onEarth(ring, { n });
    expect(boundOf(problem) * unit).toBeLessThanOrEqual(r);
    expect(boundOf(problem) * unit).toBeGreaterThan(r / 3);
    expect(boundOf(onEarth(ring, { r }).problem)).toBeLessThanOrEqual(n);
    expect(boundOf(onEarth(ring, { n, r }).problem)).toBe(1);
  });

  test("metrics are in ground metres", () => {
    const [a, b] = [0.25, 0.75].map((t) => [west + t * width, south + height / 2]);
    const apart = WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
    const { problem, unit, onMap } = onEarth(ring, { n: 2, r: apart / 10 });
    const metrics = metricsOf(problem, onMap([a, b]), problem.r);
    expect((metrics.minGap * unit) / apart).toBeCloseTo(0.8, 6);
    expect(metrics.usage).toBeCloseTo(1, 3);
    expect(metrics.overflow).toBe(0);
    expect(metrics.coverage).toBeLessThanOrEqual(boundOf(problem));
    expect(metrics.uniformity).toBeCloseTo(1, 4);
  });
});
