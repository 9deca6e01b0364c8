import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { evaluationTable, summary } from "../../src/cli/wording.ts";
import { evaluateRequestSchema, solveRequestSchema } from "../../src/contract/request.ts";

const program = createProgram();
const [evaluate] = program.commands;

test.each([
  ["solve", program, solveRequestSchema],
  ["evaluate", evaluate, evaluateRequestSchema],
])("%s has a flag for each field of its request", (_, command, schema) => {
  const flags = command.options.map((option) => option.attributeName());
  expect(Object.keys(schema.shape).filter((field) => !flags.includes(field))).toEqual(["region"]);
});

test("the manual has every flag", () => {
  const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
  const flags = [program, ...program.commands].flatMap(({ options }) => options);
  const names = flags.map(({ long, short }) => long ?? short);
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
});

test("flags become the values that a request holds", () => {
  const command = createProgram();
  command.parseOptions(["--radii", "3,2.5km", "--seed", "-4", "--iqpd", '{"friction":1}']);
  expect(command.opts()).toMatchObject({ radii: [3, "2.5km"], seed: -4, iqpd: { friction: 1 } });
});

test.each(["-r", "--radius"])("%s sets r, not radii", (flag) => {
  const command = createProgram();
  command.parseOptions([flag, "25km"]);
  expect(command.opts()).toEqual({ r: "25km", stream: true });
});

test("a layout with a gap never reads as fully covered", () => {
  const almost = { n: 1, r: 2500, coverage: 1, fullCover: false, bound: 1 };
  const start = { goal: "coverage", crs: "wgs84" };
  expect(summary(start, { ...almost, stop: "budget", elapsedMs: 1234 })).toBe(
    "1 circle · radius 2.5 km · 100% covered, with no proof of full cover\n" +
      "Stopped after 1.2 s.",
  );
  const metrics = { minGap: null, uniformity: 1, distribution: 1 };
  const table = evaluationTable({ ...almost, coverage: 0.999999, coverRadius: 3, metrics });
  expect(table).toMatch(/^coverage +99\.99%\nfull cover +no\n/);
});
