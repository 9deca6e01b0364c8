import { CircleCoverError } from "../../../contract/errors.ts";
import type { Position } from "../../../geometry/rings.ts";
import { show, unreadable, unsupported } from "../errors.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { decodeText } from "../text.ts";
import { viewOf } from "./bytes.ts";
import { type Attributes, openDbase } from "./dbase.ts";
import { isIndex, startsByIndex, startsByWalking } from "./records.ts";
import type { ZipEntry } from "./zip.ts";

const FILE_CODE = 9994;
/** Shape types. Those with heights add 10 and those with measures 20, and all begin alike. */
const SHAPE = { null: 0, point: 1, line: 3, polygon: 5, multiPoint: 8, multiPatch: 31 };

/** Finds the file of the same name with another ending. */
type Beside = (ending: string) => ZipEntry | undefined;

export function isShapefile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && viewOf(bytes).getInt32(0) === FILE_CODE;
}

/**
 * Reads the live shapes of a `.shp`, in the system of its `.prj`. A record's rings are kept together,
 * even-odd; libraries sort them by winding, and lose the holes that they cannot place.
 */
export function readShapefile(shp: ZipEntry, beside: Beside, reading: Reading): void {
  const bytes = shp.unpack();
  const file = viewOf(bytes);
  const shx = beside("shx");
  const attributesOf = openTable(beside, reading);
  try {
    if (!isShapefile(bytes)) throw new RangeError("not a shapefile");
    if (isIndex(file)) {
      throw unsupported(
        reading,
        "the .shx of a shapefile",
        "Send its .shp, or a zip file of both.",
      );
    }
    let unread = bytes.length;
    const starts = shx ? startsByIndex(viewOf(shx.unpack())) : startsByWalking(file, reading);
    for (const [index, at] of starts) {
      // Lengths are big-endian, and count 16-bit words.
      const length = 2 * file.getUint32(at + 4);
      unread -= 8 + length;
      if (at + 8 + length > bytes.length || unread < 0)
        throw new RangeError("the record passes the end");
      const properties = attributesOf(index);
      if (!properties) continue;
      const record = viewOf(bytes.subarray(at + 8, at + 8 + length));
      reading.feature(`record ${index + 1}`, properties, () =>
        readRecord(record, radiusAmong(Object.entries(properties), reading), reading),
      );
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw unreadable(reading, `the shapefile ${show(shp.name)} is damaged or cut short.`);
  }

  const system = textOf(beside("prj"));
  if (system) reading.declareCrs(system);
  else reading.warn("missing-prj", `${show(shp.name)} has no .prj, so its system is unknown.`);
}

/** A region needs its table only to skip deleted records, so it does without a broken or huge one. */
function openTable(beside: Beside, reading: Reading): Attributes {
  const dbf = beside("dbf");
  const none = () => ({});
  if (!dbf || reading.warnings.some(({ code }) => code === "table-not-read")) return none;
  try {
    return openDbase(dbf.unpack(), textOf(beside("cpg")));
  } catch (error) {
    const fault =
      error instanceof CircleCoverError
        ? error
        : unreadable(reading, `the table ${show(dbf.name)} is damaged.`);
    if (!reading.wantsArea || reading.selection) throw fault;
    const why = fault.status === 413 ? "too large" : "damaged";
    reading.warn(
      "table-not-read",
      `${show(dbf.name)} is ${why}, so records that it marks as deleted were kept.`,
    );
    return none;
  }
}

function textOf(file?: ZipEntry): string | undefined {
  return file && decodeText(file.unpack()).trim();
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
