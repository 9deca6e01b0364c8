import { CircleCoverError } from "../../contract/errors.ts";
import type { ProgressEvent, ResultEvent, SolveEvent } from "../../contract/events.ts";
import type { HttpSolveRequest } from "../../contract/request.ts";
import { isBetter } from "../../questions/goals.ts";
import { server } from "../server.ts";
import { nameOf } from "./content.ts";
import { showError, trouble } from "./messages.ts";
import { canPin, requestOf, scoringRequest } from "./request.ts";
import type { Placed } from "./saved-job.ts";
import {
  amend,
  circlesOnShow,
  entries,
  type Findings,
  findings,
  goal,
  goalName,
  saved,
  started,
} from "./state.ts";
import { loadReader, needsReader, survey } from "./survey.ts";

/** How long a search may run before its bound, which comes with the result, is fetched apart. */
const BOUND_DELAY_MS = 250;
const NOTHING: Findings = { status: "given", pinned: 0, warnings: [], history: [], elapsedMs: 0 };

let connection = new AbortController();
/** Each search that goes on from a layout has a fresh seed, or it would retrace the last. */
let legs = 0;

/** Hangs up on whatever the server is doing for the page. */
export function interrupt(): void {
  connection.abort();
  connection = new AbortController();
  trouble.value = undefined;
}

/** Searches afresh, or on from the circles on show. Pinned circles stay in either case. */
export function runSearch({ goesOn = false } = {}): Promise<void> {
  return converse(async (signal) => {
    const request = requestOf();
    const pins = circlesOnShow.value.filter(({ isPinned }) => isPinned && canPin());
    const free = goesOn ? circlesOnShow.value.filter((circle) => !pins.includes(circle)) : [];
    const before = findings.value;
    const asked = JSON.stringify([{ ...entries.value, budgetMs: "" }, pins]);
    const isSameSearch = goesOn && before?.asked === asked;
    const known = isSameSearch ? before : { ...findingsByHand(), asked, pinned: pins.length };
    amend({ findings: { ...known, status: "solving", isAfresh: !goesOn } });

    const initial = free.map(({ center, r }) => [...center, r]);
    const onward = free.length > 0 && { initial, seed: (request.seed ?? 1) + ++legs };
    let isBoundSought = false;
    for await (const event of server().solve(
      { ...request, ...onward, outline: true },
      { signal },
    )) {
      if ("elapsedMs" in event) note({ elapsedMs: known.elapsedMs + event.elapsedMs });
      take(event, pins);
      const { best, bound, elapsedMs } = findings.value ?? NOTHING;
      if (!best || bound !== undefined || elapsedMs < BOUND_DELAY_MS || isBoundSought) continue;
      isBoundSought = true;
      // A busy server may refuse. The result will bring the bound all the same.
      fetchBound(request, signal).catch(() => {});
    }
  });
}

/** Has the circles scored as they stand. No figure from a link or a file is taken on trust. */
export function score(): Promise<void> {
  end(findings.value?.status === "solving" ? "stopped" : (findings.value?.status ?? "given"));
  return converse(async (signal) => {
    if (circlesOnShow.value.length === 0 || findings.value?.measures) return;
    const measures = await server().evaluate(scoringRequest(), { signal });
    note({ measures, ...(!findings.value?.best && { warnings: measures.warnings }) });
    if (started.value) return;
    for await (const event of server().solve(briefly(requestOf(), true), { signal })) {
      if (event.type === "start") return note({ start: event });
    }
  });
}

/** What still holds once circles have been moved by hand. */
export function findingsByHand(): Findings {
  return { ...NOTHING, start: started.value };
}

/** One exchange at a time. What was found outlives a failure. */
async function converse(exchange: (signal: AbortSignal) => Promise<void>): Promise<void> {
  interrupt();
  const { signal } = connection;
  try {
    if (needsReader.value) await loadReader();
    signal.throwIfAborted();
    await exchange(signal);
  } catch (error) {
    if (signal.aborted) return;
    if (findings.value?.status === "solving") end("failed");
    showError(error);
  }
}

function take(event: SolveEvent<null>, pins: Placed[]): void {
  if (event.type === "start") {
    note({ start: event, warnings: event.warnings });
  } else if (event.type === "progress") {
    if (isBetter(goalName.value, event, findings.value?.best)) record(event, pins);
  } else if (event.type === "result") {
    record(event, pins);
    note({ status: event.stop, measures: event, bound: event.bound, warnings: event.warnings });
  } else if (event.type === "error") {
    if (event.best) take(event.best, pins);
    throw new CircleCoverError({ status: 500, ...event });
  }
}

function record(best: ProgressEvent | ResultEvent<null>, pins: Placed[]): void {
  const { centers, r = 0, radii, sites } = best;
  const candidates = survey.value.shapes[entries.value.onDemand ? "demand" : "sites"];
  const points = sites && candidates?.filter(({ kind }) => kind === "point");
  const served = "served" in best ? best.served : undefined;
  const known = findings.value ?? NOTHING;
  const history = [
    ...known.history,
    { elapsedMs: known.elapsedMs, value: goal.value.valueIn(best) },
  ];
  const circles = [
    ...pins.map((pin) => (goal.value.solvesFor === "r" ? { ...pin, r } : pin)),
    ...centers.map((center, k) => ({
      center,
      r: radii?.[k] ?? r,
      site: sites?.[k],
      name: sites && nameOf(points?.[sites[k]]),
      served: served?.[k],
    })),
  ];
  amend({ circles, findings: { ...known, best, history, measures: undefined } });
}

/** The shortest possible solve proves a bound too. */
async function fetchBound(request: HttpSolveRequest, signal: AbortSignal): Promise<void> {
  for await (const event of server().solve(briefly(request, false), { signal })) {
    if (event.type === "result") note({ bound: findings.value?.bound ?? event.bound });
  }
}

function briefly(request: HttpSolveRequest, outline: boolean): HttpSolveRequest {
  return { ...request, budgetMs: 1, lanes: 1, outline };
}

/** A fresh search that ends with nothing leaves nothing, rather than the last one's answer. */
function end(status: Findings["status"]): void {
  amend({ circles: saved.value.circles, findings: { ...(findings.value ?? NOTHING), status } });
}

function note(news: Partial<Findings>): void {
  amend({ findings: { ...(findings.value ?? NOTHING), ...news } });
}
