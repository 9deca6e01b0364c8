// Rewrites data/*.tsv from PROJ's database: what Esri's list of coordinate systems lacks.
// Needs `projinfo` on the PATH, and takes about a minute.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { keyOf } from "../../src/earth/systems/definition.ts";
import { esriSystems } from "./esri.mjs";

/** In metres. On the ellipsoid of WGS84, a datum that is no farther from it is taken for it. */
const NEGLIGIBLE = 5;
/** EPSG's figure for an accuracy that is not known. */
const UNKNOWN_ACCURACY = 999;
/** Steps that `towgs84` cannot state. A prime meridian near 0 is a turn of the longitudes. */
const BEYOND_HELMERT = /grid|offset|tinshift|horner|defmodel|pm=-?0\./;
const ARC_SECOND = Math.PI / 648_000;

const projinfo = (...flags) => execFileSync("projinfo", flags, { stdio: "pipe" }).toString();
const paths = projinfo("--searchpaths").split("\n");
const database = new DatabaseSync(paths.map((path) => join(path, "proj.db")).find(existsSync));
const select = (query, ...values) => database.prepare(query).all(...values);

write("systems", "code, then area of use and definition, or its horizontal part's code", [
  ...missingSystems().map(systemRow),
  ...select("SELECT code, horiz_crs_code FROM compound_crs").map(Object.values),
]);
write(
  "datums",
  "names, semi-major axis, then each shift's area, accuracy and towgs84",
  datumRows(),
);

function write(name, columns, rows) {
  const [{ value }] = select("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'");
  const lines = [
    `# From the EPSG Dataset ${value} (IOGP) and Esri, through PROJ, by scripts/crs/update.ts.`,
    `# Columns: ${columns}.`,
    ...rows.map((row) => row.join("\t")),
  ];
  writeFileSync(new URL(`../../data/${name}.tsv`, import.meta.url), `${lines.join("\n")}\n`);
}

/** Esri gives some retired codes the definitions of their successors, so those come from here. */
function missingSystems() {
  const epsg = esriSystems().filter(({ authority }) => authority === "EPSG");
  const listed = new Set(epsg.map(({ wkid }) => wkid));
  const systems = select(`SELECT code, deprecated FROM crs_view
    WHERE auth_name = 'EPSG' AND (type = 'projected' OR type LIKE 'geographic%')`);
  return systems.filter(({ code, deprecated }) => deprecated || !listed.has(Number(code)));
}

