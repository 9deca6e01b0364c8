// Builds the package into dist: JavaScript for Node 20 and later, and its types.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./generate.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

const LIBRARIES = {
  index: "src/library/index.ts",
  app: "src/library/app.ts",
  client: "src/client/index.ts",
  cloudflare: "workers/cloudflare/index.ts",
};

rmSync(DIST, { recursive: true, force: true });
await bundle();
copyFileSync(join(ROOT, "node_modules/flatgeobuf/LICENSE"), join(DIST, "flatgeobuf.LICENSE"));
declareTypes();

/** All files lie side by side, since the pool looks for worker.js beside its own. */
function bundle() {
  return build({
    absWorkingDir: ROOT,
    entryPoints: { ...LIBRARIES, cli: "src/cli/main.ts", worker: "workers/node/worker.ts" },
    outdir: DIST,
    bundle: true,
    // Shared chunks give all entries one CircleCoverError, so that `instanceof` holds.
    splitting: true,
    packages: "external",
    // Its few tables are bundled: as a dependency, it would install all of OpenLayers.
    alias: { flatgeobuf: "./node_modules/flatgeobuf" },
    format: "esm",
    platform: "neutral",
    target: "node20",
  });
}

/** Keeps only the declarations that the entries reach. */
function declareTypes() {
  const all = join(DIST, "declarations");
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
  for (const project of [".", "workers/cloudflare"]) {
    const places = ["-p", project, "--rootDir", ".", "--outDir", all];
    execFileSync(process.execPath, [tsc, ...flags, ...places], {
      cwd: ROOT,
      stdio: ["ignore", 2, 2],
    });
  }
  for (const entry of Object.values(LIBRARIES)) keep(join(all, entry));
  rmSync(all, { recursive: true });

  function keep(source) {
    const declaration = source.replace(/\.ts$/, ".d.ts");
    const target = join(DIST, "types", relative(all, declaration));
    if (existsSync(target)) return;
    const text = readFileSync(declaration, "utf8");
    const imports = /"(\.\.?\/[^"]+)\.ts"/g;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text.replace(imports, '"$1.js"'));
    for (const [, path] of text.matchAll(imports)) keep(join(dirname(source), `${path}.ts`));
  }
}
