import { axisOfHemisphere } from "../angles.ts";
import type { Reading } from "../reading.ts";
import { type PointColumns, words } from "./columns.ts";
import { SIGNS } from "./degrees.ts";
import type { Row } from "./rows.ts";

const HEMISPHERE_HEADING =
  /^(?:n ?s|e ?w|s ?n|w ?e)$|\b(?:hem|hemi|hemisphere|ref|sign)$|^(?:lat|lon|lng).* (?:dir|direction|ns|ew|n s|e w)$/;

/** Adds the columns that hold each axis's minutes, seconds and hemisphere. */
export function withAngleParts(
  point: PointColumns,
  header: Row,
  data: Row[],
  reading: Reading,
): PointColumns {
  const names = header.cells.map(words);
  const axes = [point.x, point.y];
  const found = axes.map((column, axis) => hemisphereColumn(column, axis, names, data));
  const hasBoth = !found.includes(undefined);
  if (!point.isLonLat && !(hasBoth && names[point.x] === "x")) return point;
  // One column of letters alone may be a size, or a yes and no. Its heading must vouch for it.
  const hemispheres = found.map((at) =>
    at !== undefined && (hasBoth || HEMISPHERE_HEADING.test(names[at])) ? [at] : [],
  );
  const hasLetters = hemispheres.map((columns) => columns.length > 0);
  if (hasLetters[0] !== hasLetters[1]) {
    const [has, lacks] = hasLetters[0] ? ["longitude", "north"] : ["latitude", "east"];
    reading.warn(
      "hemisphere-assumed",
      `only the ${has} has a column for its hemisphere, so took the other to count ${lacks}.`,
    );
  }
  // Minutes after one axis only are a time, or a least value.
  const fractions = axes.map((column) => fractionColumns(column, names));
  const hasFractions = fractions.every((columns) => columns.length > 0);
  const parts = hemispheres.map((letter, axis) => [
    ...(hasFractions ? fractions[axis] : []),
    ...letter,
  ]);
  return parts.flat().length > 0 ? { ...point, isLonLat: true, parts, hasLetters } : point;
}

/** The minutes, and perhaps the seconds, that follow a column of degrees. */
function fractionColumns(column: number, names: string[]): number[] {
  const [first, second] = [1, 2].map((k) => {
    const name = names[column + k] ?? "";
    return name.startsWith(names[column].slice(0, 3)) ? name.replace(/.* /, "") : name;
  });
  if (/^m(?:in|inute)?s?$/.test(first) && /^s(?:ec|econd)?s?$/.test(second))
    return [column + 1, column + 2];
  return /^min(?:ute)?s?$/.test(first) && second !== "max" ? [column + 1] : [];
}

/** A column that is headed as one and has such a letter, or else the nearest that has no others. */
function hemisphereColumn(
  column: number,
  axis: number,
  names: string[],
  data: Row[],
): number | undefined {
  const fits = (cell = "") => axisOfHemisphere(cell) === axis;
  const candidates = [...names.keys()].filter((at) => data.some(({ cells }) => fits(cells[at])));
  // Of two neighbours, the one after the degrees.
  const distance = (at: number) => Math.abs(at - column - 0.1);
  const isOwn = (name: string, at: number) =>
    name === "sign"
      ? at === column - 1
      : name.endsWith(" sign") && name.startsWith(names[column].slice(0, 3));
  const signs = names.findIndex(
    (name, at) => isOwn(name, at) && data.some(({ cells }) => SIGNS.has(cells[at])),
  );
  if (signs >= 0) return signs;
  return (
    candidates.find((at) => HEMISPHERE_HEADING.test(names[at])) ??
    candidates
      .filter((at) => data.every(({ cells }) => !cells[at] || fits(cells[at])))
      .sort((a, b) => distance(a) - distance(b))
      .at(0)
  );
}
