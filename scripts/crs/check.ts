// Compares every system with PROJ, by its code and by each dialect of its definition:
//   python3 scripts/crs/reference.py | node scripts/crs/check.ts
// The first needs GDAL's bindings (Debian's python3-gdal). Fails if any is silently misplaced.
import { createInterface } from "node:readline";
import geodesic from "geographiclib-geodesic";
import { converterOf, FAIR_DATUM_ERROR } from "../../src/earth/crs.ts";
import { UnsupportedSystem } from "../../src/earth/systems/definition.ts";
import { findCrs } from "../../src/earth/systems/find.ts";

const METRES = 30;
/** No datum is farther from WGS84, so no doubt about one excuses more. */
const DATUM_METRES = 3000;
/** From best to worst. `shifted` is where the table has a datum shift and PROJ applies none. */
const VERDICTS = ["near", "shifted", "warned", "refused", "explained", "wrong"];

const EXPLAINED = [
  [/:(4087|32663|54001) /, "older PROJ has only the sphere's formulas for this method"],
  [/:31300 /, "PROJ leaves out the grid's turn, and lands 745 m from EPSG:31370"],
  [/ESRI:(102191|102192|104025) code/, "PROJ's copy of the definition differs from Esri's own"],
  [/:9311 /, "older PROJ takes this spherical method for an ellipsoidal one"],
  [/:4805 /, "older PROJ lacks the shift that EPSG now gives for this place"],
  [/:5[34]029 /, "proj4js has no inverse at the origin, which is then `out-of-range`"],
];

const tally = {};
const refusals = new Set();
for await (const line of createInterface({ input: process.stdin })) {
  const { name, texts, points } = JSON.parse(line);
  for (const [form, text] of Object.entries(texts).filter(([, text]) => text)) {
    const label = `${texts.code} ${form}`;
    const { verdict, metres } = points
      .map((point) => judge(label, text, point))
      .reduce((a, b) => (VERDICTS.indexOf(b.verdict) > VERDICTS.indexOf(a.verdict) ? b : a));
    tally[form] ??= Object.fromEntries(VERDICTS.map((each) => [each, 0]));
    tally[form][verdict]++;
    if (verdict === "wrong") console.log(`${label}: ${Math.round(metres)} m, ${name}`);
  }
}
console.log(`Refused: ${[...refusals].join(", ")}.`);
console.table(tally);
process.exitCode = Object.values(tally).some(({ wrong }) => wrong > 0) ? 1 : 0;

function judge(label, text, { at, place, isShifted }) {
  try {
    const { projection, datumError, doubt } = findCrs(text, at);
    const metres = missOf(converterOf(projection), at, place);
    if (metres <= METRES) return { verdict: "near" };
    if (doubt || (metres <= DATUM_METRES && datumError > FAIR_DATUM_ERROR))
      return { verdict: "warned" };
    if (metres <= DATUM_METRES && datumError >= 0 && !isShifted) return { verdict: "shifted" };
    if (EXPLAINED.some(([labels]) => labels.test(label))) return { verdict: "explained" };
    return { verdict: "wrong", metres };
  } catch (error) {
    if (!(error instanceof UnsupportedSystem)) throw error;
    refusals.add(error.message.replace("the method ", ""));
    return { verdict: "refused" };
  }
}

/** The worse of the way there, and the way back and there again. */
function missOf({ toLonLat, fromLonLat }, at, place) {
  const distances = [toLonLat(...at), toLonLat(...fromLonLat(...place))].map(
    ([lon, lat]) => geodesic.Geodesic.WGS84.Inverse(lat, lon, place[1], place[0]).s12,
  );
  return Math.max(...distances);
}
