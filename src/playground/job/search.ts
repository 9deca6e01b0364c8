import { CircleCoverError } from "../../contract/errors.ts";
import type { ProgressEvent, ResultEvent, SolveEvent } from "../../contract/events.ts";
import type { HttpSolveRequest } from "../../contract/request.ts";
import { GOALS, isBetter } from "../../questions/goals.ts";
import { server } from "../server.ts";
import { showError, trouble } from "./messages.ts";
import { canPin, requestOf, scoringRequest } from "./request.ts";
import type { Placed } from "./saved-job.ts";
import { amend, ask, type Findings, findings, placed, started } from "./state.ts";
import { loadReader, needsReader } from "./survey.ts";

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
    const pins = placed.value.filter(({ isPinned }) => isPinned && canPin());
    const free = goesOn ? placed.value.filter((circle) => !pins.includes(circle)) : [];
    const before = findings.value;
    const isSameSearch = goesOn && before?.best && before.pinned === pins.length;
    const known = isSameSearch ? before : { ...NOTHING, start: before?.start, pinned: pins.length };
    amend({ findings: { ...known, status: "solving" } });

    const initial = free.map(({ center, r }) => [...center, r]);
    const onward = free.length > 0 && { initial, seed: (request.seed ?? 1) + ++legs };
    let probe: Promise<unknown> | undefined;
    for await (const event of server().solve(
      { ...request, ...onward, outline: true },
      { signal },
    )) {
      if ("elapsedMs" in event) note({ elapsedMs: known.elapsedMs + event.elapsedMs });
      take(event, pins);
      const { best, bound, elapsedMs } = findings.value ?? NOTHING;
      if (!best || bound !== undefined || elapsedMs < BOUND_DELAY_MS) continue;
      // A busy server may refuse. The result will bring the bound all the same.
      probe ??= fetchBound(request, signal).catch(() => {});
    }
  });
}

/** Has the circles scored as they stand. No figure from a link or a file is taken on trust. */
export function score(): Promise<void> {
  return converse(async (signal) => {
    note(findings.value?.status === "solving" ? { status: "stopped" } : {});
    if (placed.value.length === 0 || findings.value?.measures) return;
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
    if (findings.value?.status === "solving") note({ status: "failed" });
    showError(error);
  }
}

function take(event: SolveEvent, pins: Placed[]): void {
  if (event.type === "start") {
    note({ start: event, warnings: event.warnings });
  } else if (event.type === "progress") {
    if (isBetter(ask.value.goal, event, findings.value?.best)) record(event, pins);
  } else if (event.type === "result") {
    record(event, pins);
    note({ status: event.stop, measures: event, bound: event.bound, warnings: event.warnings });
  } else if (event.type === "error") {
    if (event.best) take(event.best, pins);
    throw new CircleCoverError({ status: 500, ...event });
  }
}

function record(best: ProgressEvent | ResultEvent, pins: Placed[]): void {
  const goal = GOALS[started.value?.goal ?? ask.value.goal];
  const { centers, r = 0, radii } = best;
  const known = findings.value ?? NOTHING;
  const history = [...known.history, { elapsedMs: known.elapsedMs, value: goal.valueIn(best) }];
  const circles = [
    ...pins.map((pin) => (goal.solvesFor === "r" ? { ...pin, r } : pin)),
    ...centers.map((center, k) => ({ center, r: radii?.[k] ?? r })),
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

function note(news: Partial<Findings>): void {
  amend({ findings: { ...(findings.value ?? NOTHING), ...news } });
}
