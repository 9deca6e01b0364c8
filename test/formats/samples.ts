import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { serialize } from "flatgeobuf/lib/mjs/geojson/featurecollection.js";

/** `"0 0, 4 0"` gives `[[0, 0], [4, 0]]`. */
export const points = (text) => text.split(",").map((pair) => pair.trim().split(" ").map(Number));

export const FIELD = points("-6.5 51, -6.25 51, -6.25 51.75, -6.5 51.75, -6.5 51");
export const POND = points("-6.4 51.2, -6.3 51.2, -6.3 51.3, -6.4 51.2");
export const ISLAND = points("1 2, 3 2, 3 4.5, 1 2");

export const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: "FeatureCollection", features });

export const wktRing = (ring) => `(${ring.map((vertex) => vertex.join(" ")).join(", ")})`;

export const kmlRing = (ring) =>
  `<LinearRing><coordinates>\n${ring.join(" ")}\n</coordinates></LinearRing>`;
export const kmlPolygon = (outer, ...holes) =>
  `<Polygon><outerBoundaryIs>${kmlRing(outer)}</outerBoundaryIs>${holes
    .map((hole) => `<innerBoundaryIs>${kmlRing(hole)}</innerBoundaryIs>`)
    .join("")}</Polygon>`;
export const kml = (...placemarks) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${placemarks
    .map((content) => `<Placemark>${content}</Placemark>`)
    .join("\n")}</Document></kml>\n`;

/** FIELD in each text format, under a name that is not ASCII. */
export const TEXTS = {
  geojson: JSON.stringify(collection(feature("Polygon", [FIELD], { name: "Mühle" })), null, 1),
  rings: JSON.stringify([FIELD], null, 1),
  wkt: `SRID=4326;POLYGON (\n${wktRing(FIELD)}\n)\n`,
  kml: kml(`<name>Mühle</name>${kmlPolygon(FIELD)}`),
  csv: `note,lon,lat\n${FIELD.map((vertex) => `Mühle,${vertex}\n`).join("")}`,
  "csv of WKT": `name,WKT\nMühle,"POLYGON (${wktRing(FIELD)})"\n`,
};

export const utf8 = (text) => strToU8(text);
/** One byte a character, so `\x95` in the text is the byte 0x95. */
export const rawBytes = (text) => Uint8Array.from(Buffer.from(text, "latin1"));
export const utf16le = (text) => Uint8Array.from(Buffer.from(text, "utf16le"));
export const utf16be = (text) => Uint8Array.from(Buffer.from(text, "utf16le").swap16());

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === "string" ? utf8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: "2020-06-01", ...options });
}

export const UTM_PRJ =
  'PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",' +
  'SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],' +
  'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],' +
  'PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],' +
  'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

const int32 = (...values) => Buffer.from(Int32Array.from(values).buffer);
const float64 = (...values) => Buffer.from(Float64Array.from(values).buffer);

export const shpPoint = (position) => Buffer.concat([int32(1), float64(...position)]);
export const shpNull = () => int32(0);

/** A polygon (type 5), a line (3), or either with heights (15, 13). */
export function shpParts(type, ...parts) {
  const vertices = parts.flat();
  const starts = parts.map((_, k) => parts.slice(0, k).flat().length);
  const heights = type > 10 ? [0, 9, ...vertices.map(() => 9)] : [];
  return Buffer.concat([
    int32(type),
    float64(0, 0, 0, 0),
    int32(parts.length, vertices.length, ...starts),
    float64(...vertices.flat(), ...heights),
  ]);
}

export function shp(...shapes) {
  const records = shapes.flatMap((shape, k) => [int32(k + 1, shape.length / 2).swap32(), shape]);
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  return Uint8Array.from(file);
}

/** A dBASE table whose fields are all twelve characters wide. */
export function dbf(names, ...rows) {
  const header = Buffer.alloc(32 * (names.length + 1) + 1);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + 12 * names.length, 10);
  names.forEach((name, k) => {
    header.write(name, 32 * (k + 1));
    header[32 * (k + 1) + 16] = 12;
  });
  header[header.length - 1] = 0x0d;
  const records = rows.map((row) => ` ${row.map((cell) => `${cell}`.padStart(12)).join("")}`);
  return Uint8Array.from(Buffer.concat([header, Buffer.from(records.join(""))]));
}

/** The index of a `.shp`, listing the records that are live, by their places in the file. */
export function shx(shapes, live = shapes.map((_, k) => k)) {
  const startOf = (k) => shapes.slice(0, k).reduce((sum, shape) => sum + 8 + shape.length, 100);
  const entries = live.map((k) => int32(startOf(k) / 2, shapes[k].length / 2).swap32());
  const file = Buffer.concat([shp(), ...entries]);
  file.writeInt32BE(file.length / 2, 24);
  return Uint8Array.from(file);
}

/** WKB: `type` with its flags, then counts, positions and whole geometries, as they are nested. */
export function wkb(type, content, { bigEndian = false, srid, extra = [] } = {}) {
  const word = (value) => (bigEndian ? int32(value).swap32() : int32(value));
  function bytesOf(value) {
    if (value instanceof Uint8Array) return value;
    if (typeof value[0] !== "number")
      return Buffer.concat([word(value.length), ...value.map(bytesOf)]);
    return bigEndian ? float64(...value, ...extra).swap64() : float64(...value, ...extra);
  }
  const head = srid === undefined ? [word(type)] : [word(type | 0x20000000), word(srid)];
  return Uint8Array.from(Buffer.concat([Buffer.of(bigEndian ? 0 : 1), ...head, bytesOf(content)]));
}
export const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** FIELD with POND, named "Mühle", and ISLAND, named "Isle", as GDAL 3.6 writes them, with an index. */
export const FLATGEOBUF = Uint8Array.from(readFileSync(new URL("fields.fgb", import.meta.url)));

export const latLon = (ring) => ring.map(([lon, lat]) => ({ lat, lon }));
export const gpxSegment = (ring) =>
  `<trkseg>\n${ring.map(([lon, lat]) => `<trkpt lat="${lat}" lon="${lon}"><ele>9</ele></trkpt>\n`).join("")}</trkseg>`;
export const gpx = (content) => `<?xml version="1.0"?>\n<gpx version="1.1">${content}</gpx>\n`;

export const topology = (arcs, ...geometries) => ({
  type: "Topology",
  arcs,
  objects: { fields: { type: "GeometryCollection", geometries } },
});

/** A way by reference, and its nodes. */
export function osmXml(ring, tags = '<tag k="landuse" v="meadow"/>') {
  const ids = ring.map((vertex) => ring.findIndex((other) => `${other}` === `${vertex}`));
  const nodes = [...new Set(ids)].map(
    (id) => `<node id="${id}" lat="${ring[id][1]}" lon="${ring[id][0]}"/>\n`,
  );
  return `<osm version="0.6"><note>ODbL</note>\n${nodes.join("")}<way id="1">${ids.map((id) => `<nd ref="${id}"/>`).join("")}${tags}</way></osm>`;
}

/** A ring in each of the formats that maps and databases send. */
export const REPLIES = {
  TopoJSON: (ring) => topology([ring], { type: "Polygon", arcs: [[0]] }),
  "Esri JSON": (ring) => ({ features: [{ attributes: { id: 1 }, geometry: { rings: [ring] } }] }),
  Nominatim: (ring) => [
    {
      display_name: "A field",
      lat: "1",
      lon: "2",
      geojson: { type: "Polygon", coordinates: [ring] },
    },
  ],
  Overpass: (ring) => ({
    elements: [{ type: "way", id: 1, tags: { landuse: "meadow" }, geometry: latLon(ring) }],
  }),
  "OSM XML": osmXml,
  GPX: (ring) => gpx(`<trk><name>Mühle</name>${gpxSegment(ring)}</trk>`),
  WKB: (ring) => wkb(3, [ring]),
  "hexadecimal EWKB": (ring) => hex(wkb(3, [ring], { srid: 4326 })),
  FlatGeobuf: (ring) => serialize(collection(feature("Polygon", [ring], { name: "Mühle" }))),
  "a loose .shp": (ring) => shp(shpParts(5, ring)),
  "named positions": latLon,
  "degrees with hemispheres": (ring) =>
    ring.map(([x, y]) => `${y}° N ${Math.abs(x)}° ${x < 0 ? "W" : "E"}\n`).join(""),
  "GeoJSON in a table": (ring) =>
    `name;geometry\na;${JSON.stringify({ type: "Polygon", coordinates: [ring] })}`,
};
