// Installs the package outside the checkout, and uses it as its users would, on the Node that runs
// this script. By default it is packed first; with --git, the last commit is installed by its URL.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const TOOLS = join(ROOT, "node_modules/.bin");
/** Only to catch a program that does not end by itself. */
const TIMEOUT_MS = 120_000;
const INSTALL_TIMEOUT_MS = 900_000;

const project = mkdtempSync(join(tmpdir(), "circlecover-"));
const cli = join(project, "node_modules/.bin/circlecover");
const uk = join(project, "node_modules/circlecover/examples/uk.geojson");

try {
  for (const check of [
    install,
    commandLine,
    server,
    libraryOnNode,
    libraryOnDeno,
    manual,
    cloudflare,
  ]) {
    await check();
    console.log(`ok ${check.name}`);
  }
  console.log(`The package works on Node ${process.version}.`);
} finally {
  rmSync(project, { recursive: true });
}

function install() {
  cpSync(join(ROOT, "test/library/consumer"), project, { recursive: true });
  const source = process.argv.includes("--git") ? `git+${pathToFileURL(ROOT)}` : pack();
  run("npm", ["install", "--prefer-offline", "--no-audit", source], {
    timeout: INSTALL_TIMEOUT_MS,
  });
}

function pack() {
  run("npm", ["pack", "--silent", "--pack-destination", project], { cwd: ROOT });
  return `./${readdirSync(project).find((name) => name.endsWith(".tgz"))}`;
}

function commandLine() {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal(run(cli, ["--version"]).trim(), version);
  run(process.execPath, [cli, uk, "-r", "25km", "-o", "points.csv"]);
  const score = JSON.parse(run(process.execPath, [cli, "evaluate", uk, "points.csv"]));
  assert.equal(score.fullCover, true);
}

async function server() {
  const serving = spawn(process.execPath, [cli, "serve", "--port", "0"], {
    stdio: ["ignore", "ignore", "pipe"],
    timeout: TIMEOUT_MS,
  });
  const exited = once(serving, "exit");
  try {
    const url = await urlIn(serving.stderr);
    assert.match(await (await fetch(url)).text(), /<title>circlecover playground.*<script/s);
    const args = [uk, "-n", "9", "--steps", "3", "--server", url, "--format", "svg"];
    assert.match(run(process.execPath, [cli, ...args]), /9 circles.*full cover/);
  } finally {
    serving.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

async function urlIn(output) {
  for await (const line of createInterface(output)) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (url) return url;
    console.error(line);
  }
  throw new Error("The server ended before it listened.");
}

function libraryOnNode() {
  runTool("tsc", ["-p", "."]);
  run(process.execPath, ["out/main.js"]);
}

function libraryOnDeno() {
  const permissions = ["--allow-read", "--allow-env", "--allow-sys"];
  runTool("deno", ["run", "--check", "--no-prompt", ...permissions, "main.ts"]);
}

/** The library's examples compile under `strict`, and those that need no server run. */
function manual() {
  const page = readFileSync(join(ROOT, "docs/library.md"), "utf8");
  const examples = page.match(/(?<=```js\n)import .*?(?=```)/gs);
  const names = examples.map((code, k) => {
    for (const ending of ["mts", "mjs"])
      writeFileSync(join(project, `example${k}.${ending}`), code);
    if (!/localhost|serve\(/.test(code))
      assert.notEqual(run(process.execPath, [`example${k}.mjs`]), "");
    return `example${k}.mts`;
  });
  const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
  const flags = [
    "--ignoreConfig",
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--module",
    "nodenext",
  ];
  runTool("tsc", [...flags, ...types, ...names]);
}

function cloudflare() {
  assert.match(runTool("wrangler", ["deploy", "--dry-run"]), /LaneObject/);
}

/** The checkout's tools need the checkout's Node. */
function runTool(name, args) {
  const env = {
    ...process.env,
    PATH: TOOLS + delimiter + process.env.PATH,
    DENO_NO_UPDATE_CHECK: "1",
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_HIDE_BANNER: "true",
  };
  return run(join(TOOLS, name), args, { env });
}

function run(command, args, options) {
  const defaults = { cwd: project, encoding: "utf8", timeout: TIMEOUT_MS };
  const { status, error, stdout, stderr } = spawnSync(command, args, { ...defaults, ...options });
  if (status === 0 && !error) return stdout;
  throw new Error(`${command} ${args.join(" ")}: ${error ?? `exit ${status}`}\n${stdout}${stderr}`);
}
