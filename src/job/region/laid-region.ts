import { invalid } from "../../contract/refusals.ts";
import { boxOf, extentOf, overlapOf, padded, rectangle } from "../../geometry/box.ts";
import { twoSided } from "../../geometry/map-sides.ts";
import { areaOf, type Rings } from "../../geometry/rings.ts";
import { mapped } from "../../geometry/vertices.ts";
import type { Overlay } from "./overlay.ts";
import type { Fit, Shapes, WorkingPlane } from "./working-plane.ts";

/** Cuts shapes out of a region on its working planes, and scales what is left to the solver's. */
export class LaidRegion {
  readonly fit: Fit;
  /** The region less `exclude`, on the solver's plane. */
  readonly rings: Rings;
  /** One, or two for a wide region. */
  private readonly planes: WorkingPlane[];
  private readonly overlay: Overlay;
  /** `rings`, on each working plane. */
  private readonly regions: Rings[];

  constructor(planes: WorkingPlane[], overlay: Overlay, exclude?: Shapes) {
    this.planes = planes;
    this.overlay = overlay;
    this.regions = exclude ? this.without(exclude) : planes.map(({ region }) => region);
    this.fit = planes[0].fit(this.regions[0]);
    this.rings = this.scaled(this.regions);
  }

  /** As in `Inputs`. */
  allowedOutside(keepOut: Shapes, placement: "inside" | "anywhere", r: number): Rings {
    const pairs = this.planes.map((plane, k) => {
      const region = this.regions[k];
      const extent = extentOf(region);
      // Twice the radius allows for the map's scale.
      const reach = Math.min(2 * r * this.fit.frame.unit || Infinity, plane.maxMargin);
      const window = padded(boxOf(region), placement === "inside" ? extent / 8 : reach);
      const closed = plane.draw(keepOut, padded(window, extent / 8));
      const around = () =>
        plane.polar?.sheet ?? overlapOf(window, padded(boxOf([...region, ...closed]), extent));
      return { from: placement === "inside" ? region : [rectangle(around())], taken: closed };
    });
    const allowed = this.subtract(pairs, "keepOut");
    if (allowed.flat().length > 0) return this.scaled(allowed);
    const place = placement === "inside" ? "in the region" : "within reach of the region";
    throw invalid("no-sites", "keepOut", `keepOut: it leaves no place for a centre ${place}.`);
  }

  private without(exclude: Shapes): Rings[] {
    const pairs = this.planes.map(({ region, draw }) => ({
      from: region,
      taken: draw(exclude, padded(boxOf(region), extentOf(region) / 8)),
    }));
    const rest = this.subtract(pairs, "exclude");
    if (rest.flat().length > 0) return rest;
    throw invalid("empty-region", "exclude", "exclude: it leaves nothing of the region to cover.");
  }

  /** On each working plane. */
  private subtract(pairs: { from: Rings; taken: Rings }[], field: string): Rings[] {
    const { overlay, planes } = this;
    const rest = pairs.map(({ from, taken }, k) =>
      overlay.subtract(from, taken, field, planes[k].locate),
    );
    const isSame = (a: Rings, b: Rings) => a.length === b.length && areaOf(a) === areaOf(b);
    if (pairs.every(({ from }, k) => isSame(from, rest[k]))) {
      overlay.warnOnce("no-effect", field, "it does not meet the region, so it changes nothing.");
    }
    return rest;
  }

  private scaled(drawings: Rings[]): Rings {
    const { toPlane, frame } = this.fit;
    const scale = (rings: Rings) => rings.map((ring) => mapped(ring, toPlane));
    const polar = this.planes.flatMap(({ polar }) => polar ?? []);
    if (polar.length === 0) return scale(drawings[0]);
    const sides = drawings.map((rings, k) => ({
      share: scale(polar[k].shareOf(rings)),
      sheet: scale(rings),
    }));
    return twoSided(sides, polar[0].equator / frame.unit);
  }
}
