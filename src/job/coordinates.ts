import type { Warning } from "../contract/events.ts";
import { formatPosition, invalid, quote } from "../contract/refusals.ts";
import { type Crs, LATLON, PLANAR, WGS84 } from "../earth/crs.ts";
import { isInAntarctica } from "../earth/places.ts";
import { isSameSystem } from "../earth/systems/find.ts";
import type { Position } from "../geometry/rings.ts";
import {
  doubtField,
  doubtRegion,
  isLonLat,
  looksLikeDegrees,
  mayBeLatLon,
  mayBeLonLat,
  offerOrders,
  placesOf,
} from "./axis-order.ts";
import {
  checkRange,
  doubtDatum,
  doubtProjection,
  type Evidence,
  knownCrs,
  swapHint,
  tryCrs,
} from "./crs-checks.ts";

const isPacific = (position: Position) => isLonLat(position, 270) && Math.abs(position[0]) >= 90;
/** A circle about a fraction, with a radius greater than any longitude. */
const looksLikeMetresAboutDegrees = ({ positions, radius = 0 }: Evidence) =>
  radius > 180 && !positions.flat().every(Number.isInteger);
const isInDegrees = (crs: Crs) => crs === WGS84 || crs === LATLON;

/** Decides which system each of a request's fields is in. */
export class Systems {
  /** That in which centres come back. */
  readonly crs: Crs;
  /** That of the region's file. It differs only under `latlon`, for a file that keeps its own. */
  readonly ofRegion: Crs;
  /** The field that decides the system: `region`, or `demand` in its place. */
  private readonly field: string;
  private readonly isForced: boolean;
  private readonly declared?: string;
  /** Some longitudes and latitudes of the region. */
  private readonly places: Position[];
  private readonly warnings: Warning[];

  constructor(
    region: Evidence,
    given: string | undefined,
    hasUnit: boolean,
    warnings: Warning[],
    field = "region",
  ) {
    this.field = field;
    this.isForced = given !== undefined;
    this.declared = region.declaredCrs;
    this.warnings = warnings;
    this.crs = given === undefined ? this.infer(region, hasUnit) : knownCrs(given, region, "crs");
    this.ofRegion = this.isForced ? this.force(region) : this.crs;
    this.places = placesOf(region.positions, this.ofRegion);
    checkRange(this.ofRegion, region, this.field);
    this.warn("unknown-datum", doubtDatum(this.ofRegion));
    this.warn("suspect-crs", doubtProjection(this.ofRegion, region.positions));
    if (this.isForced && this.crs === PLANAR && hasUnit) this.warnOfMetres();
    if (isInDegrees(this.ofRegion) && this.mayBeSwapped(region)) {
      this.warnOfOrder(doubtRegion(region.positions, this.ofRegion), region, this.field);
    }
  }

  /** The system of any other field: the region's, unless the file says otherwise. */
  of(source: Evidence, field: string): Crs {
    if (this.crs === PLANAR && this.isForced) return PLANAR;
    const crs = this.stated(source, field) ?? this.unstated(source);
    if ((crs === PLANAR) !== (this.crs === PLANAR)) {
      const detail = `${field}: expected ${this.crs.name} coordinates like the ${this.field}'s, found ${crs.name}. Set crs to say what the ${this.field} is in.`;
      throw invalid("crs-mismatch", field, detail);
    }
    checkRange(crs, source, field);
    if (crs !== this.ofRegion) {
      this.warn("unknown-datum", doubtDatum(crs), field);
      this.warn("suspect-crs", crs.doubt, field);
    }
    if (isInDegrees(crs) && source.isBare) {
      this.warnOfOrder(doubtField(source.positions, crs, this.places), source, field);
    }
    return crs;
  }

  /** A file that names its axes is believed at sea, and in Antarctica too if `crs` agrees with it. */
  private mayBeSwapped({ isBare, convention }: Evidence): boolean {
    if (isBare || this.crs === LATLON) return true;
    const isConfirmed = this.isForced && convention !== "planar";
    return !isConfirmed && this.places.some(isInAntarctica);
  }

