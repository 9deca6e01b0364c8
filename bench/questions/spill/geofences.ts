import { readFileSync } from "node:fs";
import { join } from "node:path";
import { oracleCoverage } from "../../../test/support/oracle.ts";
import { conformalMap } from "../../../test/support/oracle-earth.ts";
import type { Points } from "../../../test/support/oracle-edges.ts";
import { oracleSpill } from "../../../test/support/oracle-metrics.ts";
import { oracleGroundClearance } from "../../../test/support/oracle-spill.ts";
import type { Bench } from "../../harness/bench.ts";
import { country, onEarth, type Region } from "../../harness/regions.ts";
import { duration, percent, type Row } from "../../harness/table.ts";
import { solved } from "./cases.ts";

interface Case {
  region: Region;
  fields: { r: string; n?: number; spill?: number; target?: number };
  slow?: boolean;
}

const WHOLE_KM = "1km..80km/1km";
/** In degrees: an edge this short is as good as straight on the oracle's map. */
const STRAIGHT = 0.02;

/** Requests on the Earth as platforms make them, and the largest that are taken. */
export async function* geofences(bench: Bench) {
  const rows: Row[] = [];
  for (const each of bench.select(casesWith(bench.options.geofences), nameOf)) {
    const { region, fields } = each;
    const { circles, firstMs, resultMs } = await solved(bench, region, fields);
    if (fields.spill === 0 && oracleGroundClearance(region.rings, circles) < 0)
      throw new Error(`${nameOf(each)}: a circle crosses the outline`);
    const [rings, discs] = onOraclesMap(region, circles);
    rows.push({
      Case: nameOf(each),
      Circles: circles.length,
      Coverage: percent(oracleCoverage(rings, discs), 2),
      Spill: percent(Math.max(0, oracleSpill(rings, discs)), 2),
      "First layout": duration(firstMs),
      Result: duration(resultMs),
    });
  }
  const note = "Areas are the oracle's, on a conformal map. No spill is checked by geodesics.";
  yield { title: "Geofences", note, rows };
}

function casesWith(folder?: string): Case[] {
  const region = country("Switzerland");
  const own: Case[] = [
    { region, fields: { n: 200, r: WHOLE_KM, spill: 0 } },
    { region, fields: { n: 200, r: WHOLE_KM }, slow: true },
    { region, fields: { r: WHOLE_KM, spill: 0, target: 0.95 }, slow: true },
    { region, fields: { r: WHOLE_KM, spill: 0.05 }, slow: true },
    { region, fields: { n: 2000, r: "0..", spill: 0 }, slow: true },
    { region, fields: { n: 2000, r: "0.." }, slow: true },
    { region, fields: { n: 5000, r: "..4km", spill: 0 }, slow: true },
  ];
  if (!folder) return own;
  const [district, campus] = ["district", "campus"].map((name) =>
    onEarth(name, JSON.parse(readFileSync(join(folder, `${name}.geojson`), "utf8"))),
  );
  return [
    { region: district, fields: { n: 200, r: WHOLE_KM, spill: 0 } },
    { region: district, fields: { n: 25, r: WHOLE_KM, spill: 0 } },
    { region: campus, fields: { n: 5, r: "0.." } },
    ...own,
  ];
}

function nameOf({ region, fields }: Case): string {
  const given = Object.entries(fields).map(([field, value]) => `${field} = ${value}`);
  return [region.name, ...given].join(", ");
}

/** Radii are taken as they are, which errs by the map's scale: 2e-4 at 180 km from its middle. */
function onOraclesMap({ rings }: Region, circles: Points): [Points[], Points] {
  const { toPlane } = conformalMap(rings);
  const densified = rings.map((ring) =>
    ring.slice(1).flatMap(([x, y], k) => {
      const [dx, dy] = [ring[k][0] - x, ring[k][1] - y];
      const length = Math.ceil(Math.hypot(dx, dy) / STRAIGHT);
      return Array.from({ length }, (_, at) => {
        const back = 1 - at / length;
        return toPlane([x + back * dx, y + back * dy]);
      });
    }),
  );
  return [densified, circles.map((circle) => [...toPlane(circle), circle[2]])];
}
