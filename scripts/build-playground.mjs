// Bundles the playground and the API's viewer into one module of gzipped files, which every runtime
// can import.
import { createHash } from "node:crypto";
import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const OUTPUT = resolve(ROOT, "src/playground/assets.generated.ts");
const SOURCES_PREFIX = "// Generated from ";
const VIEWER = "node_modules/swagger-ui-dist";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Every file that the build has read, for the next to see whether it is out of date. */
const sources = new Set(["scripts/build-playground.mjs"]);

if (!isUpToDate()) await buildAssets();

async function buildAssets() {
  const files = new Map();
  files.set("index.html", await playgroundPage(files));
  files.set("docs.html", viewerPage(files));
  const assets = [...files].map(([name, text]) => {
    const gzipped = gzipSync(text, { level: 9 }).toString("base64");
    const hashes = name.endsWith(".html") ? hashesOf(text) : undefined;
    return [name, { type: TYPES[extname(name)], gzipped, hashes }];
  });
  const lines = [
    SOURCES_PREFIX + JSON.stringify([...sources]),
    'import type { Asset } from "./routes.ts";',
    `export const ASSETS: Record<string, Asset> = ${JSON.stringify(Object.fromEntries(assets))};`,
  ];
  // Renamed into place, so that a server starting meanwhile never reads half a file.
  const draft = `${OUTPUT}.${process.pid}`;
  writeFileSync(draft, `${lines.join("\n")}\n`);
  renameSync(draft, OUTPUT);
}

async function playgroundPage(files) {
  const define = { COUNTRY: await countryOutline() };
  const scripts = await bundle("src/playground/main.tsx", { define, splitting: true });
  const [style] = await bundle("src/playground/styles/index.css");
  for (const { path, text } of scripts) files.set(`assets/${basename(path)}`, text);
  const main = [...files.keys()].find((name) => name.startsWith("assets/main-"));
  // A relative address would miss the last part of a prefix that is visited with no closing slash.
  const loader = `import(location.origin + location.pathname.replace(/\\/?$/, "/${main}"))`;
  return page("index.html")
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style.text}</style>`)
    .replace(/<script [^>]*>/, () => `<script type="module">${loader}`);
}

/** Swagger UI as its makers built it, with its notices, under names that change with its version. */
function viewerPage(files) {
  const { version } = JSON.parse(read(`${VIEWER}/package.json`));
  const notices = ["NOTICE", "LICENSE", "swagger-ui-bundle.js.LICENSE.txt"];
  const comments = notices.map((name) => read(`${VIEWER}/${name}`).replaceAll("*/", "* /"));
  return page("docs.html").replace(/assets\/([\w.-]+)/g, (_, name) => {
    const notice = name.endsWith(".js") ? `\n/*\n${comments.join("\n")}*/` : "";
    files.set(`assets/${version}-${name}`, read(`${VIEWER}/${name}`) + notice);
    return `assets/${version}-${name}`;
  });
}

function page(name) {
  const icon = `data:image/svg+xml,${encodeURIComponent(read("src/playground/icon.svg"))}`;
  return read(`src/playground/${name}`).replace("icon.svg", () => icon);
}

function isUpToDate() {
  try {
    const [header] = readFileSync(OUTPUT, "utf8").split("\n", 1);
    const builtAt = statSync(OUTPUT).mtimeMs;
    const paths = JSON.parse(header.slice(SOURCES_PREFIX.length));
    return paths.every((path) => statSync(resolve(ROOT, path)).mtimeMs < builtAt);
  } catch {
    return false; // Never built, or a source has gone.
  }
}

async function bundle(entry, options) {
  const { build } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    entryNames: "[name]-[hash]",
    outdir: "assets",
    bundle: true,
    minify: true,
    loader: { ".woff2": "dataurl" },
    format: "esm",
    target: ["chrome123", "firefox120", "safari17.5"],
    metafile: true,
    write: false,
    ...options,
  });
  // Names in angle brackets are esbuild's own, not files.
  for (const path of Object.keys(metafile.inputs)) {
    if (!/^[<(]/.test(path)) sources.add(path.replace(/ with \{.*/, ""));
  }
  return outputFiles;
}

/** The polygons of the United Kingdom, from Natural Earth at 1:50m, as JSON. */
async function countryOutline() {
  const { feature } = await import("topojson-client");
  const world = JSON.parse(read("node_modules/world-atlas/countries-50m.json"));
  const { geometries } = world.objects.countries;
  const country = geometries.find(({ properties }) => properties.name === "United Kingdom");
  const { coordinates } = feature(world, country).geometry;
  const unclosed = coordinates.map((rings) => rings.map((ring) => ring.slice(0, -1)));
  return JSON.stringify(unclosed, (_key, value) =>
    typeof value === "number" ? Number(value.toFixed(4)) : value,
  );
}

function read(path) {
  sources.add(path);
  return readFileSync(resolve(ROOT, path), "utf8");
}

/** Of a page's inline script and style. */
function hashesOf(html) {
  const hashOf = (text) =>
    text ? `'sha256-${createHash("sha256").update(text).digest("base64")}'` : "";
  return {
    script: hashOf(/<script type="module">(.*?)<\/script>/s.exec(html)?.[1]),
    style: hashOf(/<style>(.*?)<\/style>/s.exec(html)?.[1]),
  };
}
