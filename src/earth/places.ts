import type { Position } from "../geometry/rings.ts";
import { COUNTRIES } from "./data.generated.ts";
import { wrapLongitude } from "./longitudes.ts";
import { unpack } from "./packed.ts";

/** The country at a place, to within about 20 km; undefined at sea. */
function countryAt([lon, lat]: Position): string | undefined {
  const { names, cellsPerDegree, pages } = COUNTRIES;
  const cellOf = (degrees: number, most: number) =>
    Math.max(0, Math.min(Math.floor(degrees * cellsPerDegree), most * cellsPerDegree - 1));
  const [column, row] = [cellOf(wrapLongitude(lon) + 180, 360), cellOf(lat + 90, 180)];
  const rows = (180 * cellsPerDegree) / pages.length;
  const page = unpack(pages[Math.floor(row / rows)]);
  return names[page[(row % rows) * 360 * cellsPerDegree + column] - 1];
}

/** Whether a place is on land that people live on. */
export function isAshore(place: Position): boolean {
  return ![undefined, "Antarctica"].includes(countryAt(place));
}

export function isInAntarctica(place: Position): boolean {
  return countryAt(place) === "Antarctica";
}

/** As in "34.61°S 58.41°W (in or near Argentina)". */
export function describePlace(place: Position): string {
  const angle = (degrees: number, letters: string) =>
    `${Number(Math.abs(degrees).toFixed(2))}°${letters[degrees < 0 ? 1 : 0]}`;
  const country = countryAt(place);
  const where = country ? `in or near ${country}` : "at sea";
  return `${angle(place[1], "NS")} ${angle(wrapLongitude(place[0]), "EW")} (${where})`;
}
