// A user's program. scripts/check-package.mjs runs it outside the checkout, on the packed package.
import type { EvaluateRequest, Evaluation, SolveEvent, SolveRequest } from "circlecover";
import { CircleCoverError, evaluate, solve } from "circlecover";
import { createApp } from "circlecover/app";
import type * as remote from "circlecover/client";
import { CircleCoverError as ClientError, createClient } from "circlecover/client";

const region = "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))";
const request: SolveRequest = { region, r: 2, steps: 3, lanes: 2 };

function check(claim: string, holds: boolean): void {
  if (!holds) throw new Error(`Expected that ${claim}.`);
}

async function centersOf(events: AsyncIterable<SolveEvent>): Promise<[number, number][]> {
  for await (const event of events) if (event.type === "result") return event.centers;
  throw new Error("Expected a result.");
}

const layout = await centersOf(solve(request));
const scoring: EvaluateRequest = { region, layout, r: 2 };
const score: Evaluation = await evaluate(scoring);
check("the layout is a full cover", score.fullCover);

// @ts-expect-error: this line compiles only if the package's types are lost.
const refusal = await centersOf(solve({ region, n: "many" })).catch((error) => error);
check("a refusal names its field", refusal instanceof CircleCoverError && refusal.field === "n");
check("all entries share one error class", refusal instanceof ClientError);

const app = createApp({ log: () => {} });
globalThis.fetch = async (url, init) => app.request(url, init);
const client: remote.Client = createClient({ url: "http://localhost" });
const events: AsyncIterable<remote.SolveEvent> = client.solve(request);
const served = await centersOf(events);
check("the client and the app give the same layout", String(served) === String(layout));
const servedScore: remote.Evaluation = await client.evaluate(scoring);
check("they give the same score", servedScore.coverRadius === score.coverRadius);

const usage: number = score.metrics.usage;
const ofPoints = await evaluate({ demand: [[1, 1]], layout, r: 2 });
// @ts-expect-error: demand has no area to measure.
const noUsage: number = ofPoints.metrics.usage;
check("only an area has a usage", usage > 0 && noUsage === null);
