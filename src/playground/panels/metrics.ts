import { byId, setText } from "../dom.ts";
import { length, percent } from "../figures.ts";
import type { LiveSolve } from "../live-solve.ts";

/** Coverage and usage follow the stream. The rest are measured once the search has ended. */
export function showMetrics(live: LiveSolve | undefined, onEarth: boolean): void {
  const metrics = live?.measures?.metrics;
  setText("coverage", live?.best ? `${percent(live.best.coverage)}%` : "");
  setText("boundaryCoverage", metrics ? `${percent(metrics.boundaryCoverage)}%` : "");
  setText("minGap", typeof metrics?.minGap === "number" ? length(metrics.minGap, onEarth, 3) : "");
  for (const name of ["uniformity", "distribution"] as const) {
    setText(name, metrics?.[name].toFixed(3) ?? "");
  }
  showShare("usage", metrics?.usage ?? (live && usageSoFar(live)));
  showShare("overlap", metrics?.overlap);
  showShare("overflow", metrics?.overflow);
}

function usageSoFar({ start, best }: LiveSolve): number | undefined {
  if (!start || !best?.r) return undefined;
  return (best.coverage * start.area) / (best.n * Math.PI * best.r ** 2);
}

function showShare(name: string, share?: number): void {
  setText(name, share === undefined ? "" : `${percent(share, 1)}%`);
  byId(`${name}-share`).style.flexGrow = String(share ?? 0);
}
