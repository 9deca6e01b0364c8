import type { CircleCoverError } from "../../contract/errors.ts";
import type { Warning } from "../../contract/events.ts";
import { expected, formatPosition, invalid, rounded } from "../../contract/refusals.ts";
import type { Point } from "../../geometry/rings.ts";
import { distanceOn } from "./ground.ts";
import { segmentsOf } from "./parts/chords.ts";
import { closings } from "./places/places.ts";
import { hasBit } from "./point-tree.ts";
import type { DemandProblem } from "./problem.ts";
import { sampleOutside } from "./samples.ts";
import { circlesOf, fixedAt, widened } from "./score.ts";

/** In radii: how finely lines are sampled. */
const PITCH = 1 / 64;
const TARGET_DIGITS = 4;

/** The demand that no centre can reach, by weight: at least `least`, and at most `most`. */
interface Shortfall {
  least: number;
  most: number;
  at: Point;
}

/** Refuses a request for the fewest circles if no number of them would do. */
export function checkReach(problem: DemandProblem): void {
  const { demand, target, sites, allowed } = problem;
  checkLength(problem);
  const shortfall = sites ? beyondSites(problem, sites.points) : allowed && beyondAllowed(problem);
  if (!shortfall) return;
  const isShort = target === 1 || (demand.weight - shortfall.least) / demand.weight < target;
  if (isShort) throw unreachable(problem, shortfall.at, shortfall);
}

/** No circle holds more of a straight segment than its width. */
function checkLength({ segments, ground, r, target, maxCircles, fixed }: DemandProblem): void {
  const longest = segmentsOf(segments).reduce(
    (most, { ax, ay, bx, by }) => Math.max(most, distanceOn(ground, ax, ay, bx, by)),
    0,
  );
  if (target === 1 && fixed.length === 0 && longest / (2 * r) > maxCircles)
    throw tooManyCircles(maxCircles, longest / (2 * r));
}

export function tooManyCircles(most: number, count: number): CircleCoverError {
  const expectation = `a radius that needs at most ${most} circles (MAX_CIRCLES)`;
  return expected("too-many-circles", "r", expectation, `one that needs about ${rounded(count)}`);
}

function beyondSites(problem: DemandProblem, sites: Float64Array): Shortfall | undefined {
  const { demand, places, r } = problem;
  // Of many sites, a few reach all the points that any does.
  const { tree, slack } = demand.sample(r);
  const few = () => [...closings(places, tree, r)].flatMap(({ place }) => place ?? []);
  const circles = circlesOf(problem, slack > 0 ? sites : Float64Array.from(few()), r);
  const missed = demand.missed(circles);
  if (missed === 0) return undefined;
  const [x, y] = demand.gaps(circles);
  return { least: missed, most: missed, at: { x, y } };
}

function beyondAllowed(problem: DemandProblem): Shortfall | undefined {
  const { demand, places, ground, r } = problem;
  const { tree, weights, slack } = demand.sample(PITCH * r);
  const [whollyOpen, open, partlyOpen] = [slack, 0, -slack].map((by) =>
    tree.outside(widened(fixedAt(problem, r), by)),
  );
  let [least, most, farthest] = [0, 0, r * (1 + 1e-15) + ground.precision];
  const reach = farthest;
  let at: Point | undefined;
  weights.forEach((weight, i) => {
    const [x, y] = [tree.points[2 * i], tree.points[2 * i + 1]];
    const distance = distanceOn(ground, x, y, ...places.nearest(x, y));
    if (distance - slack > reach && hasBit(whollyOpen, i)) least += weight;
    if (distance + slack > reach && hasBit(partlyOpen, i)) most += weight;
    if (distance > farthest && hasBit(open, i)) [farthest, at] = [distance, { x, y }];
  });
  return at && { least, most, at };
}

/** More centres, until they cover all that `checkReach` takes to be surely in reach. */
export function withAllInReach(problem: DemandProblem, centers: Float64Array): Float64Array {
  const { demand, places, r } = problem;
  const sample = demand.sample(PITCH * r);
  const open = sampleOutside(sample, widened(circlesOf(problem, centers, r), -sample.slack));
  const more = [...closings(places, open.tree, r - sample.slack)];
  return Float64Array.from([...centers, ...more.flatMap(({ place }) => place ?? [])]);
}

export function nothingInReach({ sites }: DemandProblem): Warning {
  const [field, places] = sites
    ? ["sites", "the sites"]
    : ["r", "the places that centres may take"];
  const detail = `${field}: the circles cover nothing. Check that ${places} lie near what needs cover, and the unit of r.`;
  return { code: "nothing-covered", detail };
}

export function unreachable(
  problem: DemandProblem,
  { x, y }: Point,
  shortfall?: Shortfall,
): CircleCoverError {
  const { demand, frame, sites, area } = problem;
  const field = sites ? "sites" : "r";
  const cause = sites ? "no site lies" : "no centre may stand";
  const place = `${cause} within r of ${formatPosition(frame.toUser(x, y))}`;
  if (!shortfall)
    return invalid("unreachable", field, `${field}: ${place}. Use a larger r or a lower target.`);

  const { most } = shortfall;
  const reachable = (demand.weight - most) / demand.weight;
  const scale = 10 ** TARGET_DIGITS;
  const target = Math.min(scale - 1, Math.floor(reachable * scale)) / scale;
  const amount = `${rounded(most, 6)} of the ${area ? "region's area" : "demand's weight"} of ${rounded(demand.weight, 6)}`;
  const share = `${rounded((100 * most) / demand.weight)}%`;
  const fix =
    target > 0
      ? `Set target to ${target} (${rounded(100 * target, TARGET_DIGITS)}%) or less, or use a larger r.`
      : "Use a larger r, and check the units.";
  return invalid(
    "unreachable",
    field,
    `${field}: ${amount} (${share}) is out of reach: ${place}, for one. ${fix}`,
  );
}
