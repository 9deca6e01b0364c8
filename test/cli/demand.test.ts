import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { encodeRequest } from "../../src/client/encode.ts";
import { example, run, scratch } from "./support.ts";

const villages = ["--demand", example("villages.csv")];

test("sites are chosen for demand, saved by name, and scored again", async () => {
  const path = join(scratch(), "plan.csv");
  const sites = ["--sites", example("masts.csv"), "--weight", "population"];
  await run([...villages, ...sites, "-n", "1", "-r", "3km", "--steps", "3", "-o", path]);
  // Gorse and Hazel lie within 3 km of the school.
  expect(readFileSync(path, "utf8")).toContain("9.362,46.845,3000,3,School roof,2390");
  const { stdout } = await run(["evaluate", ...villages, path]);
  expect(JSON.parse(stdout).coverage).toBe(2390 / 6890);
});

test("a file of demand travels to a server as the body", () => {
  const demand = readFileSync(example("villages.csv"));
  expect(encodeRequest({ demand, sites: "demand", n: 2 })).toMatchObject({
    body: demand,
    query: "?sites=demand&n=2&as=demand",
  });
});
