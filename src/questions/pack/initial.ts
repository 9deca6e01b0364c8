import { centersOnPlane } from "../area/circles.ts";
import type { Inputs } from "../question.ts";
import { circlesAt, type Packing, placesIn, scaledTo, withoutCircles } from "./packing.ts";
import type { PackProblem } from "./problem.ts";
import { isValidPacking, shrunkToFit } from "./proof.ts";

/** Gives each centre of `initial` one of the circles asked for, and warns unless that is an answer. */
export function initialOf(
  content: unknown,
  problem: PackProblem,
  inputs: Inputs,
): Packing | undefined {
  const { frame, warnings } = inputs;
  const circles = inputs.circles(content, "initial");
  if (circles.length === 0) return undefined;
  const centers = centersOnPlane(
    frame,
    circles.map(({ center }) => center),
  );
  const stated = Float64Array.from(circles, ({ r = 0 }) => r / frame.unit);
  const given = { centers, radii: stated, r: stated.reduce((a, b) => Math.max(a, b)) };

  const isOpen = problem.goal === "pack-radius";
  const sized = isOpen ? withShares(given, problem) : withRadii(given, problem);
  const grown = isOpen ? grownToFit(problem, sized, given.r) : undefined;
  const valid = isOpen ? grown : isValidPacking(problem, sized);
  const faults = [
    (circles.length > problem.n || (isOpen && circles.length < problem.n)) &&
      `it has ${circles.length} centres for ${problem.n} circles`,
    !valid && "its circles overlap, or do not lie within the region",
  ].filter(Boolean);
  if (faults.length > 0) {
    const detail = `initial: ${faults.join(", and ")}, so it is only a starting point.`;
    warnings.push({ code: "initial-adjusted", detail });
  }
  return isOpen ? (grown ?? scaledTo(sized, problem.bound)) : sized;
}

/** As large as the centres allow. Shrinking leaves a little to spare, so the stated radius is tried too. */
function grownToFit(problem: PackProblem, shares: Packing, stated: number): Packing | undefined {
  const shrunk = shrunkToFit(problem, scaledTo(shares, problem.bound));
  const asStated = scaledTo(shares, stated);
  if (stated > (shrunk?.r ?? 0) && isValidPacking(problem, asStated)) return asStated;
  return shrunk && scaledTo(shares, shrunk.r);
}

/** Circles keep the radii that they state, if those are on the list. If not, they take it in order. */
function withRadii(given: Packing, { n, r, radii }: PackProblem): Packing {
  if (radii && !placesIn(radii, given.radii).includes(-1)) return { ...given, r };
  const { centers } = withoutCircles(given, (index) => index >= n);
  return { centers, radii: new Float64Array(centers.length / 2).map((_, i) => radii?.[i] ?? r), r };
}

/** An earlier result's circles may have been sorted, so the largest takes the largest share. */
function withShares(given: Packing, problem: PackProblem): Packing {
  const { n, radii: shares } = problem;
  const bySize = (radii: Float64Array) => [...radii.keys()].sort((a, b) => radii[a] - radii[b]);
  let ordered = given;
  if (shares && given.radii.length === n && !given.radii.includes(0)) {
    const [from, order] = [bySize(given.radii), new Array<number>(n)];
    for (const [rank, place] of bySize(shares).entries()) order[place] = from[rank];
    ordered = circlesAt(given, order);
  }
  return withRadii({ ...ordered, radii: ordered.radii.map(() => 0) }, { ...problem, r: 1 });
}
