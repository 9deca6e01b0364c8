import { ambiguous, show } from "../errors.ts";
import { BARE } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { columnsOf, isKnownHeading, NO_COLUMNS, type PointColumns } from "./columns.ts";
import { anglesIn, pairIn } from "./degrees.ts";
import { isNumber } from "./numbers.ts";
import { isComment, type Row } from "./rows.ts";
import type { Guess } from "./structure.ts";

const NAME_THE_AXES = 'Add a header that names "x" and "y", or "lon" and "lat".';
/** A cell such as `1.5,2` or `(1.5` shows that the row was parted at the wrong places. */
const TORN_POSITION = /^(?:-?\d+\.\d+,|[([]+)-?[\d.]+$/;

/** Degrees with their hemispheres need no header. */
export function byAngles(rows: Row[], reading: Reading): Guess {
  return byDegrees(rows, reading, anglesIn);
}

export function byPairs(rows: Row[], reading: Reading): Guess {
  return byDegrees(rows, reading, pairIn);
}

function byDegrees(
  rows: Row[],
  reading: Reading,
  find: (row: Row) => PointColumns | undefined,
): Guess {
  const data = rows.filter((row) => !isComment(row));
  const at = data.findIndex(find);
  if (at < 0 || 2 * data.filter(find).length < data.length - at) return undefined;
  const { cells, line } = data[at];
  const point = find(data[at]) as PointColumns;
  const above: Row | undefined = data[at - 1];
  // A row with digits where the degrees should be is a mistyped position, not a title.
  const isMistyped = /\d.*[°º]|^\d/.test(above?.cells[point.x]?.slice(0, 20) ?? "");
  const header = !isMistyped && above?.cells[point.x] && above.cells[point.y] ? above : undefined;
  if (!header && cells.slice(Math.max(point.x, point.y) + 1).some(isNumber)) {
    const found = `the numbers after the degrees on line ${line}, ${show(cells)}`;
    throw ambiguous(reading, `cannot tell the meaning of ${found}. ${NAME_THE_AXES}`);
  }
  const columns = header ? columnsOf(header, reading, false) : NO_COLUMNS;
  const width = Math.max(cells.length, header?.cells.length ?? 0);
  return { ...columns, point, header, firstLine: isMistyped ? above.line : line, width };
}

/** Without known headings, x and y are the two columns of numbers, if nothing else could be. */
export function byNumbers(rows: Row[], reading: Reading): Guess {
  const isData = (row: Row) =>
    !isComment(row) && row.cells.some((cell, k) => isNumber(cell) && isNumber(row.cells[k + 1]));
  const at = rows.findIndex(isData);
  // Under the wrong delimiter, or in prose, rows of numbers are the exception.
  if (at < 0 || 2 * rows.filter(isData).length < rows.length - at) return undefined;
  const first = rows[at];
  if (first.cells.some((cell) => TORN_POSITION.test(cell) && !isNumber(cell))) return undefined;
  const [x, y, ...more] = first.cells.flatMap((cell, index) => (isNumber(cell) ? [index] : []));
  const column = (index: number) => rows.filter(isData).map(({ cells }) => cells[index]);
  const above = rows.slice(0, at).findLast((row) => !isComment(row));
  const structure = {
    ...NO_COLUMNS,
    point: { x, y, isLonLat: false },
    firstLine: first.line,
    width: first.cells.length,
  };

  // A row with one good coordinate is a mistyped vertex, not a title.
  if (above && (isNumber(above.cells[x]) || isNumber(above.cells[y]))) {
    return { ...structure, firstLine: above.line };
  }
  const isHeaded = above?.cells[x] && above.cells[y];
  if (isHeaded) {
    const headings = show([above.cells[x], above.cells[y]]);
    if ([x, y].some((k) => isKnownHeading(above.cells[k]))) {
      const found = `${show(above.cells)} on line ${above.line}`;
      throw ambiguous(reading, `expected a column for each axis, found ${found}. ${NAME_THE_AXES}`);
    }
    reading.warn("columns-assumed", `took the columns ${headings} as x and y, in that order.`);
  }
  if (more.length === 0) return structure;

  const isCounter = column(x).every(
    (cell, index) => Number(cell) === Number(first.cells[x]) + index,
  );
  if (more.length === 1 && !isHeaded && !(isCounter && column(x).length > 1)) {
    if (reading.wants === "circles" || (reading.wantsArea && column(x).length < 3))
      return { ...structure, radius: { at: more[0], scale: BARE } };
    if (reading.wants === "points") return { ...structure, weight: more[0] };
    // A third number that never changes is a height, though a large one may be a radius.
    if (new Set(column(more[0])).size === 1) {
      const xs = column(x).map(Number);
      if (Number(first.cells[more[0]]) > (Math.max(...xs) - Math.min(...xs)) / 20) {
        const fix = 'If it is a radius, add the header "x,y,radius" or "lon,lat,radius".';
        reading.warn("radius-not-read", `took the third number of each row as a height. ${fix}`);
      }
      return structure;
    }
  }
  const found = `${more.length + 2} columns of numbers on line ${first.line}, ${show(first.cells)}`;
  throw ambiguous(reading, `cannot tell the coordinates among ${found}. ${NAME_THE_AXES}`);
}
