/** An angle as people write it. `axis` is known where a hemisphere is named: 0 for a longitude. */
interface Angle {
  degrees: number;
  axis?: 0 | 1;
}

const HEMISPHERE = "n(?:orth)?|s(?:outh)?|e(?:ast)?|w(?:est)?";
const PART = "(\\d{1,3}(?:[.,]\\d+)?)";
/** The `s` of seconds counts only after the `m` of minutes. Anywhere else it is the south. */
const ANGLE = new RegExp(
  `^(${HEMISPHERE})?[ .]?([+-])?${PART}` +
    `(?:(?: ?(?:°|deg|d|:) ?|[ -])${PART}` +
    `(?:(?: ?(?:'|min|m|:) ?|[ -])${PART} ?(?:"|sec|(?<=m ?[\\d.,]+ ?)s(?!outh))?| ?(?:'|min|m))?| ?(?:°|deg|d))?` +
    ` ?(${HEMISPHERE})?\\.?$`,
);
const MAX_TEXT = 60;

/** Reads `34.61° S`, `34°36′36″S`, `S 34 36.6`, `-34:36:36` and their like. */
export function parseAngle(cell: string): Angle | undefined {
  if (cell.length > MAX_TEXT) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = ANGLE.exec(tidied(cell)) ?? [];
  if (degrees === undefined || (before && after)) return undefined;
  const parts = [degrees, minutes, seconds]
    .filter(Boolean)
    .map((part) => Number(part.replace(",", ".")));
  const [whole, m = 0, s = 0] = parts;
  // Rounding makes 60 seconds, but only the last part may have decimals.
  if (whole > 360 || m >= 60 || s > 60 || !parts.slice(0, -1).every(Number.isInteger))
    return undefined;
  const letter = (before ?? after ?? "")[0];
  const size = parts.length === 1 ? whole : (3600 * whole + 60 * m + s) / 3600;
  return {
    degrees: sign === "-" || letter === "s" || letter === "w" ? -size : size,
    axis: letter ? axisOfHemisphere(letter) : undefined,
  };
}

/** 0 for east and west, 1 for north and south, and nothing for other text. */
export function axisOfHemisphere(text: string): 0 | 1 | undefined {
  if (/^(?:e|east|w|west)$/i.test(text)) return 0;
  return /^(?:n|north|s|south)$/i.test(text) ? 1 : undefined;
}

/** Keyboards and word processors offer many marks for each part. */
function tidied(cell: string): string {
  return cell
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .normalize("NFKC")
    .replace(/[”“]|''|′′/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^'/, "")
    .trim()
    .toLowerCase();
}
