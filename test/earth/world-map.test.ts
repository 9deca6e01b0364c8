import { expect, test } from "vitest";
import { WORLD_MAP } from "../../src/earth/world-map.ts";
import { reporterOf } from "../job/support.ts";
import { oracleContains } from "../support/oracle.ts";
import { pointsOf } from "../support/oracle-flat.ts";

const BELTS = [
  [-10, 10],
  [5, 20],
  [-90, 30],
  [-30, 90],
];

test.for(BELTS)("a belt from %s° to %s° is drawn filled, on one map or two", ([south, north]) => {
  for (const pack of [true, undefined]) {
    const region = { bbox: [-180, south, 180, north] };
    const { start } = reporterOf({ region, crs: "wgs84", r: 5e5, pack, outline: true }).job;
    const rings = WORLD_MAP.outline(start.outline).map(pointsOf);
    for (const lat of [-70, -20, 1, 11, 70]) {
      const { x, y } = WORLD_MAP.disc([33, lat], 0);
      expect(oracleContains(rings, [x, y]), `at ${lat}°`).toBe(lat > south && lat < north);
    }
  }
});
