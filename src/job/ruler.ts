import type { Warning } from "../contract/events.ts";
import { expected, invalid, rounded } from "../contract/refusals.ts";
import type { SceneRequest } from "../contract/request.ts";
import { lengthsIn } from "../contract/sizes.ts";
import { type Length, metresIn, parseLength, withoutNoise } from "../contract/units.ts";
import { type Crs, metresOf, PLANAR } from "../earth/crs.ts";
import type { Source } from "../formats/types.ts";

/** As a share: a heading that says feet may mean survey feet. */
const SAME_UNIT = 1e-4;

/** Converts lengths to the unit that results are in: a plan's own, or else metres. */
export class Ruler {
  /** Of planar coordinates, where the request or the region's headings state it. */
  readonly unit?: string;
  /** The field that decides the unit: `region`, or `demand` in its place. */
  private readonly field: string;

  constructor(
    { unit, r, radii }: SceneRequest,
    region: Source,
    crs: Crs,
    warnings: Warning[],
    field = "region",
  ) {
    this.field = field;
    if (unit !== undefined && crs !== PLANAR) {
      const detail = `unit: it is the unit of planar coordinates, but the ${field} is in ${crs.name}. Leave it out and give each length its own, as in "5${unit}", or set crs to "planar".`;
      throw invalid("conflicting-fields", "unit", detail);
    }
    this.unit = crs === PLANAR ? (unit ?? region.unit) : undefined;
    if (this.differs(region)) {
      const detail = `${field}: its headings say ${region.unit}, but it was read in ${unit}, as unit says.`;
      warnings.push({ code: "unit-overridden", detail });
    }
    const metres = region.unit && metresOf(crs);
    if (region.unit && metres && Math.abs(metresIn(region.unit) / metres - 1) > SAME_UNIT) {
      const detail = `${field}: its headings say ${region.unit}, but it was read in the unit of ${crs.name}, which is ${rounded(metres)} m.`;
      warnings.push({ code: "unit-overridden", detail });
    }
    if (new Set((radii ?? lengthsIn(r)).map(statesUnit)).size > 1) {
      const remedy = radii
        ? "With decimal commas, part the list with semicolons."
        : "Give each its own.";
      const detail = `${radii ? "radii" : "r"}: only some lengths have a unit, and the rest were read in ${this.unit ?? "m"}. ${remedy}`;
      warnings.push({ code: "mixed-units", detail });
    }
  }

  convert({ value, hasUnit }: Length): number {
    return hasUnit && this.unit ? withoutNoise(value / metresIn(this.unit)) : value;
  }

  /** For a length that the schema has accepted. */
  read(given: number | string): number {
    return this.convert(parseLength(given) as Length);
  }

  /** Refuses another field's file, if its headings put it in another unit. */
  check(source: Source, field: string): void {
    if (!this.differs(source)) return;
    const expectation = `coordinates in ${this.unit}, like the ${this.field}'s`;
    throw expected("crs-mismatch", field, expectation, `headings that say ${source.unit}`);
  }

  private differs({ unit }: Source): boolean {
    return unit !== undefined && this.unit !== undefined && metresIn(unit) !== metresIn(this.unit);
  }
}

export function statesUnit(length: number | string | undefined): boolean {
  return length !== undefined && parseLength(length)?.hasUnit === true;
}
