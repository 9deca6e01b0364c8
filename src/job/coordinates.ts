import type { Warning } from "../contract/events.ts";
import { formatPosition, invalid, quote } from "../contract/refusals.ts";
import { type Crs, converterOf, findCrs, lacksDatumShift, PLANAR, WGS84 } from "../earth/crs.ts";
import type { RegionSource } from "../formats/types.ts";
import type { Position } from "../geometry/rings.ts";

/** What a file says of its coordinates, and the coordinates themselves. */
export interface Evidence extends Pick<RegionSource, "declaredCrs" | "convention"> {
  positions: Position[];
}

/** Files round ±180 and ±90 outwards by about this much. */
const DEGREE_SLACK = 1e-6;

const isLonLat = ([lon, lat]: Position, maxLon = 180) =>
  Math.abs(lon) <= maxLon + DEGREE_SLACK && Math.abs(lat) <= 90 + DEGREE_SLACK;
/** Longitudes may run on past the antimeridian, or from 0 to 360. */
const mayBeLonLat = (position: Position) => isLonLat(position, 360);
const isPacific = (position: Position) => isLonLat(position, 270) && Math.abs(position[0]) >= 90;

/** Decides which system each of a request's fields is in. */
export class Systems {
  /** The region's, in which centres come back. */
  readonly crs: Crs;
  private readonly isForced: boolean;
  private readonly declared?: string;
  private readonly warnings: Warning[];

  constructor(region: Evidence, given: string | undefined, hasUnit: boolean, warnings: Warning[]) {
    this.isForced = given !== undefined;
    this.declared = region.declaredCrs;
    this.warnings = warnings;
    this.crs = given === undefined ? this.infer(region, hasUnit) : this.force(region, given);
    checkRange(this.crs, region, "region");
    this.checkDatum(this.crs, "region");
    if (this.isForced && this.crs === PLANAR && hasUnit) this.warnOfMetres();
    if (region.positions.every((at) => isLonLat(at)) && isProjected(this.crs)) {
      const detail = `read as ${this.crs.name}, but every coordinate could be a longitude and a latitude. If so, set crs to "wgs84".`;
      this.warn("suspect-crs", detail);
    }
  }

  /** The system of any other field: the region's, unless the file says otherwise. */
  of(source: Evidence, field: string): Crs {
    if (this.crs === PLANAR && this.isForced) return PLANAR;
    const crs = this.stated(source, field) ?? this.crs;
    if ((crs === PLANAR) !== (this.crs === PLANAR)) {
      const detail = `${field}: expected ${this.crs.name} coordinates like the region's, found ${crs.name}. Set crs to say what the region is in.`;
      throw invalid("crs-mismatch", field, detail);
    }
    checkRange(crs, source, field);
    if (crs !== this.crs) this.checkDatum(crs, field);
    return crs;
  }

  private stated({ declaredCrs, convention, positions }: Evidence, field: string): Crs | undefined {
    if (declaredCrs !== undefined) {
      const isRegions = declaredCrs === this.declared || declaredCrs === this.crs.name;
      return isRegions ? undefined : known(declaredCrs, field);
    }
    if (convention === "lonlat") return WGS84;
    const isOnEarth = convention === "geojson" && this.crs !== PLANAR;
    return isOnEarth && positions.every((at) => isLonLat(at)) ? WGS84 : undefined;
  }

  private force({ declaredCrs }: Evidence, given: string): Crs {
    const crs = known(given, "crs");
    if (declaredCrs !== undefined && findCrs(declaredCrs)?.name !== crs.name) {
      const detail = `the file declares ${quote(declaredCrs)}, but was read as ${crs.name}, as crs says.`;
      this.warn("crs-overridden", detail);
    }
    return crs;
  }

  private infer({ declaredCrs, convention, positions }: Evidence, hasUnit: boolean): Crs {
    if (declaredCrs !== undefined) return known(declaredCrs, "region");
    if (convention === "lonlat") return WGS84;

    const stray = positions.find((at) => !isLonLat(at));
    if (convention === "geojson" && (!stray || (hasUnit && positions.every(isPacific)))) {
      return WGS84;
    }
    if (hasUnit && positions.every(mayBeLonLat)) {
      const detail = `crs: the radius has a unit, and the coordinates could be degrees or metres. Set crs to "wgs84" for longitude and latitude, in that order, or to "planar" for metres.`;
      throw invalid("ambiguous-crs", "crs", detail);
    }
    if (convention === "geojson" && stray) {
      const detail = `${formatPosition(stray)} is no longitude and latitude, so the GeoJSON was read as planar${hasUnit ? " metres" : ""}.${swapHint(positions)} Set crs to choose.`;
      this.warn("assumed-planar", detail);
    } else if (hasUnit) {
      this.warnOfMetres();
    }
    return PLANAR;
  }

  private checkDatum(crs: Crs, field: string): void {
    if (!lacksDatumShift(crs)) return;
    const detail = `its datum's shift to WGS84 is not known, so KML, and files in other systems, may lie hundreds of metres off. Add TOWGS84 to the definition, or reproject.`;
    this.warn("unknown-datum", detail, field);
  }

  private warnOfMetres(): void {
    const detail = `the radius has a unit, so coordinates were read as metres. If they are not, give a bare radius in their unit.`;
    this.warn("assumed-metres", detail);
  }

  private warn(code: string, detail: string, field = "region"): void {
    this.warnings.push({ code, detail: `${field}: ${detail}` });
  }
}

/** A system with a definition may still be in degrees, on a datum of its own. */
function isProjected({ projection }: Crs): boolean {
  const { toLonLat } = converterOf(projection);
  return Math.abs(toLonLat(0, 1)[1] - toLonLat(0, 0)[1]) < 0.5;
}

function known(name: string, field: string): Crs {
  const crs = findCrs(name);
  if (crs) return crs;
  const detail = `${field}: expected WGS84, Web Mercator, a UTM zone or a projection's definition, found ${quote(name)}. Set crs to "planar" to work in the file's own units.`;
  throw invalid("unknown-crs", field, detail);
}

function checkRange(crs: Crs, { positions }: Evidence, field: string): void {
  const stray = crs === WGS84 && positions.find((at) => !mayBeLonLat(at));
  if (!stray) return;
  const detail = `${field}: expected a longitude and a latitude, found ${formatPosition(stray)}.`;
  throw invalid("out-of-range", field, detail + swapHint(positions));
}

function swapHint(positions: Position[]): string {
  return positions.every(([x, y]) => isLonLat([y, x])) ? " Longitude must come first." : "";
}
