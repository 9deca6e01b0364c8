import { ambiguous, show, unsupported } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { readShapefile } from "./shapefile.ts";
import { openZip, type ZipEntry } from "./zip.ts";

/** An archive's shapes are in all its files of the first of these kinds that it has. */
const KINDS = [
  /\.shp$/i,
  /\.kml$/i,
  /\.geojson[ls]?$/i,
  /\.e?wkt$/i,
  /\.(nd)?jsonl?$/i,
  /\.[ct]sv$/i,
  /\.fgb$/i,
  /\.topojson$/i,
  /\.gpx$/i,
  /\.osm$/i,
  /\.e?wkb$/i,
];
/** Beside any other kind, these are notes and licences. */
const PLAIN_TEXT = /\.txt$/i;
const HIDDEN = /(?:^|\/)(?:__MACOSX\/|\.[^./])/i;
const MAX_LAYERS = 1000;

/** Reads a KMZ, zipped shapefiles, or other zipped files, which go to `readFile`. */
export function readArchive(
  bytes: Uint8Array,
  reading: Reading,
  readFile: (bytes: Uint8Array, reading: Reading) => void,
): void {
  const entries = openZip(bytes, reading).filter(({ name }) => !HIDDEN.test(name));
  const byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  let first: { name: string; system: string } | undefined;

  for (const layer of chooseLayers(entries, reading)) {
    const found = reading.count();
    const before = reading.system;
    reading.system = { convention: "planar", isBare: false };
    reading.positionForm = undefined;

    if (KINDS[0].test(layer.name)) {
      const beside = (ending: string) => byName.get(layer.name.toLowerCase().slice(0, -3) + ending);
      readShapefile(layer, beside, reading);
    } else {
      readFile(layer.unpack(), reading);
    }

    // A layer that adds nothing has no say in the coordinate system.
    if (reading.count() === found && first) reading.system = before;
    if (reading.count() === found) continue;
    const { declaredCrs, convention, unit } = reading.system;
    const system = declaredCrs?.replace(/\s/g, "") ?? `${convention} ${unit}`;
    first ??= { name: layer.name, system };
    if (system !== first.system) {
      const names = `${show(first.name)} and ${show(layer.name)}`;
      const detail = `${names} differ in their coordinate systems. Zip one, or reproject them.`;
      throw ambiguous(reading, detail);
    }
  }
}

function chooseLayers(entries: ZipEntry[], reading: Reading): ZipEntry[] {
  const ofKind = (kind: RegExp) => entries.filter(({ name }) => kind.test(name));
  const names = (some: ZipEntry[]) => show(some.map(({ name }) => name));
  if (ofKind(/^xl\/|^content\.xml$/).length > 0) {
    throw unsupported(reading, "a workbook (xlsx or ods)", "Save its sheet as CSV.");
  }
  const [layers = ofKind(PLAIN_TEXT), ...others] = KINDS.map(ofKind).filter((of) => of.length > 0);
  if (layers.length === 0) {
    const fix = "Zip a .shp with its .prj, or a .kml, .geojson, .wkt or .csv file.";
    throw unsupported(reading, `a zip file of ${names(entries)}`, fix);
  }
  if (layers.length > MAX_LAYERS) {
    throw unsupported(reading, `a zip file of over ${MAX_LAYERS} layers`, "Merge them.");
  }
  if (others.length > 0) {
    reading.warn("skipped-files", `read ${names(layers)}, and skipped ${names(others.flat())}.`);
  }
  return layers;
}
