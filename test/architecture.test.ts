import { globSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { GOALS } from "../src/questions/goals.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const SOURCES = globSync("{src,workers}/**/*.{ts,tsx}", { cwd: ROOT })
  .filter((path) => !path.includes(".generated."))
  .map((path) => ({
    path: path.replaceAll("\\", "/"),
    text: readFileSync(join(ROOT, path), "utf8"),
  }));

/** A folder may import only from those in rows before its own. */
const LAYERS = [
  ["contract", "geometry"],
  ["earth", "formats", "search"],
  ["questions"],
  ["job"],
  ["pool"],
  ["client"],
  ["playground"],
  ["http"],
  ["workers"],
  ["library"],
  ["cli"],
];

const folderOf = (path) => path.replace(/^src\//, "").split("/")[0];
const layerOf = (path) => LAYERS.findIndex((row) => row.includes(folderOf(path)));

const IMPORTS = SOURCES.flatMap(({ path, text }) =>
  [...text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g)].map(([, target]) => ({
    from: path,
    to: posix.join(posix.dirname(path), target),
  })),
).filter(({ from, to }) => folderOf(from) !== folderOf(to) && /^(src|workers)\//.test(to));

test("every folder has a layer", () => {
  expect(SOURCES.map(({ path }) => path).filter((path) => layerOf(path) < 0)).toEqual([]);
});

test("imports between folders point one way", () => {
  expect(IMPORTS.length).toBeGreaterThan(100);
  expect(IMPORTS.filter(({ from, to }) => layerOf(to) >= layerOf(from))).toEqual([]);
});

test("questions know neither files nor the Earth", () => {
  const ofQuestions = IMPORTS.filter(({ from }) => folderOf(from) === "questions");
  expect(ofQuestions.filter(({ to }) => ["earth", "formats"].includes(folderOf(to)))).toEqual([]);
});

test("only questions test a goal's name", () => {
  const name = `"(?:${Object.keys(GOALS).join("|")})"`;
  const comparison = new RegExp(`[gG]oal\\w* [=!]== ${name}|case ${name}|\\}\\[[\\w.?]*goal\\b`);
  const guilty = SOURCES.filter(({ text }) => comparison.test(text));
  expect(new Set(guilty.map(({ path }) => folderOf(path)))).toEqual(new Set(["questions"]));
});

test("each exported name has one home", () => {
  const declaration = /^export (?:async )?(?:type|interface|class|const|function\*?) (\w+)/gm;
  const declared = SOURCES.flatMap(({ path, text }) =>
    // Overloads declare a name more than once.
    [...new Set([...text.matchAll(declaration)].map(([, name]) => name))].map((name) => ({
      name,
      path,
    })),
  );
  const homes = Map.groupBy(declared, ({ name }) => name);
  expect([...homes.values()].filter((each) => each.length > 1)).toEqual([]);
});

test("private members are spelled one way", () => {
  expect(SOURCES.filter(({ text }) => text.includes("this.#")).map(({ path }) => path)).toEqual([]);
});
