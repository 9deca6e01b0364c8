import type { Disc } from "../../../src/geometry/surface.ts";
import { isBetter } from "../../../src/questions/goals.ts";
import { CrossingMoves } from "../../../src/questions/spill/crossing/moves.ts";
import { circlesIn, type SpillProblem } from "../../../src/questions/spill/problem.ts";
import { AreaRun } from "../../../src/search/area-run.ts";
import type { Task } from "../../../src/search/run.ts";

const STARTS = 12;
/** A start has come to rest when so many descents in a row gain less than a thousandth. */
const PATIENCE = 4;

/** The best of random starts, each taken to rest by the solver's own descent, with no other move. */
export function bestOfRandomStarts(problem: SpillProblem): Disc[] {
  const layouts = Array.from({ length: STARTS }, (_, lane) => {
    const options = { seed: 1, lane, lanes: STARTS, trace: false };
    const run = new AreaRun(problem, options, (a, b) => isBetter("spill", a, b));
    Array.from(descend(run));
    return run.best ?? [];
  }).flat();
  return circlesIn(layouts.reduce((a, b) => (isBetter("spill", b, a) ? b : a)));
}

function* descend(run: AreaRun<SpillProblem>): Task {
  const { random, domain, problem } = run;
  const { minX, minY, maxX, maxY } = domain.outline.box;
  const circles: Disc[] = [];
  while (circles.length < problem.n) {
    const [x, y] = [random.between(minX, maxX), random.between(minY, maxY)];
    const r = Math.sqrt(domain.area / (Math.PI * problem.n)) * random.between(0.5, 1.5);
    if (domain.outline.contains(x, y)) circles.push({ x, y, r });
  }
  const moves = new CrossingMoves(run);
  yield* moves.load(circles);
  for (let idle = 0, least = Infinity; idle < PATIENCE; idle++) {
    const { spill } = yield* moves.finish("refine");
    if (spill < 0.999 * least) [idle, least] = [0, spill];
  }
}
