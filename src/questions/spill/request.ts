import type { Limits } from "../../contract/limits.ts";
import { checkLimit, expected, invalid, quote } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { isChoice, minimumOf, type RadiusChoice } from "../../contract/sizes.ts";
import { extentOf } from "../../geometry/box.ts";
import { checkRadii, leastRadiusFor, radiiOf } from "../area/circles.ts";
import type { Inputs } from "../question.ts";
import type { SpillProblem } from "./problem.ts";
import { type Sizes, sizeAtLeast, sizeAtMost, tidySize } from "./sizes.ts";

export const MOST_FREE_CIRCLES = 5000;
/** In extents of the region: no larger circle is of any use. */
const LARGEST_USEFUL = 4;

/** What is left out is what gets solved for. */
export function spillGoalOf(request: ValidSolveRequest, limits: Limits): SpillProblem["goal"] {
  const { r, radii, spill, algorithm, n = radii?.length } = request;
  const field = request.n === undefined ? "radii" : "n";
  checkLimit("too-many-circles", field, n ?? 0, limits.maxCircles, "MAX_CIRCLES");
  checkLimit("too-many-circles", field, n ?? 0, MOST_FREE_CIRCLES, "with free radii or spill");
  if (radii && n !== radii.length) {
    throw expected("conflicting-fields", "n", `${radii.length}, the number of radii`, n ?? 0);
  }
  if (algorithm === "iqpd") {
    throw expected("conflicting-fields", "algorithm", '"auto" with free radii or spill', '"iqpd"');
  }
  if (r === undefined && !radii) {
    const detail = 'spill: it needs r or radii. For circles of any size, set r to "0..".';
    throw invalid("conflicting-fields", "spill", detail);
  }
  if (spill !== undefined) return n === undefined ? "count" : "coverage";
  if (n !== undefined) return "spill";
  const detail =
    "r: a range or sizes needs n, spill or both. Give n for the least spill, spill for the fewest circles, or both for the most coverage.";
  throw invalid("conflicting-fields", "r", detail);
}

/** Warns of numbers that are valid, but may well mean something else. */
export function warnOfReadings({ r, spill = 0 }: ValidSolveRequest, inputs: Inputs): void {
  const warn = (detail: string) => inputs.warnings.push({ code: "ambiguous-number", detail });
  if (typeof r === "string" && /^\s*[1-9]\d*,\s*\d/.test(r)) {
    warn(
      `r: ${quote(r)} was read as one radius, ${inputs.lengthOf(r)}${inputs.frame.surface ? " m" : ""}. For a choice of sizes, give each its unit, or part them with semicolons.`,
    );
  }
  if (spill >= 1 && Number.isInteger(spill)) {
    warn(
      `spill: ${spill} allows ${100 * spill}% of the region's area. For ${spill}%, write "${spill}%".`,
    );
  }
}

/** The radii that the request allows. */
export function sizesOf(request: ValidSolveRequest, inputs: Inputs): Sizes {
  const { r, radii } = request;
  if (isChoice(r) && !r.sizes) return rangeOf(r, inputs);
  const given = isChoice(r)
    ? (r.sizes ?? []).map((size) => inputs.lengthOf(size))
    : radiiOf(request, inputs);
  checkRadii(inputs, given, radii ? "radii" : "r");
  const all = given.map((size) => size / inputs.frame.unit).sort((a, b) => a - b);
  const [min, max] = [all[0], all[all.length - 1]];
  const isStock = radii !== undefined && min < max;
  return { min, max, list: isStock ? all : [...new Set(all)], isStock };
}

function rangeOf(range: RadiusChoice, inputs: Inputs): Sizes {
  const { unit, surface } = inputs.frame;
  const [min = 0, max = Infinity, step] = [minimumOf(range), range.max, range.step].map((length) =>
    length === undefined ? undefined : inputs.lengthOf(length),
  );
  const metres = surface ? " m" : "";
  if (min > max) {
    throw expected(
      "invalid-field",
      "r",
      `a minimum of at most the maximum, ${max}${metres}`,
      `${min}${metres}`,
    );
  }
  const least = leastRadiusFor(inputs);
  checkRadii(inputs, [Math.min(max, Math.max(min, least)), step ?? least], "r");
  const useful = Math.min(surface?.maxRadius ?? Infinity, LARGEST_USEFUL * extentOf(inputs.rings));
  const asked = { min: Math.max(min, least) / unit, max: max / unit, step: step && step / unit };
  const tidy = (r: number) => tidySize(asked, r, unit);
  const smallest = tidy(sizeAtLeast(asked, asked.min));
  if (smallest > asked.max) {
    const span = `${min}${metres} to ${max}${metres}`;
    throw expected(
      "invalid-field",
      "r",
      `a step with a multiple from ${span}`,
      `${step}${metres}, which leaves no size`,
    );
  }
  const largest = Math.max(smallest, tidy(sizeAtMost(asked, useful)));
  if (smallest === largest) return { min: smallest, max: smallest, list: [smallest] };
  return { min: smallest, max: largest, step: asked.step };
}
