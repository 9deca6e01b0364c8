import { expect, test } from "vitest";
import { Thinner } from "../../../src/questions/cover/thinning/thinner.ts";
import { AreaRun } from "../../../src/search/area-run.ts";
import { Window } from "../../../src/search/windows.ts";
import { problemOf, reporterOf } from "../../job/support.ts";
import { pointsOf } from "../../support/oracle-flat.ts";
import { expectGroundCover, onEarth, SLICE } from "./support.ts";

test("thinning opens no gap where only a circle or two may move", () => {
  const request = onEarth("Norway", { r: 10_000 });
  const { job, reporter } = reporterOf(request);
  const options = { seed: 1, lane: 0, lanes: 1, trace: false };
  const { best } = reporter.solver.search(options).step(100 * SLICE, []);
  const run = new AreaRun(problemOf(job), options, () => false);
  const thinner = new Thinner(run);
  let { centers } = best;
  for (const [x, y] of pointsOf(centers)) {
    // Two circles apart from each other, so that a later stage's patch is smaller than the first's.
    const reach = run.random.between(2, 3.2) * best.r;
    const isOwn = (u, v) => {
      const distance = Math.hypot(u - x, v - y);
      return distance === 0 || Math.abs(distance - reach) < 0.3 * best.r;
    };
    const window = new Window(run, centers, best.r, { x, y }, isOwn);
    Array.from(thinner.improve(window, { x, y }));
    centers = window.toLayout();
  }
  expect(centers.length).toBeLessThan(best.centers.length);
  const result = reporter.progress({ ...best, centers });
  expect(result).toBeDefined();
  expectGroundCover(request, result);
});
