import type { Warning } from "../../contract/events.ts";
import { invalid } from "../../contract/refusals.ts";
import type { Position } from "../../geometry/rings.ts";
import { discArea } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { State } from "../../search/layout.ts";
import { fromPortable } from "../../search/portable.ts";
import { unitsHint } from "../area/circles.ts";
import { measure, metricsFor } from "../cover/score.ts";
import type { LayoutFields, Measured, Solver } from "../question.ts";
import { circlesAt, type Packing, packingOf, placesIn, scaledTo } from "./packing.ts";
import type { PackData, PackProblem } from "./problem.ts";
import { isValidPacking, shrunkToFit } from "./proof.ts";
import { largestAlone } from "./search/largest.ts";
import { searchPacking } from "./search/search.ts";

export function openPack(data: PackData, frame: Frame): Solver {
  const { allowed, rim, ...rest } = fromPortable(data.problem, frame);
  const problem: PackProblem = { ...rest, container: { rings: allowed ?? rest.rings, rim } };
  const { unit } = frame;

  function fieldsOf(
    { radii, r }: Packing,
    phase: string,
    coverage: number,
    centers: Position[],
  ): LayoutFields {
    const listed = data.listsRadii || problem.goal === "pack-fit";
    const size = {
      ...(!data.listsRadii && { r: r * unit }),
      ...(listed && { radii: Array.from(radii, (radius) => radius * unit) }),
    };
    return { phase, n: centers.length, ...size, coverage, centers };
  }

  function measured(
    packing: Packing,
    phase: string,
    positions: Position[],
    placed?: number[],
  ): Measured {
    const scene = { ...problem, radii: packing.radii };
    const score = measure(scene, packing.centers, packing.r);
    const fields = {
      ...fieldsOf(packing, phase, score.coverage, positions),
      ...(placed && { placed }),
    };
    return {
      fields,
      conclude: (stop) => ({
        stop,
        bound: boundAsSent(problem, packing, unit),
        fullCover: score.fullCover,
        metrics: metricsFor(scene, score, frame),
        warnings: warningsFor(positions.length, problem, frame),
      }),
    };
  }

  return {
    backdrop: problem,
    search: (options) => searchPacking(problem, options),
    describe(state, positions) {
      const packing = packingOf(state);
      const { coverage } = measure({ ...problem, radii: packing.radii }, state.centers, state.r);
      return fieldsOf(packing, state.phase, coverage, positions);
    },
    measure(layout, positions) {
      const packing = answerOf(problem, layout);
      if (!packing || problem.goal !== "pack-fit")
        return packing && measured(packing, layout.phase, positions);
      const places = problem.radii ? placesIn(problem.radii, packing.radii) : [...positions.keys()];
      if (places.includes(-1)) return undefined;
      const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
      const inOrder = <Item>(list: Item[]) => order.map((index) => list[index]);
      return measured(circlesAt(packing, order), layout.phase, inOrder(positions), inOrder(places));
    },
    refusalOf() {
      const detail = `n: no room was found for ${problem.n} circles of any size. Ask for fewer, or leave more room by gap, margin and fixed.`;
      return invalid("no-room", "n", detail);
    },
  };
}

/** The layout's circles, with the radii that the request asks for, if they are a packing. */
function answerOf(problem: PackProblem, state: State): Packing | undefined {
  const { goal, n, r, radii } = problem;
  const { centers } = state;
  const count = centers.length / 2;
  if (count > n || !centers.every(Number.isFinite)) return undefined;
  if (goal === "pack-radius") {
    const shares = packingOf({ ...state, r: 1, radii });
    return count === n && state.r > 0 ? shrunkToFit(problem, scaledTo(shares, state.r)) : undefined;
  }
  const packing = packingOf({ ...state, r, radii: radii && state.radii });
  return packing.radii.length === count && isValidPacking(problem, packing) ? packing : undefined;
}

/** An area that meets its bound may pass it in the last digit, since sums depend on their order. */
function boundAsSent({ goal, bound }: PackProblem, { radii }: Packing, unit: number): number {
  if (goal === "pack-fit") return Math.max(bound, discArea(radii)) * unit ** 2;
  return goal === "pack-radius" ? bound * unit : bound;
}

function warningsFor(count: number, problem: PackProblem, frame: Frame): Warning[] {
  if (count === 0) return [nothingFits(problem, frame)];
  if (problem.goal !== "pack-fit" || count === problem.n) return [];
  const detail = `No place was found for ${problem.n - count} of the ${problem.n} circles.`;
  return [{ code: "left-out", detail }];
}

function nothingFits(problem: PackProblem, frame: Frame): Warning {
  const largest = (largestAlone(problem)?.r ?? 0) * frame.unit;
  // Rounded down, so that it does fit, but not for want of the last digits.
  const rounding = {
    maximumSignificantDigits: 6,
    roundingMode: "floor",
    useGrouping: false,
  } as const;
  const radius = `${(largest * (1 + 1e-10)).toLocaleString("en", rounding)}${frame.surface ? " m" : ""}`;
  const detail =
    largest > 0
      ? `No circle fits. The largest radius that would is ${radius}. ${unitsHint(frame)}`
      : "No circle fits, however small: the margin or the fixed circles leave no room.";
  return { code: "nothing-fits", detail };
}
