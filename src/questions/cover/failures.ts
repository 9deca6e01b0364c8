import type { CircleCoverError } from "../../contract/errors.ts";
import { formatPosition, invalid, rounded } from "../../contract/refusals.ts";
import type { Point } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { Failure } from "../../search/layout.ts";
import { unitsHint } from "../area/circles.ts";
import type { CoverProblem } from "./problem.ts";

/** Words why a request has no answer. */
export function refusalOf(
  failure: Failure,
  { target, maxCircles, allowed, rings }: CoverProblem,
  frame: Frame,
): CircleCoverError {
  if (failure.code === "too-few-circles") return tooFewCircles(failure.count, frame);
  if (failure.code === "unreachable") {
    if (frame.snap && allowed === rings) {
      const place = formatPosition(frame.toUser(failure.at.x, failure.at.y));
      const detail = `decimals: no point of the region with so few was found within r of ${place}. Use more, or set placement to "anywhere".`;
      return invalid("too-few-decimals", "decimals", detail);
    }
    const verdict = target < 1 ? "the target was not reached" : undefined;
    const fix = "Use a larger r or a lower target, or exclude that part.";
    return invalid(
      "unreachable",
      "keepOut",
      `${describeUnreachable(failure.at, frame, verdict)} ${fix}`,
    );
  }
  const count = failure.count < 1e300 ? `about ${rounded(failure.count)}` : "over 1e300";
  const detail = `r: expected a radius that needs at most ${maxCircles} circles (MAX_CIRCLES), found one that needs ${count}. ${unitsHint(frame)}`;
  return invalid("too-many-circles", "r", detail);
}

export function tooFewCircles(count: number, { surface, unit }: Frame): CircleCoverError {
  const most = rounded(((surface?.maxRadius ?? 0) * unit) / 1000);
  const detail = `n: no cover by ${count} circles was found with a radius of at most ${most} km, the largest that this region allows. Use more circles.`;
  return invalid("radius-too-large", "n", detail);
}

export function describeUnreachable(
  { x, y }: Point,
  frame: Frame,
  verdict = "full cover is impossible",
): string {
  const place = formatPosition(frame.toUser(x, y));
  return `keepOut: ${verdict}, since no centre may stand within r of ${place}.`;
}
