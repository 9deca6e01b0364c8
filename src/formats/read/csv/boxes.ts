import { addBox } from "../json/figures.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { words } from "./columns.ts";

const SIDES = [
  ["west", "south", "east", "north"],
  ...[
    ["x", "y"],
    ["lon", "lat"],
    ["lng", "lat"],
  ].flatMap(([x, y]) => [
    [`${x}min`, `${y}min`, `${x}max`, `${y}max`],
    [`min${x}`, `min${y}`, `max${x}`, `max${y}`],
  ]),
];
const MAX_TEXT = 400;

/** Reads a text that is just the four sides of a box, headed or not. False if it is anything else. */
export function readBoxRow(text: string, reading: Reading): boolean {
  if (!reading.wantsArea || text.length > MAX_TEXT) return false;
  const rows = text
    .trim()
    .replace(/^\((.*)\)$/, "$1")
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(/\s*[,;\t|]\s*| +/));
  const values = rows[rows.length - 1].map(parseDecimal);
  if (rows.length > 2 || values.length !== 4 || values.some(Number.isNaN)) return false;
  const names = rows[0].map((heading) => words(heading).replaceAll(" ", ""));
  const sides = SIDES.find((each) => each.every((side) => names.includes(side)));
  if (rows.length === 2 && !sides) return false;

  if (!sides)
    reading.warn("corners-as-box", "took the four numbers as a box: west, south, east, north.");
  else if (!sides[0].includes("x")) reading.system.convention = "lonlat";
  reading.system.isBare = !sides;
  const box = sides?.map((side) => values[names.indexOf(side)]) ?? values;
  reading.feature(reading.field, {}, () => addBox(box, `line ${rows.length}`, reading));
  return true;
}
