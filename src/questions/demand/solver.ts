import type { Position } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import { positionsOf } from "../../geometry/vertices.ts";
import type { Layout } from "../../search/layout.ts";
import { unflattenRegion } from "../../search/portable.ts";
import { countMisplaced } from "../area/placement.ts";
import { tooFewCircles } from "../cover/failures.ts";
import type { LayoutFields, Measured, Solver } from "../question.ts";
import { demandMetrics } from "./evaluate.ts";
import { Sites } from "./places/sites.ts";
import { type PortableDemand, problemOf } from "./problem.ts";
import { nothingInReach, tooManyCircles, unreachable } from "./reach.ts";
import { circlesOf, scoreCenters } from "./score.ts";
import { boundFor, searchDemand } from "./search/search.ts";
import { picked } from "./tree-order.ts";

export function openDemand(portable: PortableDemand, frame: Frame): Solver {
  const data = { ...portable, rings: unflattenRegion(portable.rings) };
  const problem = problemOf(data, frame);
  const { demand, places, sites } = problem;

  function fieldsOf({ phase, r, coverage }: Layout, centers: Position[]): LayoutFields {
    const size = data.listsRadii
      ? { radii: centers.map(() => r * frame.unit) }
      : { r: r * frame.unit };
    return { phase, n: centers.length, ...size, coverage, centers };
  }

  function measured(layout: Layout, positions: Position[], more = {}): Measured | undefined {
    const score = scoreCenters(problem, layout.centers, layout.r);
    if (!score) return undefined;
    const { centers, r, coverage } = score;
    return {
      fields: { ...fieldsOf({ ...layout, ...score }, positions), ...more },
      conclude: (stop, proved) => ({
        stop: stop === "target" && coverage < data.target ? "converged" : stop,
        bound: boundFor(problem, score, proved) * (data.goal === "radius" ? frame.unit : 1),
        fullCover: coverage === 1,
        served: [...demand.served(circlesOf(problem, centers, r)).subarray(0, positions.length)],
        metrics: demandMetrics(data, frame, score),
        warnings: coverage === 0 ? [nothingInReach(problem)] : [],
      }),
    };
  }

  return {
    backdrop: {
      ...problem,
      siteNames: sites?.names,
      demandUnder: data.area
        ? undefined
        : (centers, r) => demand.split(circlesOf(problem, centers, r)),
    },
    search: (options) => searchDemand(problem, options),
    describe: (state, positions) =>
      fieldsOf(
        { ...state, coverage: demand.coverage(circlesOf(problem, state.centers, state.r)) },
        positions,
      ),
    measure(layout, positions) {
      if (!layout.centers.every(Number.isFinite)) return undefined;
      if (!sites || !(places instanceof Sites)) {
        const isMisplaced = countMisplaced({ ...problem, ...problem.ground }, layout.centers) > 0;
        return isMisplaced ? undefined : measured(layout, positions);
      }
      // What is sent, and scored, is the sites' own digits.
      const chosen = places.sitesAt(layout.centers);
      if (chosen.includes(-1)) return undefined;
      const onSites = { ...layout, centers: picked(sites.points, chosen) };
      const indices = chosen.map((site) => sites.indices[site]);
      return measured(onSites, positionsOf(picked(sites.given, chosen)), { sites: indices });
    },
    refusalOf(failure) {
      if (failure.code === "unreachable") return unreachable(problem, failure.at);
      if (failure.code === "too-few-circles") return tooFewCircles(failure.count, frame);
      return tooManyCircles(data.maxCircles, failure.count);
    },
  };
}