function systemRow({ code }) {
  const wkt = projinfo("-q", "-o", "WKT2:2019", `EPSG:${code}`);
  const datum = keyOf(/(?:DATUM|ENSEMBLE)\["(.*?)"/.exec(wkt)[1]);
  // A PROJ string loses the turn of Belgium's old grid, the axes of Austria's cadastre, a
  // sphere that stands in for the ellipsoid, and coordinates in grads.
  if (
    /2SP Belgium|Cassini.*southing|Cylindrical \(Spherical|^\s*GEOGCRS.*AXIS.*"grad"/s.test(wkt)
  ) {
    return [code, areaOf(wkt).join(" "), wkt.trim().replace(/\n\s*/g, "")];
  }
  // A method that PROJ cannot write keeps its name, to be refused by.
  const method = `+proj=${/METHOD\["(.*?)"/.exec(wkt)?.[1].replaceAll(" ", "_")}`;
  const terms = /\+proj=.*/.exec(projinfo("-o", "PROJ", `EPSG:${code}`))?.[0] ?? method;
  const kept = terms.replace(/ \+(towgs84|nadgrids|type|no_defs|vunits)\S*/g, "");
  return [code, areaOf(wkt).join(" "), kept.includes("+datum") ? kept : `${kept} +datum=${datum}`];
}

/** West, south, east and north of the outermost object, whose usage comes last. */
function areaOf(wkt) {
  const box = [...wkt.matchAll(/BBOX\[(.*?)\]/g)].at(-1)?.[1] ?? "-90,-180,90,180";
  const [south, west, north, east] = box.split(",").map(Number);
  return [west, south, east, north];
}

function datumRows() {
  const datums = select(`SELECT d.auth_name, d.code, d.name, e.semi_major_axis * u.conv_factor AS a
    FROM geodetic_datum d
    JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code
    JOIN unit_of_measure u ON u.auth_name = e.uom_auth_name AND u.code = e.uom_code
    WHERE d.auth_name IN ('EPSG', 'ESRI') AND e.celestial_body_code = 'EARTH'
    ORDER BY d.deprecated, d.auth_name, d.code`);
  const named = datums.map((datum) => {
    const systems = select(
      `SELECT auth_name, code, name FROM geodetic_crs WHERE type = 'geographic 2D'
        AND datum_auth_name = ? AND datum_code = ? ORDER BY deprecated, auth_name, code`,
      datum.auth_name,
      datum.code,
    );
    const others = [
      ...keysOf("geodetic_datum", datum),
      ...systems.flatMap((system) => keysOf("geodetic_crs", system)),
    ];
    return { ...datum, systems, formal: keysOf("geodetic_datum", datum, "ESRI%"), others };
  });
  // A short name such as "Camacupa" may stand for two datums, and then stands for neither.
  const isOwn = (key) => named.filter(({ others }) => others.includes(key)).length === 1;
  return named.flatMap(({ a, systems, formal, others }) => {
    const shifts = systems.slice(0, 1).flatMap(shiftsOf);
    const isModern = Math.abs(a - 6_378_137) < 1;
    const matters = ({ terms }) => !isModern || Math.hypot(...terms.slice(0, 3)) > NEGLIGIBLE;
    if (!shifts.some(matters)) return [];
    const keys = new Set([...formal, ...others.filter(isOwn)]);
    const cells = shifts.map(({ area, accuracy, terms }) => [...area, accuracy, terms].join(" "));
    return [[[...keys].join(" "), Math.round(a), ...cells]];
  });
}

function keysOf(table, { auth_name, code, name }, source = "%") {
  const query = `SELECT alt_name FROM alias_name
    WHERE table_name = ? AND auth_name = ? AND code = ? AND source LIKE ?`;
  const aliases = select(query, table, auth_name, code, source).map(({ alt_name }) => alt_name);
  return [name, ...aliases].map(keyOf);
}

/** Those that need no grid, as PROJ prefers them: onshore, then accurate, then local. */
function shiftsOf({ auth_name, code }) {
  const flags = "-t EPSG:4326 --spatial-test intersects --hide-ballpark -o PROJ,WKT2:2019";
  const report = projinfo("-s", `${auth_name}:${code}`, "--single-line", ...flags.split(" "));
  const size = ([west, south, east, north]) =>
    (east - west + (east < west) * 360) * (north - south);
  return report
    .split(/^Operation No.*\s+/m)
    .slice(1)
    .map((text) => ({ text, title: text.split("\n")[0], pipeline: /^\+proj.*/m.exec(text)?.[0] }))
    .filter(({ pipeline }) => pipeline && !BEYOND_HELMERT.test(pipeline))
    .map(({ text, title, pipeline }) => ({
      area: areaOf(text),
      accuracy: Number(/, ([\d.]+) m,/.exec(title)?.[1] ?? UNKNOWN_ACCURACY),
      isOffshore: title.includes("- offshore"),
      terms: towgs84Of(pipeline),
    }))
    .sort(
      (a, b) =>
        a.isOffshore - b.isOffshore || a.accuracy - b.accuracy || size(a.area) - size(b.area),
    );
}

/** Helmert steps are small enough to be added up. */
function towgs84Of(pipeline) {
  const steps = pipeline.split("+step").filter((step) => /helmert|molobadekas/.test(step));
  const sum = steps
    .map(helmertOf)
    .reduce((total, terms) => total.map((value, k) => value + terms[k]), Array(7).fill(0))
    .map((value) => Number(value.toFixed(4)));
  return sum.slice(3).some(Boolean) ? sum : sum.slice(0, 3);
}

/** In the position vector convention, and about the Earth's centre. */
function helmertOf(step) {
  const term = (name) => Number(new RegExp(`\\+${name}=(\\S+)`).exec(step)?.[1] ?? 0);
  const turn = step.includes("coordinate_frame") ? -1 : 1;
  const angles = ["rx", "ry", "rz"].map((name) => turn * term(name));
  const [rx, ry, rz] = angles.map((angle) => angle * ARC_SECOND);
  const [px, py, pz] = ["px", "py", "pz"].map(term);
  const scale = term("s") / 1e6;
  const x = term("x") - (scale * px - rz * py + ry * pz);
  const y = term("y") - (rz * px + scale * py - rx * pz);
  const z = term("z") - (rx * py - ry * px + scale * pz);
  return [x, y, z, ...angles, term("s")].map((value) => (step.includes("+inv") ? -value : value));
}
