import fc from "fast-check";
import { expect, test } from "vitest";
import { CircleCoverError } from "../../src/contract/errors.ts";
import {
  dbf,
  FIELD,
  FLATGEOBUF,
  POND,
  REPLIES,
  shp,
  shpParts,
  shpPoint,
  shx,
  TEXTS,
  utf8,
  zip,
} from "./samples.ts";
import { circles, region, shapes } from "./support.ts";

const TOKENS = [
  ...'[]{}()<>",;:\t\n\\-.0e \0é',
  ...["1e308", "1e999", "NaN", "null", "[]", "{}", "EMPTY", "SRID=", "&#0;", "<![CDATA[", "#"],
  ...['"__proto__":', '"crs":', '"radii":', "</Polygon>", "<Point>", "sep=", "\xff\xff\xff\x7f"],
];
const TEXT_FILES = [
  ...Object.values(TEXTS),
  "Masts\nring;x;y;radius (km);crs\n1;1,5;2;3;32633\n1;4;5,25;6;32633\n1;7;1;2 km;32633\n",
  '{"type":"start","crs":"wgs84"}\n{"type":"result","radii":[1,2],"centers":[[1,2],[3,4]]}\n',
  '{"polyline":"_p~iF~ps|U_ulLnnqC_mqNvxq`@"}',
  "0 0 1\n4.5 0 1\n4 4 1\n",
  "[(0, 0), (4.5, 0), (4, 4)]",
  "0.5,0|4.5,0|4,4",
].map(utf8);
const RECORDS = [shpParts(5, FIELD, POND), shpPoint([1, 2]), shpParts(13, POND)];
const SHP = shp(...RECORDS);
const bytesOf = (file) =>
  file instanceof Uint8Array ? file : utf8(typeof file === "string" ? file : JSON.stringify(file));
const SMALL_FILES = [
  '{"bbox":[0,1,2,3]}',
  '{"circle":[0,1,"2km"]}',
  "lat,ns,lon,min,ew\n1°30′,N,2,5,W\n2°,N,3,6,W\n2°1′9″,S,1,7,E\n",
].map(utf8);
const DBF = dbf(["id", "radius"], [1, 2], [2, 3], [3, 4]);

const insertion = fc.oneof(
  fc.constantFrom(...TOKENS).map((token) => [...Buffer.from(token, "latin1")]),
  fc.array(fc.nat(255), { maxLength: 3 }),
);
const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  drop: fc.constantFrom(0, 0, 1, 1, 4, 20, "as many", "as many", 9999),
  insertion,
});

function mangled(...files) {
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...files), edits).map(([file, edits]) => {
    const bytes = [...file];
    for (const { at, drop, insertion } of edits) {
      const count = drop === "as many" ? insertion.length : drop;
      bytes.splice(at % (bytes.length + 1), count, ...insertion);
    }
    return Uint8Array.from(bytes);
  });
}

const { node } = fc.letrec((tie) => {
  const types =
    "Feature FeatureCollection Polygon MultiPoint Point start Topology way relation".split(" ");
  const keys =
    "features geometry coordinates properties crs center centers r radii best polyline bbox circle " +
    "lat lng objects arcs rings attributes elements members nodes tags display_name boundingbox";
  return {
    node: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.double(), fc.constantFrom(null, true, "", "5", [1, 2], FIELD, [FIELD])),
      fc.array(tie("node"), { maxLength: 3 }),
      fc
        .tuple(
          fc.constantFrom(...types, undefined),
          fc.dictionary(fc.constantFrom(...keys.split(" ")), tie("node"), { maxKeys: 4 }),
        )
        .map(([type, members]) => ({ type, ...members })),
    ),
  };
});

const isPosition = (position) => position.length === 2 && position.every(Number.isFinite);
const isRing = (ring) => ring.length >= 3 && ring.every(isPosition);
const isCircle = ({ center, r = 1 }) => isPosition(center) && r >= 0 && Number.isFinite(r);
const CHECKS = [
  (input) => region(input).polygons.flat().every(isRing),
  (input) => {
    const { lines, points, discs } = shapes(input, { buffered: true });
    return [...lines.flat(), ...points].every(isPosition) && discs.every(isCircle);
  },
  (input) => circles(input).circles.every(isCircle),
];

test.each([
  ["text", mangled(...TEXT_FILES), 2500],
  ["a zip file", mangled(zip({ "a.shp": SHP, "a.dbf": DBF }), zip({ "a.kml": TEXTS.kml })), 400],
  [
    "a .shp in a sound zip",
    mangled(SHP).map((bytes) => zip({ "a.shp": bytes }, { level: 0 })),
    400,
  ],
  [
    "a .dbf in a sound zip",
    mangled(DBF).map((bytes) => zip({ "a.shp": SHP, "a.dbf": bytes }, { level: 0 })),
    200,
  ],
  [
    "a .shx in a sound zip",
    mangled(shx(RECORDS)).map((bytes) => zip({ "a.shp": SHP, "a.shx": bytes }, { level: 0 })),
    100,
  ],
  ...Object.entries(REPLIES).map(([name, write]) => [name, mangled(bytesOf(write(FIELD))), 300]),
  ["FlatGeobuf with an index", mangled(FLATGEOBUF), 400],
  ["boxes, circles and angles", mangled(...SMALL_FILES), 400],
  ["parsed JSON", node, 1500],
])("mangled %s gives finite shapes or a short refusal", (_, inputs, numRuns) => {
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(inputs, (input) => {
    for (const isSound of CHECKS) {
      try {
        if (!isSound(input)) return false;
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof CircleCoverError)) throw error;
        if (error.status >= 500 || error.detail.length > 600) return false;
        outcomes.refused++;
      }
    }
    return true;
  });
  fc.assert(property, { seed: 1, numRuns });
  // Edits that always, or never, broke the file would show little.
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(10);
});
