import type { Position } from "../../../geometry/rings.ts";
import { ambiguous, show, tooManyVertices, unreadable } from "../errors.ts";
import { radiusOf } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { readWkt } from "../wkt.ts";
import { findDecimalMark, type NumberCell } from "./decimal-mark.ts";
import { isNumber, parseCell, splitUnit } from "./numbers.ts";
import { createOutline } from "./outline.ts";
import { type Row, splitRows } from "./rows.ts";
import { findStructure, isComment, propertiesIn, type Structure } from "./structure.ts";

const SPARE_ROWS = 10_000;
const SKIPPED = "skipped totals or rows with no coordinates";
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean):?$/i;

/** Reads CSV, TSV and their kin: one vertex, centre or WKT geometry a row. */
export function readTable(text: string, reading: Reading): void {
  const structure = findStructure(text, reading);
  const { point, wkt, radius, width } = structure;
  const mark = findDecimalMark(numberCells(), structure, reading);
  const outline = createOutline(structure, reading);
  if (point?.isLonLat) reading.system.convention = "lonlat";
  reading.system.isBare = !structure.header || wkt !== undefined;
  if (!radius) for (const heading of structure.header?.cells ?? []) reading.passOver(heading);

  for (const row of dataRows()) {
    // Degrees stay degrees, whatever system the table's other columns are in.
    const crs = structure.crs === undefined || point?.isLonLat ? "" : row.cells[structure.crs];
    if (crs) reading.declareCrs(/^\d+$/.test(crs) ? `EPSG:${crs}` : crs);

    if (wkt !== undefined) {
      reading.feature(`line ${row.line}`, propertiesIn(row, structure), () =>
        readWkt(row.cells[wkt], reading, { line: row.line, r: radiusIn(row) }),
      );
    } else if (point && reading.wantsArea && !radius) {
      outline.add(positionIn(row, point), row);
    } else if (point) {
      reading.feature(`line ${row.line}`, propertiesIn(row, structure), () =>
        reading.addPoint(positionIn(row, point), radiusIn(row)),
      );
    }
  }
  outline.end();

  function* dataRows(): Generator<Row> {
    const needed = point ? [point.x, point.y] : [wkt as number];
    // Rows without coordinates cost time too.
    let allowance = 2 * reading.limits.maxVertices + SPARE_ROWS;
    for (const row of splitRows(text, structure.delimiter)) {
      const { cells, line, fault } = row;
      if (fault) throw unreadable(reading, `expected a table, found ${fault} on line ${line}.`);
      if (--allowance < 0) throw tooManyVertices(reading, "more rows than that many need");
      if (line < structure.firstLine) continue;
      if (isComment(row) && !(point && needed.every((at) => isNumber(cells[at])))) continue;
      if (cells.findLastIndex(Boolean) >= width) {
        const found = `${cells.length} on line ${line}, ${show(cells)}`;
        const fix =
          "Put quotes around cells that hold the delimiter, or write decimals with a point.";
        throw ambiguous(reading, `expected ${width} columns, found ${found}. ${fix}`);
      }
      const isData = needed.some((at) => cells[at]) && !TOTAL.test(cells[0]);
      if (isData) yield row;
      else reading.warn("skipped-rows", `${SKIPPED}, from line ${line}.`);
    }
  }

  function* numberCells(): Generator<NumberCell> {
    const columns = [point?.x, point?.y, reading.wants !== "points" ? radius?.at : undefined];
    for (const { cells, line } of dataRows()) {
      for (const at of columns) {
        if (at === undefined || !cells[at]) continue;
        const isRadius = at === radius?.at;
        const text = isRadius ? splitUnit(cells[at]).digits : cells[at];
        yield { text, line, column: at, isDegrees: !isRadius && point?.isLonLat === true };
      }
    }
  }

  function positionIn(row: Row, { x, y }: NonNullable<Structure["point"]>): Position {
    return reading.position(numberIn(row, x), numberIn(row, y));
  }

  function radiusIn(row: Row): unknown {
    if (reading.wants === "points" || !radius || !row.cells[radius.at]) return undefined;
    if (!radius.scale) {
      const expected = '"radius", alone or with m, km, mi, ft or nmi';
      const found = show(structure.header?.cells[radius.at]);
      throw ambiguous(reading, `expected ${expected}, found ${found}.`);
    }
    const { digits, unit } = splitUnit(row.cells[radius.at]);
    const value = numberIn(row, radius.at, digits);
    return radiusOf(unit ? `${value} ${unit}` : value, radius.scale);
  }

  function numberIn({ cells, line }: Row, at: number, cell = cells[at] ?? ""): number {
    const value = parseCell(cell, mark);
    if (Number.isFinite(value)) return value;
    const place = `on line ${line}, column ${at + 1}`;
    if (Number.isNaN(value) && isNumber(cell)) {
      const detail = `expected the decimal mark "${mark}" throughout, found ${show(cell)} ${place}.`;
      throw ambiguous(reading, detail);
    }
    const fix = /[°'′]|\d ?[NSEW]$/.test(cell)
      ? " Write decimal degrees, negative for west and south."
      : "";
    throw unreadable(reading, `expected a finite number ${place}, found ${show(cell)}.${fix}`);
  }
}
