import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dbf, points, shp, shpParts, UTM_PRJ } from "../formats/samples.ts";
import { scratch, start } from "./support.ts";

test("a loose .shp is read with the files beside it, and --where chooses from it", async () => {
  const folder = scratch();
  const plot = (x) =>
    shpParts(
      5,
      points("0 0, 0 100, 100 100, 100 0").map(([dx, dy]) => [x + dx, 5e6 + dy]),
    );
  const files = {
    "plots.v2.shp": shp(plot(500_000), plot(500_200), plot(500_400)),
    "plots.v2.PRJ": UTM_PRJ,
    "plots.v2.dbf": dbf(["name"], ["a"], ["b"], ["c"]),
    "plots.prj": "of another layer",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const flags = "-n 2 --steps 1 --lanes 1 --where name=a --where name=c".split(" ");
  const { stdout } = await start([join(folder, "plots.v2.shp"), ...flags]).ended;
  const { area, warnings } = JSON.parse(stdout.split("\n")[0]);
  // On its central meridian, UTM shrinks lengths by 0.9996.
  expect(area).toBeCloseTo(2e4 / 0.9996 ** 2, 0);
  expect(warnings).toEqual([]);
});
