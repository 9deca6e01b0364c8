import { strFromU8 } from "fflate";
import type { Bounds } from "../bounds.ts";
import { DATUMS, SYSTEMS } from "../data.generated.ts";
import { unpack } from "../packed.ts";
import { type Definition, keyOf } from "./definition.ts";
import { readPrj } from "./prj.ts";
import { readProjString } from "./proj-string.ts";

/** A Helmert transformation to WGS84. */
interface DatumShift {
  area: Bounds;
  /** In metres. */
  accuracy: number;
  towgs84: string;
}

/** The system of an EPSG or Esri number, under its current number. */
export function definitionOf(code: number): (Definition & { code: number }) | undefined {
  const page = SYSTEMS.findLast(([firstCode]) => firstCode <= code)?.[1];
  const row = page && rowsOf(page).find(([first]) => Number(first) === code);
  if (!row) return undefined;
  // A superseded or compound system has only the number of the one that stands for it.
  if (row.length === 2) return definitionOf(Number(row[1]));
  const [, area, text] = row;
  const read = text.startsWith("+") ? readProjString : readPrj;
  return { ...read(text), code, area: area.split(" ").map(Number) as Bounds };
}

/**
 * A datum's shifts, best first. There are none where it is as good as WGS84, or is not known.
 * The ellipsoid's axis tells apart datums of one name.
 */
export function shiftsOf(names: string[], axis: number): DatumShift[] {
  if (names.length === 0) return [];
  const rows = rowsOf(DATUMS).filter(([, a]) => Math.abs(Number(a) - axis) < 2);
  const [row = []] = names.flatMap((name) =>
    rows.filter(([keys]) => keys.split(" ").includes(keyOf(name))),
  );
  return row.slice(2).map((cell) => {
    const words = cell.split(" ");
    const [west, south, east, north, accuracy] = words.map(Number);
    return { area: [west, south, east, north], accuracy, towgs84: words[5] };
  });
}

function rowsOf(page: string): string[][] {
  return strFromU8(unpack(page))
    .split("\n")
    .map((line) => line.split("\t"));
}
