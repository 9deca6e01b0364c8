import type { Position } from "../../geometry/rings.ts";
import { degreesOutside } from "../bounds.ts";
import { type Crs, converterOf } from "../crs.ts";
import type { Definition, Terms } from "./definition.ts";
import { checkTerms, isModernAxis, writeProjString } from "./proj-string.ts";
import { shiftsOf } from "./table.ts";

/** proj4's `datum_type` where it knows no shift to WGS84, and applies none. */
const NO_DATUM = 5;
/** In degrees. This near to its area, a shift is still better than none. */
const MARGIN = 1;

/** Adds the best shift to WGS84 whose area holds the position, unless the definition states one. */
export function withShift(
  { terms, datumNames }: Definition,
  near: Position,
): { terms: Terms } & Pick<Crs, "datumError"> {
  const { datum } = checkTerms(terms);
  if (terms.towgs84 || terms.nadgrids) return { terms };
  const shifts = shiftsOf(datumNames, datum.a);
  if (shifts.length === 0) {
    const isUnknown = !isModernAxis(datum.a) && datum.datum_type === NO_DATUM;
    return { terms, datumError: isUnknown ? Infinity : undefined };
  }
  const place = converterOf(writeProjString(terms)).toLonLat(...near);
  const away = shifts.map(({ area }) => degreesOutside(area, place));
  const least = Math.min(...away);
  if (!(least < MARGIN)) return { terms, datumError: Infinity };
  const { towgs84, accuracy } = shifts[away.indexOf(least)];
  return { terms: { ...terms, towgs84 }, datumError: least > 0 ? Infinity : accuracy };
}
