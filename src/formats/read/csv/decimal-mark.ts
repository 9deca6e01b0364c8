import { ambiguous, show } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { type DecimalMark, isNumber, markShownBy } from "./numbers.ts";
import type { Structure } from "./structure.ts";

export interface NumberCell {
  text: string;
  line: number;
  column: number;
  isDegrees: boolean;
}

/** The first number that can be read in one way only settles the mark for the whole table. */
export function findDecimalMark(
  cells: Iterable<NumberCell>,
  { delimiter }: Structure,
  reading: Reading,
): DecimalMark {
  const doubtful: Partial<Record<DecimalMark, NumberCell>> = {};
  const paddedByColumn = new Map<number, NumberCell>();
  const columnsWithWholeNumbers = new Set<number>();
  for (const cell of cells) {
    const mark = /[.,]/.exec(cell.text)?.[0] as DecimalMark | undefined;
    if (!mark) columnsWithWholeNumbers.add(cell.column);
    if (!mark || !isNumber(cell.text)) continue;
    // Degrees never reach a thousand.
    const shown = cell.isDegrees ? mark : markShownBy(cell.text);
    if (shown) return shown;
    doubtful[mark] ??= cell;
    if (cell.text.endsWith("0")) paddedByColumn.set(cell.column, cell);
  }

  // All marks now have three digits after them. Who pads 1.2 to "1.200" also pads 5 to "5.000".
  const grouped = [...paddedByColumn.values()].find(({ column }) =>
    columnsWithWholeNumbers.has(column),
  );
  const { ".": point, ",": comma } = doubtful;
  // Semicolons are there because commas mark decimals; commas are there because they do not.
  if (comma && !point && !grouped && delimiter === ";") return ",";
  if (comma) throw refusal(comma);
  if (!point || delimiter === ",") return ".";
  if (grouped) throw refusal(grouped);
  reading.warn("decimal-mark-assumed", `took the point in ${place(point)} to mark decimals.`);
  return ".";

  function refusal(cell: NumberCell): Error {
    const fix = "Drop the thousands separators, or write one number with four decimals.";
    return ambiguous(reading, `the mark in ${place(cell)} may part decimals or thousands. ${fix}`);
  }
}

function place({ text, line }: NumberCell): string {
  return `${show(text)} on line ${line}`;
}
