// Makes a fresh clone ready to run. It needs only Node 20: the rest comes with `npm ci`.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);

if (!isInstalled()) {
  console.error("Installing dependencies…");
  // npm's report goes to stderr, to keep it out of the output of whatever runs next.
  execSync("npm ci --include=dev", { cwd: root, stdio: ["ignore", 2, 2] });
}
await import("./generate.mjs");

/** Compares the lockfile with npm's record of what it has put in node_modules. */
function isInstalled() {
  const record = new URL("node_modules/.package-lock.json", root);
  if (!existsSync(record)) return false;
  const installed = packagesOf(record);
  return Object.entries(packagesOf(new URL("package-lock.json", root))).every(
    ([path, { version, optional }]) =>
      path === "" || (path in installed ? installed[path].version === version : optional),
  );
}

function packagesOf(lockfile) {
  return JSON.parse(readFileSync(lockfile, "utf8")).packages;
}
