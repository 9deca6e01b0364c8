import process from "node:process";
import { CircleCoverError } from "../contract/errors.ts";
import type { ErrorEvent, ResultEvent } from "../contract/events.ts";
import type { OutputFormat } from "../contract/request.ts";
import { writeLayout } from "../formats/index.ts";
import type { Drawing } from "../formats/types.ts";
import { prepare } from "../job/prepare.ts";
import { Reporter } from "../job/report.ts";
import { type Portion, splitRequest } from "../job/split.ts";
import { LOCAL_LIMITS } from "../library/local.ts";
import { FAILED } from "./failure.ts";
import { inFlagTerms } from "./flags.ts";
import { type Audience, eventLine, follow, StreamError } from "./follow.ts";
import type { Solving } from "./local.ts";
import type { Fields } from "./request.ts";
import { print, tell, warn } from "./terminal.ts";
import { headline } from "./wording.ts";

interface Batch extends Audience {
  /** The property that names the features; by default their name or id. */
  property?: string;
  solve(request: Fields): Promise<Solving>;
  stop: AbortSignal;
}

type Ending = (ResultEvent | ErrorEvent) & { feature: string };

/** Solves each feature apart. Gives the text of the one output, unless its reader has left. */
export async function solveEach(request: Fields, batch: Batch) {
  const { portions, warnings } = splitRequest(request, batch.property, LOCAL_LIMITS);
  warn(warnings);
  const format = request.format as OutputFormat | undefined;
  const endings: Ending[] = [];
  const drawings: Drawing[] = [];
  for (const portion of portions) {
    if (batch.stop.aborted) break;
    const ending = await solveOne(portion, batch);
    if (!ending) return undefined;
    endings.push({ ...ending, feature: portion.name });
    if (format && ending.type === "result") drawings.push(drawingFor(portion, ending));
  }

  const results = endings.filter((ending) => ending.type === "result");
  if (results.length === 0) throw new Error(`none of the ${portions.length} features was solved.`);
  if (results.length < portions.length) process.exitCode ??= FAILED;
  const n = results.reduce((sum, result) => sum + result.n, 0);
  const figures = { features: results.length, unsolved: portions.length - results.length, n };
  const polygons = request.polygons === true;
  return {
    text: format
      ? writeLayout(format, merged(drawings, figures), { polygons }).body
      : `${JSON.stringify(endings)}\n`,
    summary: `Solved ${results.length} of ${portions.length} features. Circles in all: ${n}.`,
  };
}

async function solveOne({ name, request }: Portion, batch: Batch) {
  try {
    const run = await batch.solve({ ...request, format: undefined });
    const answer = await follow(run, { ...batch, feature: name });
    if (answer) tell(`${name}: ${headline(answer.start, answer.result)}`);
    return answer?.result;
  } catch (error) {
    const hasCode = error instanceof CircleCoverError || error instanceof StreamError;
    const detail = error instanceof Error ? error.message : String(error);
    const event: ErrorEvent = { type: "error", code: hasCode ? error.code : "failed", detail };
    tell(`error: ${name}: ${inFlagTerms(detail)}`);
    if (batch.printsEvents && !(error instanceof StreamError)) await print(eventLine(event, name));
    return event;
  }
}

function drawingFor({ name, request }: Portion, result: ResultEvent): Drawing {
  const drawing = new Reporter(prepare({ request }, LOCAL_LIMITS)).draw(result);
  const circles = drawing.circles.map((circle) => ({
    ...circle,
    properties: { feature: name, ...circle.properties },
  }));
  return { ...drawing, circles };
}

/** All are in one system, and have the same fixed circles. */
function merged(drawings: Drawing[], summary: Drawing["summary"]): Drawing {
  return {
    ...drawings[0],
    circles: drawings.flatMap(({ circles }) => circles),
    outline: drawings.flatMap(({ outline }) => outline),
    summary,
  };
}
