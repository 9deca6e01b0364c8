import { boxOf, extentOf, padded } from "../../../geometry/box.ts";
import type { Position } from "../../../geometry/rings.ts";
import { ringOf } from "../../../geometry/vertices.ts";
import type { Feature } from "../../types.ts";
import { addHexWkb, isHexWkb, typeOfHexWkb } from "../binary/wkb.ts";
import { addGeoJsonGeometry } from "../json/geojson.ts";
import { parseCellJson } from "../json/parse.ts";
import type { Reading } from "../reading.ts";
import { isWkt, readWkt } from "../wkt.ts";

const GEOJSON =
  /^\{\s*["']type["']\s*:\s*["'](?:multi|point|line|polygon|geometry|feature)|^\{.{0,200}["']coordinates["']\s*:/is;
/** In degrees: a label may be rounded, or stand beside its shape. */
const LABEL_SLACK = 0.01;

/** WKT, GeoJSON or hexadecimal WKB, whole or not. */
export function isGeometry(cell: string): boolean {
  return isWkt(cell) || GEOJSON.test(cell) || isHexWkb(cell);
}

/** Under the wrong delimiter a cell holds a piece of a geometry, or more than the geometry. */
export function isWholeGeometry(cell: string): boolean {
  if (isHexWkb(cell)) return /^.{3}[\da-f]+$/i.test(cell);
  if (!isGeometry(cell)) return false;
  let depth = 0;
  for (let k = 0; k < cell.length; k++) {
    if (cell[k] === "(" || cell[k] === "{") depth++;
    else if ((cell[k] === ")" || cell[k] === "}") && --depth === 0) return k === cell.length - 1;
  }
  return /empty$/i.test(cell);
}

export function kindOfCell(cell: string): "point" | "line" | "area" {
  const type = isHexWkb(cell)
    ? typeOfHexWkb(cell)
    : /point|linestring|polygon|collection/i.exec(cell)?.[0];
  return /point/i.test(type ?? "") ? "point" : /line/i.test(type ?? "") ? "line" : "area";
}

export function addGeometryCell(cell: string, line: number, r: unknown, reading: Reading): void {
  if (cell.startsWith("{")) {
    if (reading.system.convention === "planar") reading.system.convention = "geojson";
    reading.system.isBare = false;
    addGeoJsonGeometry(parseCellJson(cell, line, reading), `line ${line}`, reading, r);
  } else if (/^(?:\\|\d)/.test(cell)) {
    addHexWkb(cell, `the WKB on line ${line}`, reading, r);
  } else {
    readWkt(cell, reading, { line, r });
  }
}

/** Whether a label point stands at a feature, which is then in the same system. */
export function isLabelOf({ polygons, lines, points }: Feature, [x, y]: Position): boolean {
  const rings = [...polygons.flat(), ...lines, points].map(ringOf);
  const box = padded(boxOf(rings), Math.min(extentOf(rings), 5) + LABEL_SLACK);
  const isInDegrees = Math.max(-box.minX, box.maxX) < 370 && Math.max(-box.minY, box.maxY) < 100;
  return isInDegrees && x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
}
