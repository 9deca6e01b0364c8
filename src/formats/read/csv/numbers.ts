import { parseLength } from "../../../contract/units.ts";
import { parseDecimal } from "../text.ts";

export type DecimalMark = "." | ",";

const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[, ]\d{3}){1,5}(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[. ]\d{3}){1,5}(?:,\d*)?$/,
};

/** A cell as a spreadsheet may show it, such as `−1 234,5` or `51.5°`; NaN if it is no number. */
export function parseCell(cell: string, mark: DecimalMark): number {
  const plain = parseDecimal(cell);
  if (!Number.isNaN(plain) && (mark === "." || !cell.includes("."))) return plain;
  if (cell.length > 100) return Number.NaN;
  const text = cell
    .replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^'|\s?[°º]$/g, "")
    .replace(/^[−–]/, "-")
    .replace(/[\s'’]/g, " ");
  const digits = GROUPED[mark].test(text)
    ? text.replace(mark === "." ? /[, ]/g : /[. ]/g, "")
    : text;
  if (mark === ".") return parseDecimal(digits);
  return digits.includes(".") ? Number.NaN : parseDecimal(digits.replace(",", "."));
}

export function isNumber(cell = ""): boolean {
  if (!/[\d０-９]/.test(cell)) return false;
  return !Number.isNaN(parseCell(cell, ".")) || !Number.isNaN(parseCell(cell, ","));
}

/** Parts `2,5 km` into `2,5` and `km`. */
export function splitUnit(cell: string): { digits: string; unit: string } {
  const word = /(?<=\d\s?)[a-z]{1,12}$/i.exec(cell)?.[0] ?? "";
  const unit = parseLength(`1${word}`) ? word : "";
  return { digits: cell.slice(0, cell.length - unit.length).trim(), unit };
}

/** The only mark under which a cell is a number: none for `12`, or for `1,234`. */
export function markShownBy(cell: string): DecimalMark | undefined {
  const asPoint = !Number.isNaN(parseCell(cell, "."));
  const asComma = !Number.isNaN(parseCell(cell, ","));
  if (asPoint === asComma) return undefined;
  return asPoint ? "." : ",";
}
