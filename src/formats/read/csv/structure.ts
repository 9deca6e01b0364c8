import { parseLength } from "../../../contract/units.ts";
import { parseAngle } from "../angles.ts";
import { show, unreadable } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { withAngleParts } from "./angle-parts.ts";
import { type Columns, columnsOf, isHeader } from "./columns.ts";
import { byAnyGeometry, byBrokenGeometry, byGeometry } from "./geometry-column.ts";
import { isNumber } from "./numbers.ts";
import { isComment, type Row, splitRows } from "./rows.ts";
import { byAngles, byNumbers, byPairs } from "./unheaded.ts";

/** How a table is laid out. */
export interface Structure extends Columns {
  delimiter: string;
  header?: Row;
  /** Whether the header says which coordinate is which. */
  namesAxes?: boolean;
  /** The column of WKT, GeoJSON or WKB. */
  geometry?: number;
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
const UNIT = /^(?:-|°|deg(?:rees?)?(?:[ _](?:east|north))?)$/i;

/** Finds the delimiter, the header and the columns from a table's first rows. */
export function findStructure(text: string, reading: Reading): Structure {
  const stated = /^"?sep=([^\r\n])/i.exec(text)?.[1];
  const samples = (stated ? [stated] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: sampleRows(text, delimiter),
  }));
  for (const strategy of [
    byGeometry,
    byHeader,
    byAnyGeometry,
    byBrokenGeometry,
    byAngles,
    byPairs,
    byNumbers,
  ]) {
    for (const { delimiter, rows } of samples) {
      const structure = strategy(rows, reading, delimiter);
      if (structure) return { ...structure, delimiter };
    }
  }
  const formats = "GeoJSON, WKT, KML, GPX, a shapefile, or a table with x and y or lon and lat";
  const fault = samples.find(({ delimiter }) => delimiter === ",")?.rows.find((row) => row.fault);
  const found = fault ? `${fault.fault} on line ${fault.line}` : show(text.trimStart());
  throw unreadable(reading, `expected ${formats}, found ${found}.`);
}

export type Guess = Omit<Structure, "delimiter"> | undefined;

/** The header is the last row to name coordinates before the numbers: a title may name them too. */
function byHeader(rows: Row[], reading: Reading, delimiter: string): Guess {
  const start = rows.findIndex(isHeader);
  if (start < 0) return undefined;
  const data = rows.findIndex(
    (row, index) => index > start && row.cells.some((cell) => isNumber(cell) || parseAngle(cell)),
  );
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
  const below = rows[at + 1];
  const named = columnsOf(header, reading);
  const axes = named.point ? [named.point.x, named.point.y] : [];
  const hasUnits = axes.length > 0 && axes.every((k) => isUnit(below?.cells[k]));
  // The units are read as if they were part of the headings.
  const withUnit = (heading: string, k: number) =>
    hasUnits &&
    (axes.includes(k) || k === named.radius?.at) &&
    /[a-z]/i.test(below.cells[k] ?? "") &&
    !UNIT.test(below.cells[k])
      ? `${heading.replace(/_m$/, "")} ${below.cells[k]}`
      : heading;
  header = { ...header, cells: header.cells.map(withUnit) };
  const { point, ...columns } = columnsOf(header, reading);
  const firstLine = (hasUnits ? below : header).line + 1;
  const sample = rows.filter((row) => row.line >= firstLine && !isComment(row));
  return {
    ...columns,
    point: point && withAngleParts(point, header, sample, reading),
    header,
    namesAxes: true,
    firstLine,
    width: header.cells.length,
  };
}

function isUnit(cell = ""): boolean {
  const word = cell.replace(/^[([]|[)\]]$/g, "");
  return UNIT.test(word) || (/^[a-z]+$/i.test(word) && parseLength(`1${word}`) !== undefined);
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
