// start.mjs <deno|node|cloudflare> [entry]: starts the server, and passes signals on to it.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const DENO_PERMISSIONS = ["--allow-net", "--allow-env", "--allow-read=.", "--allow-sys=cpus"];
// With memory to spare, V8 enlarges its nurseries, and lets garbage reach several times what is
// live. Over thousands of requests, that passes for a leak.
const LEAN_HEAP = ["--max-semi-space-size=8", "--heap-growing-percent=30"];
const ORPHAN_CHECK_MS = 100;

const cwd = fileURLToPath(new URL("..", import.meta.url));
const COMMANDS = {
  deno: [
    `${cwd}node_modules/deno/deno`,
    "run",
    "--no-prompt",
    `--v8-flags=${LEAN_HEAP.join()}`,
    ...DENO_PERMISSIONS,
  ],
  node: [process.execPath, ...LEAN_HEAP],
  cloudflare: [process.execPath, "workers/cloudflare/local.ts"],
};

const [runtime, entry] = process.argv.slice(2);
if (!Object.hasOwn(COMMANDS, runtime)) {
  console.error(`Expected one of ${Object.keys(COMMANDS).join(", ")}, found ${runtime}.`);
  process.exit(2);
}

const [command, ...flags] = COMMANDS[runtime];
const main = `workers/${runtime}/${runtime === "cloudflare" ? "index" : "main"}.ts`;
const server = spawn(command, [...flags, entry || main], {
  cwd,
  stdio: "inherit",
  env: { DENO_NO_UPDATE_CHECK: "1", ...process.env },
});
server.on("exit", (code) => process.exit(code ?? 1));
for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => server.kill(signal));

// npm signals only the shell that it started, and some shells die without passing that on.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && server.kill("SIGTERM"), ORPHAN_CHECK_MS);
