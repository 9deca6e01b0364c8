import type { Position } from "../../../geometry/rings.ts";
import type { Properties } from "../../types.ts";
import { parseAngle } from "../angles.ts";
import { ambiguous, show, unreadable } from "../errors.ts";
import { isUnitName, radiusOf, unitAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import type { PointColumns } from "./columns.ts";
import { findDecimalMark, type NumberCell } from "./decimal-mark.ts";
import { textOfAxis } from "./degrees.ts";
import { isNumber, parseCell, splitUnit } from "./numbers.ts";
import type { Row } from "./rows.ts";
import type { Structure } from "./structure.ts";

const AXES = ["a longitude", "a latitude"];

/** Reads a row's values. `rows` are searched first, until one shows the table's decimal mark. */
export function createCellReader(structure: Structure, rows: Iterable<Row>, reading: Reading) {
  const { point, geometry, header, weight } = structure;
  const radius = reading.wants === "points" ? undefined : structure.radius;
  const headings =
    header?.cells ?? (weight === undefined ? [] : [...Array(weight).fill(""), "weight"]);
  const isNumeric = headings.map((heading) => heading !== "" && reading.isNumeric?.(heading));
  const unitColumns = headings.flatMap((heading, at) => (isUnitName(heading) ? [at] : []));
  const mark = findDecimalMark(numberCells(), structure, reading);

  function* numberCells(): Generator<NumberCell> {
    const axes = point && geometry === undefined ? [point.x, point.y] : [];
    const columns = [
      ...axes,
      ...(radius ? [radius.at] : []),
      ...isNumeric.flatMap((is, at) => (is ? [at] : [])),
    ];
    if (columns.length === 0) return;
    for (const { cells, line } of rows) {
      for (const at of columns) {
        if (!cells[at]) continue;
        const text = at === radius?.at ? splitUnit(cells[at]).digits : cells[at];
        yield { text, line, column: at, isDegrees: point?.isLonLat === true && axes.includes(at) };
      }
    }
  }

  function propertiesIn(row: Row): Properties {
    const properties: Record<string, string | number> = {};
    for (let at = 0; at < Math.min(headings.length, row.cells.length); at++) {
      const cell = row.cells[at];
      if (!headings[at] || at === geometry) continue;
      properties[headings[at]] = isNumeric[at] && isNumber(cell) ? numberIn(row, at) : cell;
    }
    return properties;
  }

  function positionIn(row: Row, columns: PointColumns): Position {
    return reading.position(coordinateIn(row, columns, 0), coordinateIn(row, columns, 1));
  }

  function coordinateIn(row: Row, columns: PointColumns, axis: number): number {
    const { x, y, isLonLat } = columns;
    const at = axis === 0 ? x : y;
    const text = textOfAxis(row, columns, axis);
    const isAlone = x !== y && !columns.parts?.[axis].length;
    const plain = isAlone ? parseCell(text, mark) : Number.NaN;
    if (Number.isFinite(plain)) return plain;
    if ((isAlone && isNumber(text)) || !(isLonLat || /[°º]/.test(text))) return numberIn(row, at);

    const angle = parseAngle(text);
    const found = `on line ${row.line}, column ${at + 1}, found ${show(text)}`;
    if (!angle || (angle.axis === undefined && (x === y || columns.hasLetters?.[axis]))) {
      if (angle && x !== y)
        throw ambiguous(reading, `expected a hemisphere beside the degrees ${found}.`);
      const forms = "-34.61, 34.61 S or 34°36′36″S";
      throw unreadable(
        reading,
        `expected a finite number of degrees ${found}. Write them as in ${forms}.`,
      );
    }
    if ((angle.axis ?? axis) !== axis) {
      throw ambiguous(reading, `expected ${AXES[axis]} ${found}. Are the columns swapped?`);
    }
    if (angle.axis !== undefined || structure.namesAxes) reading.system.convention = "lonlat";
    return angle.degrees;
  }

  function radiusIn(row: Row): unknown {
    if (!radius || !row.cells[radius.at]) return undefined;
    if (!radius.scale) {
      const expected = '"radius", alone or with a unit such as m, km, mi or ft';
      throw ambiguous(reading, `expected ${expected}, found ${show(headings[radius.at])}.`);
    }
    const { digits, unit } = splitUnit(row.cells[radius.at]);
    const value = numberIn(row, radius.at, digits);
    if (unit && value !== 0) return radiusOf(`${value} ${unit}`, radius.scale);
    const units = unitColumns.map((at): [string, unknown] => [headings[at], row.cells[at]]);
    return radiusOf(value, radius.scale.hasUnit ? radius.scale : unitAmong(units, reading));
  }

  function numberIn({ cells, line }: Row, at: number, cell = cells[at] ?? ""): number {
    const value = parseCell(cell, mark);
    if (Number.isFinite(value)) return value;
    const place = `on line ${line}, column ${at + 1}`;
    if (Number.isNaN(value) && isNumber(cell)) {
      const detail = `expected the decimal mark "${mark}" throughout, found ${show(cell)} ${place}.`;
      throw ambiguous(reading, detail);
    }
    throw unreadable(reading, `expected a finite number ${place}, found ${show(cell)}.`);
  }

  return { propertiesIn, positionIn, radiusIn };
}