  private stated(source: Evidence, field: string): Crs | undefined {
    const { declaredCrs, convention, positions } = source;
    if (declaredCrs !== undefined) {
      if (declaredCrs === this.crs.name) return this.crs;
      return declaredCrs === this.declared ? this.ofRegion : knownCrs(declaredCrs, source, field);
    }
    if (convention === "lonlat") return WGS84;
    const isOnEarth = convention === "geojson" && this.crs !== PLANAR;
    return isOnEarth && positions.every((at) => isLonLat(at)) ? WGS84 : undefined;
  }

  private unstated({ isBare }: Evidence): Crs {
    return this.crs === LATLON && !isBare ? WGS84 : this.crs;
  }

  private force(region: Evidence): Crs {
    const { declaredCrs, positions } = region;
    if (declaredCrs === undefined) return this.unstated(region);
    if (this.crs === LATLON) {
      const own = knownCrs(declaredCrs, region, this.field);
      if (own !== PLANAR) return own;
    }
    const declared = tryCrs(declaredCrs, region);
    if (typeof declared === "string" || !isSameSystem(declared, this.crs, positions[0] ?? [0, 0])) {
      const detail = `the file declares ${quote(declaredCrs)}, but was read as ${this.crs.name}, as crs says.`;
      this.warn("crs-overridden", detail);
    }
    return this.unstated(region);
  }

  private infer(region: Evidence, hasUnit: boolean): Crs {
    const { declaredCrs, convention, positions, isBare } = region;
    if (declaredCrs !== undefined) return knownCrs(declaredCrs, region, this.field);
    if (convention === "lonlat") return WGS84;

    const stray = positions.find((at) => !isLonLat(at));
    if (convention === "geojson" && (!stray || (hasUnit && positions.every(isPacific)))) {
      return WGS84;
    }
    const { isSmall, isFine } = looksLikeDegrees(positions);
    const isLikely = isSmall || isFine;
    const mayBeDegrees =
      positions.every(mayBeLonLat) || (isBare && isLikely && positions.every(mayBeLatLon));
    if (hasUnit && mayBeDegrees) {
      const plan = isLikely ? "" : ` If they are metres on a plan, set it to "planar".`;
      const detail = `crs: a length has a unit, and nothing says what the coordinates are. ${offerOrders(region)}${plan}`;
      throw invalid("ambiguous-crs", "crs", detail);
    }
    if (convention === "geojson" && stray) {
      const detail = `${formatPosition(stray)} is no longitude and latitude, so the GeoJSON was read as planar${hasUnit ? " metres" : ""}.${swapHint(region, WGS84)} Set crs to choose.`;
      this.warn("assumed-planar", detail);
    } else if (hasUnit) {
      this.warnOfMetres();
    } else if (mayBeDegrees && ((isSmall && isFine) || looksLikeMetresAboutDegrees(region))) {
      const detail = `it was read as planar, but its coordinates look like degrees, in which circles are not round. ${offerOrders(region)}`;
      this.warn("assumed-planar", detail);
    }
    return PLANAR;
  }

  private warnOfOrder(doubt: string | undefined, { isBare }: Evidence, field: string): void {
    const remedy = !isBare
      ? `If that is meant, swap them in the file: it fixes or names its axes, so crs "latlon" does not.`
      : this.crs === LATLON
        ? `If that is meant, swap them, or set crs to "wgs84" in place of "latlon".`
        : `If that is meant, swap them, or set crs to "latlon".`;
    this.warn("suspect-axis-order", doubt && `${doubt} ${remedy}`, field);
  }

  private warnOfMetres(): void {
    const detail = `a length has a unit, so coordinates were read as metres. If they are not, set unit.`;
    this.warn("assumed-metres", detail);
  }

  private warn(code: string, detail: string | undefined, field = this.field): void {
    if (detail) this.warnings.push({ code, detail: `${field}: ${detail}` });
  }
}
