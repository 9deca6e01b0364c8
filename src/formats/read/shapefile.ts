import type { Position } from "../../geometry/rings.ts";
import { radiiOfDbase } from "./dbase.ts";
import { show, unreadable, unsupported } from "./errors.ts";
import type { Reading } from "./reading.ts";
import { decodeText } from "./text.ts";
import type { ZipEntry } from "./zip.ts";

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
/** Shape types. Those with heights add 10 and those with measures 20, and all begin alike. */
const SHAPE = { null: 0, point: 1, line: 3, polygon: 5, multiPoint: 8, multiPatch: 31 };

interface Shapefile {
  shp: ZipEntry;
  prj?: ZipEntry;
  dbf?: ZipEntry;
}

/**
 * Reads the shapes of a `.shp`, in the system of its `.prj`. A record's rings are kept together,
 * even-odd; libraries sort them by winding, and lose the holes that they cannot place.
 */
export function readShapefile({ shp, prj, dbf }: Shapefile, reading: Reading): void {
  const bytes = shp.unpack();
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    // Lengths are big-endian, and count 16-bit words.
    const end = 2 * file.getUint32(24);
    if (file.getInt32(0) !== FILE_CODE) throw new RangeError("not a shapefile");
    // Attributes can be far larger than the shapes, so they are unpacked only for radii.
    const radii =
      dbf && reading.wants === "circles" ? radiiOfDbase(dbf.unpack(), reading) : undefined;
    for (let at = HEADER_BYTES, index = 0; at < end; index++) {
      const length = 2 * file.getUint32(at + 4);
      if (at + 8 + length > bytes.length) throw new RangeError("the record passes the end");
      const record = new DataView(bytes.buffer, bytes.byteOffset + at + 8, length);
      reading.feature(`record ${index + 1}`, {}, () => readRecord(record, radii?.(index), reading));
      at += 8 + length;
    }
  } catch (error) {
    // A DataView throws the same for every offset that lies outside its record.
    if (!(error instanceof RangeError)) throw error;
    throw unreadable(reading, `the shapefile ${show(shp.name)} is damaged or cut short.`);
  }

  const system = prj && decodeText(prj.unpack()).trim();
  if (system) reading.declareCrs(system);
  else reading.warn("missing-prj", `${show(shp.name)} has no .prj, so its system is unknown.`);
}

function readRecord(record: DataView, r: unknown, reading: Reading): void {
  const u32 = (at: number) => record.getUint32(at, true);
  const point = (at: number) =>
    reading.position(record.getFloat64(at, true), record.getFloat64(at + 8, true));

  const type = u32(0) === SHAPE.multiPatch ? SHAPE.multiPatch : u32(0) % 10;
  if (type === SHAPE.point) {
    reading.addPoint(point(4), r);
  } else if (type === SHAPE.multiPoint) {
    for (let k = 0; k < u32(36); k++) reading.addPoint(point(40 + 16 * k), r);
  } else if (type === SHAPE.polygon) {
    reading.addPolygon(parts());
  } else if (type === SHAPE.line) {
    for (const line of parts()) reading.addLine(line);
  } else if (type !== SHAPE.null) {
    throw unsupported(reading, `a shape of type ${u32(0)}`, "Export its footprint as polygons.");
  }

  function parts(): Position[][] {
    const partCount = u32(36);
    const paths: Position[][] = [];
    for (let part = 0, k = 0; part < partCount; part++) {
      const end = part + 1 < partCount ? u32(48 + 4 * part) : u32(40);
      if (end < k) throw new RangeError("the parts are out of order");
      const path: Position[] = [];
      for (; k < end; k++) path.push(point(44 + 4 * partCount + 16 * k));
      if (path.length > 0) paths.push(reading.path(path));
    }
    return paths;
  }
}
