import { ByteBuffer } from "flatbuffers";
import type { ColumnMeta } from "flatgeobuf/lib/mjs/column-meta.js";
import { ColumnType } from "flatgeobuf/lib/mjs/flat-geobuf/column-type.js";
import { Feature } from "flatgeobuf/lib/mjs/flat-geobuf/feature.js";
import type { Geometry } from "flatgeobuf/lib/mjs/flat-geobuf/geometry.js";
import { GeometryType } from "flatgeobuf/lib/mjs/flat-geobuf/geometry-type.js";
import { Header } from "flatgeobuf/lib/mjs/flat-geobuf/header.js";
import { parseProperties } from "flatgeobuf/lib/mjs/generic/feature.js";
import { calcTreeSize } from "flatgeobuf/lib/mjs/packedrtree.js";
import { CircleCoverError } from "../../../contract/errors.ts";
import type { Position } from "../../../geometry/rings.ts";
import { checkNesting, unreadable, unsupported } from "../errors.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { viewOf } from "./bytes.ts";

const MAGIC_BYTES = 8;
const MAX_COLUMNS = 16_384;
/** A name is looked at again for each feature. */
const MAX_NAME = 256;

export function isFlatGeobuf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 7)) === "fgb\x03fgb";
}

/** Walks the file with the library's tables. Its own walk is asynchronous, and believes every count. */
export function readFlatGeobuf(bytes: Uint8Array, reading: Reading): void {
  let at = MAGIC_BYTES;
  /** Tables may point at each other's bytes, so what they hold is charged against their size. */
  let allowance = 0;
  try {
    const header = Header.getSizePrefixedRootAsHeader(nextTable());
    declareSystem(header, reading);
    const columns = columnsOf(header);
    const stated = Number(header.featuresCount());
    if (header.indexNodeSize() > 0 && stated > 0)
      at += calcTreeSize(stated, header.indexNodeSize());
    let count = 0;
    while (at < bytes.length) {
      const feature = Feature.getSizePrefixedRootAsFeature(nextTable());
      const properties = parseProperties(feature, columns);
      const geometry = feature.geometry();
      reading.feature(`feature ${++count}`, properties, () => {
        if (geometry)
          addGeometry(
            geometry,
            header.geometryType(),
            radiusAmong(Object.entries(properties), reading),
            1,
          );
        else
          reading.warn(
            "empty-feature",
            `skipped features with no geometry, from feature ${count}.`,
          );
      });
    }
    if (count < stated) throw new RangeError("features are missing");
  } catch (error) {
    if (error instanceof CircleCoverError) throw error;
    throw unreadable(reading, "the FlatGeobuf file is damaged or cut short.");
  }

  /** A copy, so that its numbers are aligned and no offset reaches another table. */
  function nextTable(): ByteBuffer {
    allowance = 4 + viewOf(bytes).getUint32(at, true);
    if (at + allowance > bytes.length) throw new RangeError("the table passes the end");
    at += allowance;
    return new ByteBuffer(new Uint8Array(bytes.subarray(at - allowance, at)));
  }

  function charge(size: number): void {
    allowance -= size;
    if (allowance < 0) throw new RangeError("the table holds more than its size");
  }

  function columnsOf(header: Header): ColumnMeta[] {
    if (header.columnsLength() > MAX_COLUMNS) throw new RangeError("too many columns");
    return Array.from({ length: header.columnsLength() }, (_, k) => {
      const column = header.columns(k);
      const name = column?.name() ?? "";
      charge(name.length);
      // The library would parse JSON without a limit.
      const type = column?.type() === ColumnType.Json ? ColumnType.String : column?.type();
      return { name: name.slice(0, MAX_NAME), type } as ColumnMeta;
    });
  }

  function addGeometry(
    geometry: Geometry,
    declared: GeometryType,
    r: unknown,
    depth: number,
  ): void {
    checkNesting(reading, depth);
    const type = declared || geometry.type();
    if (type > GeometryType.GeometryCollection) {
      throw unsupported(
        reading,
        "a curve or a surface",
        "Straighten it: ogr2ogr -nlt CONVERT_TO_LINEAR.",
      );
    }
    const partType =
      type === GeometryType.MultiPolygon ? GeometryType.Polygon : GeometryType.Unknown;
    for (let k = 0; k < geometry.partsLength(); k++) {
      charge(4);
      addGeometry(geometry.parts(k) as Geometry, partType, r, depth + 1);
    }
    const paths = pathsOf(geometry);
    if (type === GeometryType.Point || type === GeometryType.MultiPoint) {
      for (const point of paths.flat()) reading.addPoint(point, r);
    } else if (type === GeometryType.LineString || type === GeometryType.MultiLineString) {
      for (const line of paths) reading.addLine(line);
    } else {
      reading.addPolygon(paths);
    }
  }

  function pathsOf(geometry: Geometry): Position[][] {
    const xy = geometry.xyArray() ?? [];
    const ends =
      geometry.endsLength() > 0 ? (geometry.endsArray() as Uint32Array) : [xy.length / 2];
    charge(8 * xy.length + ends.length);
    const paths: Position[][] = [];
    let k = 0;
    for (const end of ends) {
      if (end < k || 2 * end > xy.length) throw new RangeError("the parts are out of order");
      const path: Position[] = [];
      for (; k < end; k++) path.push(reading.position(xy[2 * k], xy[2 * k + 1]));
      if (path.length > 0) paths.push(reading.path(path));
    }
    return paths;
  }
}

function declareSystem(header: Header, reading: Reading): void {
  const crs = header.crs();
  const code = crs?.code() || crs?.codeString();
  const name = code ? `${crs?.org() || "EPSG"}:${code}` : crs?.wkt();
  if (name) reading.declareCrs(name);
}
