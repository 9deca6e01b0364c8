import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { rangeOf } from "../../../test/support/oracle-edges.ts";
import { oracleGroundClearance } from "../../../test/support/oracle-spill.ts";
import type { Bench } from "../../harness/bench.ts";
import { allCountries, type Region } from "../../harness/regions.ts";
import { duration, median, percent } from "../../harness/table.ts";
import { circlesOf } from "./cases.ts";

const MAIN = fileURLToPath(new URL("../../../src/cli/main.ts", import.meta.url));
const VERTICES = { least: 1500, most: 6000 };
const SAMPLE = 40;
const BATCH = 650;
/** In degrees of longitude, at 52° north: about 30 km. */
const WIDTH = 0.44;
const QUESTION = ["-n", "200", "-r", "100m../100m", "--spill", "0"];

/** The command line's `--each`, from its start to its exit, on outlines shrunk to a district's size. */
export async function* districts(bench: Bench) {
  if (!bench.options.all) return;
  const countOf = ({ rings }: Region) => rings.flat().length;
  const sample = bench
    .select(allCountries("10m"), ({ name }) => name)
    .map(shrunk)
    .filter((each) => countOf(each) >= VERTICES.least && countOf(each) <= VERTICES.most)
    .slice(0, SAMPLE);
  const features = sample.map(({ name, rings }) => {
    return { type: "Feature", id: name, geometry: { type: "Polygon", coordinates: rings } };
  });
  const input = JSON.stringify({ type: "FeatureCollection", features });

  const startedAt = performance.now();
  const flags = ["--each", ...QUESTION, "--no-stream"];
  const output = execFileSync(process.execPath, [MAIN, ...flags], { input, stdio: "pipe" });
  const ms = performance.now() - startedAt;

  const results = JSON.parse(String(output));
  // Geodesics are slow, so each district answers for its largest circle and its smallest.
  sample.forEach(({ name, rings }, k) => {
    const circles = circlesOf(results[k]).sort((a, b) => a[2] - b[2]);
    if (oracleGroundClearance(rings, [circles[0], circles[circles.length - 1]]) < 0)
      throw new Error(`${name}: a circle crosses the outline`);
  });
  const row = {
    Districts: sample.length,
    "Vertices, median": median(sample.map(countOf)),
    "Coverage as reported, median": percent(
      median(results.map(({ coverage }: { coverage: number }) => coverage)),
    ),
    Time: duration(ms),
    [`${BATCH}, extrapolated`]: `${((ms * BATCH) / sample.length / 60_000).toFixed(1)} min`,
  };
  yield { title: "Each district apart", note: `\`--each ${QUESTION.join(" ")}\``, rows: [row] };
}

/** A country's longest ring, moved and scaled. */
function shrunk(country: Region): Region {
  const ring = country.rings.reduce((a, b) => (b.length > a.length ? b : a));
  const [[west, east], [south, north]] = [0, 1].map((k) => rangeOf(ring.map((at) => at[k])));
  const scale = WIDTH / Math.max(east - west, north - south);
  const moved = ring.map(([x, y]) => [scale * (x - west), 52 + 0.62 * scale * (y - south)]);
  return { ...country, rings: [moved] };
}
