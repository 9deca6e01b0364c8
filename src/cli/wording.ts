import type { Evaluation, ResultEvent, StartEvent } from "../contract/events.ts";
import { formatPosition } from "../contract/refusals.ts";
import type { Figures } from "../questions/goals.ts";
import { GOALS } from "../questions/goals.ts";

type Shown = Figures & { fullCover?: boolean };

const BAR_WIDTH = 16;

const STOPS: Record<ResultEvent["stop"], string> = {
  optimal: "Proved optimal",
  target: "Reached the target",
  budget: "Stopped",
  steps: "Took its steps",
  converged: "Converged",
};

/** As in "████░░░░ 1.2 s · 189 circles · radius 25 km · 100% covered". */
export function statusLine(start: StartEvent, elapsedMs: number, best?: Shown): string {
  const filled = Math.round(BAR_WIDTH * Math.min(1, elapsedMs / start.budgetMs));
  const bar = "█".repeat(filled).padEnd(BAR_WIDTH, "░");
  return `${bar} ${seconds(elapsedMs)} · ${best ? figures(start, best) : "searching"}`;
}

export function headline(start: StartEvent, result: ResultEvent): string {
  const { routeLength } = result;
  const route = routeLength === undefined ? "" : ` · route ${length(start, routeLength)}`;
  return figures(start, result) + route;
}

export function summary(start: StartEvent, result: ResultEvent): string {
  const { bound, stop, elapsedMs } = result;
  const { quantity, boundPhrase, isMaximised } = GOALS[start.goal];
  const value = {
    share: isMaximised ? percentUp(bound) : percent(bound),
    circles: circles(bound),
    length: length(start, bound),
    area: `an area of ${digits(bound)}${start.crs === "planar" ? "" : " m²"}`,
  }[quantity];
  const limit = `No layout ${boundPhrase} ${value}.`;
  const ending = `${STOPS[stop]} after ${seconds(elapsedMs)}.`;
  const saysNothing =
    stop === "optimal" || (quantity === "share" && (isMaximised ? bound >= 1 : bound <= 0));
  return `${headline(start, result)}\n${saysNothing ? ending : `${ending} ${limit}`}${placementAdvice(result)}`;
}

/** A centre that is held on the outline would rather stand beyond it. */
function placementAdvice({ onOutline = 0, n, stop }: ResultEvent): string {
  if (stop === "optimal" || onOutline < Math.max(3, 0.02 * n)) return "";
  return `\n${onOutline} centres are held on the outline. If they may stand outside it, --placement anywhere can save circles.`;
}

export function evaluationTable(evaluation: Evaluation<null>): string {
  // A server of an earlier release sends no gaps and no spill.
  const { coverage, fullCover, coverRadius, metrics, gaps = [] } = evaluation;
  const rows = {
    ...(evaluation.valid !== undefined && { packing: verdictOn(evaluation) }),
    coverage: percent(coverage),
    "full cover": fullCover ? "yes, proved" : "no",
    "cover radius": digits(coverRadius),
    "boundary coverage": percent(metrics.boundaryCoverage),
    usage: percent(metrics.usage),
    overlap: percent(metrics.overlap),
    overflow: percent(metrics.overflow),
    spill: metrics.spill === undefined ? "unknown" : percentUp(metrics.spill),
    "least gap": digits(metrics.minGap),
    uniformity: digits(metrics.uniformity, 3),
    distribution: digits(metrics.distribution, 3),
  };
  const gapRows = gaps.map(({ at, distance }, k) => [
    `gap ${k + 1}`,
    `${digits(distance)} beyond any rim, at ${formatPosition(at)}`,
  ]);
  return [...Object.entries(rows), ...gapRows]
    .map(([name, value]) => `${name.padEnd(19)}${value}\n`)
    .join("");
}

function verdictOn({ worstOverlap: worst }: Pick<Evaluation, "worstOverlap">): string {
  if (!worst) return "valid, proved";
  const other = {
    circle: `circle ${worst.other}`,
    fixed: `fixed circle ${worst.other}`,
    outline: "the outline",
  }[worst.with];
  return `not valid: circle ${worst.circle} is ${digits(worst.depth)} too near ${other}, counting from 0`;
}

function figures(start: StartEvent, shown: Shown): string {
  const { n, r, coverage, fullCover, spill } = shown;
  const { quantity, valueIn } = GOALS[start.goal];
  const largest = quantity === "length" ? [`largest radius ${length(start, valueIn(shown))}`] : [];
  const radius = r === undefined ? largest : [`radius ${length(start, r)}`];
  const share = percent(coverage);
  const doubt = fullCover === false && share === "100%" ? ", with no proof of full cover" : "";
  const cover = fullCover ? "full cover, proved" : `${share} covered${doubt}`;
  const outside = spill === undefined ? [] : [spill > 0 ? `${percentUp(spill)} spill` : "no spill"];
  return [circles(n), ...radius, cover, ...outside].join(" · ");
}

function circles(n: number): string {
  return `${n.toLocaleString("en")} circle${n === 1 ? "" : "s"}`;
}

function length({ crs, unit }: StartEvent, value: number): string {
  if (crs === "planar") return unit ? `${digits(value)} ${unit}` : digits(value);
  return value < 1000 ? `${digits(value)} m` : `${digits(value / 1000)} km`;
}

/** Rounded down, so that nearly all never reads as 100%. */
function percent(share: number | null): string {
  return share === null ? "none" : `${Math.floor(share * 10_000 + 1e-9) / 100}%`;
}

/** Rounded up, so that a little never reads as none. */
function percentUp(share: number | null): string {
  return share === null ? "none" : `${Math.ceil(share * 10_000 * (1 - 1e-9)) / 100}%`;
}

function digits(value: number | null, count = 6): string {
  return value === null ? "none" : String(Number(value.toPrecision(count)));
}

function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}
