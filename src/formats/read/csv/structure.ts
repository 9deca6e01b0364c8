import type { Properties } from "../../types.ts";
import { ambiguous, show, unreadable } from "../errors.ts";
import { BARE } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { isWkt } from "../wkt.ts";
import { type Columns, columnsOf, isHeader, isKnownHeading } from "./columns.ts";
import { isNumber } from "./numbers.ts";
import { type Row, splitRows } from "./rows.ts";

/** How a table is laid out. */
export interface Structure extends Columns {
  delimiter: string;
  header?: Row;
  /** The third column of a table of points that has no header. */
  weight?: number;
  /** Where the data begin, and how many cells a row may fill. */
  firstLine: number;
  width: number;
}

/** Commas come late, since they are also decimal marks and part of WKT. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const SAMPLE_ROWS = 50;
const SAMPLE_CELLS = 20_000;
/** What a row of units, below the header, says of a coordinate. */
const UNIT = /^[([]?(?:-|m|metres|meters|ft|°|deg(?:rees?)?(?:[ _](?:east|north))?)[)\]]?$/i;
const NAME_THE_AXES = 'Add a header that names "x" and "y", or "lon" and "lat".';
const NO_COLUMNS: Columns = { polygon: [], ring: [], labels: [] };

/** Finds the delimiter, the header and the columns from a table's first rows. */
export function findStructure(text: string, reading: Reading): Structure {
  const stated = /^"?sep=([^\r\n])/i.exec(text)?.[1];
  const samples = (stated ? [stated] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: sampleRows(text, delimiter),
  }));
  const strategies = reading.wantsArea ? [byWkt, byHeader] : [byHeader, byWkt];
  for (const strategy of [...strategies, byBrokenWkt, byNumbers]) {
    for (const { delimiter, rows } of samples) {
      const structure = strategy(rows, reading, delimiter);
      if (structure) return { ...structure, delimiter };
    }
  }
  const formats = "GeoJSON, WKT, KML, a zipped shapefile, or a table with x and y or lon and lat";
  const fault = samples.find(({ delimiter }) => delimiter === ",")?.rows.find((row) => row.fault);
  const found = fault ? `${fault.fault} on line ${fault.line}` : show(text.trimStart());
  throw unreadable(reading, `expected ${formats}, found ${found}.`);
}

type Guess = Omit<Structure, "delimiter"> | undefined;

/** The header is the last row to name coordinates before the numbers: a title may name them too. */
function byHeader(rows: Row[], reading: Reading, delimiter: string): Guess {
  const start = rows.findIndex(isHeader);
  if (start < 0) return undefined;
  const data = rows.findIndex((row, index) => index > start && row.cells.some(isNumber));
  // `degrees_east` and `degrees_north` would pass for axes.
  const isUnits = ({ cells }: Row) => cells.some((cell) => /^degrees[ _]east$/i.test(cell));
  const above = rows.slice(0, data < 0 ? rows.length : data);
  const at = above.findLastIndex((row, k) => k === start || (isHeader(row) && !isUnits(row)));
  let header = rows[at];
  if (delimiter === " ") {
    // Any sentence splits at its spaces, so a header must match the data word for word.
    header = { ...header, cells: header.cells.filter((cell) => !/^#?$|^[([]/.test(cell)) };
    if (header.cells.length !== rows[data]?.cells.filter(Boolean).length) return undefined;
  }
  const { point, radius } = columnsOf(header, reading);
  const below = rows[at + 1];
  const hasUnits = point && [point.x, point.y].every((k) => UNIT.test(below?.cells[k] ?? ""));
  if (hasUnits && radius && /[a-z]/i.test(below.cells[radius.at] ?? "")) {
    const heading = `${header.cells[radius.at].replace(/_m$/, "")} ${below.cells[radius.at]}`;
    header = { ...header, cells: header.cells.with(radius.at, heading) };
  }
  const firstLine = (hasUnits ? below : header).line + 1;
  return { ...columnsOf(header, reading), header, firstLine, width: header.cells.length };
}

function byWkt(rows: Row[], reading: Reading): Guess {
  // Points are no outline, but the table may also list them as vertices.
  const isUseful = (cell: string) => !reading.wantsArea || !/^point/i.test(cell);
  return wktColumn(rows, reading, (cell) => isWkt(cell) && isBalanced(cell) && isUseful(cell));
}

/** Lets the WKT reader say what is wrong, before the numbers in it pass for columns. */
function byBrokenWkt(rows: Row[], reading: Reading): Guess {
  return wktColumn(rows, reading, isWkt);
}

function wktColumn(rows: Row[], reading: Reading, isGeometry: (cell: string) => boolean): Guess {
  const at = rows.findIndex(({ cells }) => cells.some(isGeometry));
  if (at < 0) return undefined;
  const wkt = rows[at].cells.findIndex(isGeometry);
  // A heading has no pairs of numbers in it, as even a misspelt geometry does.
  const isHeading = (cell?: string) => cell && !isWkt(cell) && !/\d \S*\d/.test(cell.slice(0, 99));
  const header = rows.slice(0, at).findLast(({ cells }) => isHeading(cells[wkt]));
  const columns = header ? columnsOf(header, reading) : NO_COLUMNS;
  const firstLine = header ? header.line + 1 : 1;
  return { ...columns, point: undefined, wkt, header, firstLine, width: Infinity };
}

/** Without known headings, x and y are the two columns of numbers, if nothing else could be. */
function byNumbers(rows: Row[], reading: Reading): Guess {
  const isData = (row: Row) =>
    !isComment(row) && row.cells.some((cell, k) => isNumber(cell) && isNumber(row.cells[k + 1]));
  const at = rows.findIndex(isData);
  // Under the wrong delimiter, or in prose, rows of numbers are the exception.
  if (at < 0 || 2 * rows.filter(isData).length < rows.length - at) return undefined;
  const first = rows[at];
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
    if (reading.wants === "circles") return { ...structure, radius: { at: more[0], scale: BARE } };
    if (reading.wants === "points") return { ...structure, weight: more[0] };
    // A third number that never changes is a height.
    if (new Set(column(more[0])).size === 1) return structure;
  }
  const found = `${more.length + 2} columns of numbers on line ${first.line}, ${show(first.cells)}`;
  throw ambiguous(reading, `cannot tell the coordinates among ${found}. ${NAME_THE_AXES}`);
}

/** `#N/A` and `#REF!` are a spreadsheet's errors, and must not pass for comments. */
export function isComment({ cells }: Row): boolean {
  return /^#(?!N\/A|[A-Z/0]+[!?]$)/.test(cells[0]);
}

function sampleRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let cells = 0;
  for (const row of splitRows(text, delimiter)) {
    cells += row.cells.length;
    if (rows.push(row) >= SAMPLE_ROWS || cells > SAMPLE_CELLS) break;
  }
  return rows;
}

/** Under the wrong delimiter a cell holds a piece of a geometry, or more than the geometry. */
function isBalanced(cell: string): boolean {
  let depth = 0;
  for (let k = 0; k < cell.length; k++) {
    if (cell[k] === "(") depth++;
    else if (cell[k] === ")" && --depth === 0) return k === cell.length - 1;
  }
  return /empty$/i.test(cell);
}

/** A row's cells by their headings. */
export function propertiesIn({ cells }: Row, { header, weight }: Structure): Properties {
  const properties: Record<string, string> = weight === undefined ? {} : { weight: cells[weight] };
  header?.cells.forEach((heading, at) => {
    if (heading) properties[heading] = cells[at] ?? "";
  });
  return properties;
}
