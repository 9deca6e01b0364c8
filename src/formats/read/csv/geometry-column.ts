import type { Reading } from "../reading.ts";
import { columnsOf, NO_COLUMNS } from "./columns.ts";
import { isGeometry, isWholeGeometry, kindOfCell } from "./geometry-cell.ts";
import { isNumber } from "./numbers.ts";
import type { Row } from "./rows.ts";
import type { Guess } from "./structure.ts";

export const GEOMETRY_HEADING = /^\w*(?:geom|geometry|geog|wk[tb]|geojson)$/i;

/** A geometry wins over a label point, unless it is of no use to the reader and the point is. */
export function byGeometry(rows: Row[], reading: Reading): Guess {
  const useful = {
    region: ["area", "line"],
    buffered: ["area", "line"],
    points: ["line"],
    circles: [] as string[],
  };
  return geometryColumn(
    rows,
    reading,
    (cell) => isWholeGeometry(cell) && useful[reading.wants].includes(kindOfCell(cell)),
  );
}

export function byAnyGeometry(rows: Row[], reading: Reading): Guess {
  const isPoint = (cell: string) => isWholeGeometry(cell) && kindOfCell(cell) === "point";
  return geometryColumn(rows, reading, isPoint) ?? geometryColumn(rows, reading, isWholeGeometry);
}

/** Lets the geometry's reader say what is wrong, before the numbers in it pass for columns. */
export function byBrokenGeometry(rows: Row[], reading: Reading): Guess {
  return geometryColumn(rows, reading, isGeometry);
}

function geometryColumn(rows: Row[], reading: Reading, isWanted: (cell: string) => boolean): Guess {
  const at = rows.findIndex(({ cells }) => cells.some(isWanted));
  if (at < 0) return undefined;
  const geometry = rows[at].cells.findIndex(isWanted);
  // A heading has no pairs of numbers in it, as even a misspelt geometry does.
  const isHeading = (cell?: string) =>
    cell && !isGeometry(cell) && !/\d \S*\d|\d{9}/.test(cell.slice(0, 99));
  const above = rows
    .slice(0, at)
    .filter(({ cells }) => isHeading(cells[geometry]) && !/^-{4}/.test(cells[0]));
  // A first row with words for its geometry must not pass for the header.
  const header =
    above.findLast(({ cells }) => GEOMETRY_HEADING.test(cells[geometry])) ??
    above.findLast(({ cells }) => !cells.some(isNumber)) ??
    above.at(-1);
  const columns = header ? columnsOf(header, reading, false) : NO_COLUMNS;
  return { ...columns, geometry, header, firstLine: header ? header.line + 1 : 1, width: Infinity };
}
