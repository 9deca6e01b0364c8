// npm run load -- [--runtime deno|node|cloudflare] [scenario…]
// Starts its own servers on loopback, and exits with 1 if a target is missed.
import process from "node:process";
import { Argument, Command, Option } from "commander";
import { launch, RUNTIMES } from "../../test/support/servers.ts";
import { isolate } from "./isolate.ts";
import type { Finding, Scenario } from "./measures.ts";
import { awkward, largest } from "./strain.ts";
import { burst, hangUps, latency, memory } from "./traffic.ts";

const SCENARIOS: Record<string, Scenario> = {
  latency,
  burst,
  hangUps,
  memory,
  awkward,
  largest,
  isolate,
};
const SCENARIO_TIMEOUT_MS = 60_000;

const names = Object.keys(SCENARIOS);
const command = new Command("npm run load --")
  .addOption(new Option("--runtime <name>").choices(RUNTIMES).default("deno"))
  .addArgument(new Argument("[scenario...]").choices(names).default(names))
  .parse();
const { runtime } = command.opts();

for (const name of command.processedArgs[0]) {
  if (SCENARIOS[name].runtimes?.includes(runtime) === false) continue;
  console.log(`\n${name}, on ${runtime}`);
  await run(SCENARIOS[name]).catch((error) => {
    print({ what: "The scenario failed", found: String(error), met: false });
  });
}

async function run({ settings, measure }: Scenario): Promise<void> {
  const server = await launch(runtime, { WORKERS: "2", ...settings });
  // Stopping the server fails whatever still waits for it.
  const timeout = setTimeout(() => server.stop(), SCENARIO_TIMEOUT_MS);
  try {
    for await (const finding of measure(server, runtime)) print(finding);
  } finally {
    clearTimeout(timeout);
    await server.stop();
  }
}

function print({ what, found, target = "", met }: Finding): void {
  const verdict = met === undefined ? "" : met ? "ok" : "MISSED";
  console.log(`  ${verdict.padEnd(6)} ${what.padEnd(58)} ${found.padEnd(30)} ${target}`.trimEnd());
  if (met === false) process.exitCode = 1;
}
