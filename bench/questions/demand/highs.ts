import { createRequire } from "node:module";
import type highsModule from "highs";
import { onPlane } from "../../../test/support/oracle-demand.ts";
import type { Case } from "./cases.ts";

// Its types describe it as CommonJS.
const loadHighs: typeof highsModule.default = createRequire(import.meta.url)("highs");

/** HiGHS on the textbook model of maximal covering, or of set covering where `n` is left out. */
export async function solveByHighs({ points, n, r = 0, metric = onPlane }: Case, limitMs: number) {
  const sites = points.map((_, j) => `x${j}`);
  const reaching = points.map((point) =>
    sites.filter((_, j) => metric(points[j], point) <= r).join(" + "),
  );
  const model =
    n === undefined
      ? ["Minimize", sites.join(" + "), "Subject To", ...reaching.map((sum) => `${sum} >= 1`)]
      : [
          ...["Maximize", points.map(([, , weight], i) => `${weight} y${i}`).join(" + ")],
          ...["Subject To", `${sites.join(" + ")} <= ${n}`],
          ...reaching.map((sum, i) => `${sum} - y${i} >= 0`),
          ...["Bounds", ...points.map((_, i) => `y${i} <= 1`)],
        ];
  const text = [...model, "Binary", ...sites, "End"].join("\n");
  const highs = await loadHighs();
  const startedAt = performance.now();
  const { Status, Columns } = highs.solve(text, { time_limit: limitMs / 1000, mip_rel_gap: 0 });
  const isChosen = (j: number) => (Columns[sites[j]] as { Primal: number }).Primal > 0.5;
  return {
    ms: performance.now() - startedAt,
    isProved: Status === "Optimal",
    centers: points.filter((_, j) => isChosen(j)).map(([x, y]) => [x, y]),
  };
}
