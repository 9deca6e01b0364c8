import { coverageOf } from "../../geometry/measure/coverage.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { Layout } from "../../search/layout.ts";
import { fromPortable } from "../../search/portable.ts";
import { countAtEdge, countMisplaced } from "../area/placement.ts";
import { isBetter } from "../goals.ts";
import type { LayoutFields, Measured, Solver } from "../question.ts";
import { boundOf } from "./bounds.ts";
import { refusalOf } from "./failures.ts";
import type { CoverData, CoverProblem } from "./problem.ts";
import type { Score } from "./score.ts";
import { metricsFor, scoreOf, tightScoreOf } from "./score.ts";
import { createSearch } from "./search.ts";

/** A layout as it is sent. */
interface Answer extends Score {
  positions: Position[];
  phase: string;
}

/** A bound and a value that are both exact can still differ by this share in their last digits. */
const ROUNDING = { flat: 1e-9, earth: 1e-4 };

export function openCover(data: CoverData, frame: Frame): Solver {
  const problem = fromPortable(data.problem, frame);
  const initialBeating = createResumption(problem, data.resumeFrom);

  function answerOf({ centers, r, phase }: Layout, positions: Position[]): Answer | undefined {
    if (!centers.every(Number.isFinite) || countMisplaced(problem, centers) > 0) return undefined;
    const score = scoreOf(problem, centers, problem.r || r);
    return score && { ...score, positions, phase };
  }

  function fieldsOf({ phase, r, coverage }: Layout, positions: Position[]): LayoutFields {
    const size = data.listsRadii
      ? { radii: positions.map((_, k) => (problem.radii?.[k] ?? r) * frame.unit) }
      : { r: r * frame.unit };
    return { phase, n: positions.length, ...size, coverage, centers: positions };
  }

  function measured(answer: Answer): Measured {
    return {
      fields: fieldsOf(answer, answer.positions),
      conclude: (stop) => ({
        stop: stop === "target" && answer.coverage < problem.target ? "converged" : stop,
        bound: boundFor(problem, answer, frame),
        fullCover: answer.fullCover,
        metrics: metricsFor(problem, answer, frame),
        ...(problem.allowed === problem.rings && {
          onOutline: countAtEdge(problem, answer.centers, answer.r),
        }),
      }),
    };
  }

  return {
    backdrop: problem,
    search: (options) => createSearch(problem, options),
    describe: (state, positions) =>
      fieldsOf({ ...state, coverage: coverageOf(problem, state.centers, state.r) }, positions),
    measure(layout, positions) {
      const own = answerOf(layout, positions);
      const answer = initialBeating(own) ?? own;
      return answer && measured(answer);
    },
    refusalOf: (failure) => refusalOf(failure, problem, frame),
  };
}

/** Gives the user's own `initial`, digit for digit, whenever that beats the search's answer. */
function createResumption(problem: CoverProblem, positions?: Position[]) {
  const { goal, initial: centers, r } = problem;
  let score: Score | undefined;
  /** The widest ceiling that `initial` has been scored under. */
  let tried = -1;

  return (rival: Answer | undefined): Answer | undefined => {
    if (!positions || !centers) return undefined;
    const ceiling = rival?.r ?? r;
    if (!score && ceiling > tried) {
      tried = ceiling;
      score =
        goal === "radius" ? tightScoreOf(problem, centers, ceiling) : scoreOf(problem, centers, r);
    }
    if (!score || !isBetter(goal, score, rival)) return undefined;
    return { ...score, positions, phase: "initial" };
  };
}

function boundFor(problem: CoverProblem, { r, coverage }: Score, { unit }: Frame): number {
  const bound = boundOf(problem);
  const slack = 1 + (problem.surface ? ROUNDING.earth : ROUNDING.flat);
  if (problem.goal === "count") return bound;
  if (problem.goal === "radius") return (r < bound && bound <= r * slack ? r : bound) * unit;
  return bound < coverage && coverage <= bound * slack ? coverage : bound;
}
