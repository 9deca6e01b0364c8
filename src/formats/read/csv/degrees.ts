import { parseAngle } from "../angles.ts";
import type { PointColumns } from "./columns.ts";
import type { Row } from "./rows.ts";

const SUFFIXED =
  /^([^nsew]{1,40}?)[\s,;]{0,3}([nsew])[\s,;/]{0,6}([^nsew]{1,40}?)[\s,;]{0,3}([nsew])$/i;
const PREFIXED =
  /^([nsew])[\s,;]{0,3}([^nsew]{1,40}?)[\s,;/]{0,6}([nsew])[\s,;]{0,3}([^nsew]{1,40})$/i;
/** The hemisphere that a sign stands for, on each axis. */
export const SIGNS = new Map(Object.entries({ "+": "EN", "-": "WS" }));

/** A longitude and a latitude, in that order, from one cell such as `34°36′S 58°25′W`. */
function splitPair(cell = ""): [string, string] | undefined {
  if (cell.length > 100) return undefined;
  const [, a, b, c, d] = SUFFIXED.exec(cell) ?? PREFIXED.exec(cell) ?? [];
  if (a === undefined) return undefined;
  const [first, second] = [`${a} ${b}`, `${c} ${d}`];
  // In `1 34.6 S 58.4 W` the first number is a count, not degrees.
  const parts = (text: string) => text.match(/[\d.,]+/g)?.length;
  const axes = `${parseAngle(first)?.axis}${parseAngle(second)?.axis}`;
  if (parts(first) !== parts(second) && !cell.includes("°")) return undefined;
  return axes === "01" ? [first, second] : axes === "10" ? [second, first] : undefined;
}

/** Two neighbouring cells that show themselves to be a longitude and a latitude. */
export function anglesIn({ cells }: Row): PointColumns | undefined {
  // `N1` is more likely a name.
  const angles = cells.map((cell) => (/^[a-z]\d+$/i.test(cell) ? undefined : parseAngle(cell)));
  for (let k = 0; k + 1 < cells.length; k++) {
    const [a, b] = [angles[k], angles[k + 1]];
    if (!a || !b) continue;
    if (a.axis === 0 && b.axis === 1) return { x: k, y: k + 1, isLonLat: true };
    if (a.axis === 1 && b.axis === 0) return { x: k + 1, y: k, isLonLat: true };
    const hasMinutes = [k, k + 1].every((at) => /[°º] ?\d/.test(cells[at]));
    if (hasMinutes && a.axis === undefined && b.axis === undefined)
      return { x: k, y: k + 1, isLonLat: false };
  }
  return undefined;
}

export function pairIn({ cells }: Row): PointColumns | undefined {
  const at = cells.findIndex((cell) => splitPair(cell));
  return at < 0 ? undefined : { x: at, y: at, isLonLat: true };
}

/** All that a row says of one axis, as one text. */
export function textOfAxis({ cells }: Row, { x, y, parts }: PointColumns, axis: number): string {
  const cell = cells[axis === 0 ? x : y] ?? "";
  if (x === y) return splitPair(cell)?.[axis] ?? cell;
  if (!parts || !cell) return cell;
  const texts = [cell, ...parts[axis].map((at) => SIGNS.get(cells[at])?.[axis] ?? cells[at] ?? "")];
  // A spreadsheet may write any of the numbers with an exponent.
  return texts
    .map((text) => (/\de[+-]?\d/i.test(text) ? Number(text) : text))
    .join(" ")
    .trim();
}
