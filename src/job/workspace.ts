import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import { checkLimit, expected, formatPosition, invalid } from "../contract/refusals.ts";
import type { SceneRequest } from "../contract/request.ts";
import { type Crs, converterOf, LATLON, PLANAR } from "../earth/crs.ts";
import { type FrameSpec, frameOf, inSystem } from "../earth/frame.ts";
import { readCircles, readRegion } from "../formats/index.ts";
import { boxOf, extentOf, overlapOf, padded, rectangle } from "../geometry/box.ts";
import { groundArea } from "../geometry/ground-area.ts";
import { isWide, twoSided } from "../geometry/map-sides.ts";
import { MAX_LENGTH } from "../geometry/measure/scene.ts";
import { areaOf, norm, type Rings } from "../geometry/rings.ts";
import type { Disc, Frame } from "../geometry/surface.ts";
import { mapped } from "../geometry/vertices.ts";
import type { Circle, DemandInputs, Inputs, LaidSites } from "../questions/question.ts";
import type { Systems } from "./coordinates.ts";
import { type Rounding, roomForRounding, roundedPosition, withRounding } from "./decimals.ts";
import { demandInputs } from "./demand/inputs.ts";
import { type Located, laySites } from "./demand/lay.ts";
import { demandPlane } from "./demand/plane.ts";
import { readSites } from "./demand/read-points.ts";
import { readSite } from "./read-site.ts";
import { forDrawing } from "./region/drawing-order.ts";
import { earthPlanes } from "./region/earth-plane.ts";
import { flatPlane } from "./region/flat-plane.ts";
import { Overlay } from "./region/overlay.ts";
import { positionsAmong, shapesOf } from "./region/shapes.ts";
import { type Fit, requireArea, type Shapes, type WorkingPlane } from "./region/working-plane.ts";
import type { Ruler } from "./ruler.ts";

/** In the plane: the square of a smaller area would soon underflow. */
const LEAST_AREA = 1e-100;

/** A request's region, laid on the solver's plane. Its other shapes and circles follow it there. */
export class Workspace implements Inputs {
  readonly warnings: Warning[] = [];
  readonly crs: Crs;
  readonly ruler: Ruler;
  readonly spec: FrameSpec;
  readonly frame: Frame;
  readonly precision: number;
  readonly resolution: number;
  /** What needs cover. */
  readonly rings: Rings;
  readonly area: number;
  readonly demand?: DemandInputs;
  readonly demandFile?: Located;
  readonly disc?: Disc;
  readonly limits: Limits;
  private readonly errsInward: boolean;
  private readonly decimals?: number;
  private readonly systems: Systems;
  private readonly overlay: Overlay;
  /** One, or two for a wide region. */
  private readonly planes: WorkingPlane[];
  private readonly fit: Fit;
  /** `rings`, on each working plane. */
  private readonly regions: Rings[];

  constructor(request: SceneRequest & Rounding & { spill?: number }, limits: Limits) {
    this.limits = limits;
    this.errsInward = Boolean(request.pack) || request.spill === 0;
    this.overlay = new Overlay(limits.maxVertices, this.warnings);
    const { region, demand, systems, ruler } = readSite(request, limits, this.warnings);
    const { crs } = systems;
    this.systems = systems;
    this.crs = crs;
    this.ruler = ruler;

    const { overlay } = this;
    const buffer = request.buffer === undefined ? 0 : ruler.read(request.buffer);
    overlay.isLatitudeFirst = crs === LATLON;
    const own = region && forDrawing(region.source.features, region.crs);
    const drafting = { field: "region", ruler, overlay, buffer, errsInward: this.errsInward };
    const shapes = own && shapesOf(own.features, { ...drafting, crs: own.crs });
    this.planes = demand
      ? [demandPlane(demand, shapes, crs, overlay)]
      : planesOf(shapes as Shapes, overlay);
    requireArea(this.planes.flatMap(({ region }) => region));
    this.regions = this.without(demand ? undefined : request.exclude);
    this.fit = this.planes[0].fit(this.regions[0]);
    this.spec = inSystem(this.fit.frame, crs.projection);
    this.decimals = request.decimals;
    this.frame = withRounding(frameOf(this.spec), this.decimals);
    this.rings = this.onPlane(this.regions);
    const drafts = { plane: this.planes[0], spec: this.spec, overlay, region: shapes };
    this.demandFile = demand;
    this.demand = demand && demandInputs(demand, { ...drafts, shapesIn: this.shapesIn.bind(this) });
    const { surface, toPlane, unit } = this.frame;
    if (shapes?.disc && !surface) {
      const [x, y] = toPlane(...shapes.disc.center);
      this.disc = { x, y, r: shapes.disc.r / unit };
    }
    this.area = surface ? groundArea(this.rings, surface) : areaOf(this.rings);
    if (!(this.area >= LEAST_AREA)) {
      const expectation = `a width of at least ${LEAST_AREA} of its length`;
      throw expected("region-too-small", "region", expectation, "less");
    }
    this.precision = this.fit.resolution;
    this.resolution = this.precision + roomForRounding(request, this);
  }

  allowedOutside(keepOut: unknown, placement: "inside" | "anywhere", r: number): Rings {
    const shapes = this.shapesIn(keepOut, "keepOut");
    const pairs = this.planes.map((plane, k) => {
      const region = this.regions[k];
      const extent = extentOf(region);
      // Twice the radius allows for the map's scale.
      const reach = Math.min(2 * r * this.spec.unit || Infinity, plane.maxMargin);
      const window = padded(boxOf(region), placement === "inside" ? extent / 8 : reach);
      const closed = plane.draw(shapes, padded(window, extent / 8));
      const around = () =>
        plane.polar?.sheet ?? overlapOf(window, padded(boxOf([...region, ...closed]), extent));
      return { from: placement === "inside" ? region : [rectangle(around())], taken: closed };
    });
    const allowed = this.subtract(pairs, "keepOut");
    if (allowed.flat().length > 0) return this.onPlane(allowed);
    const place = placement === "inside" ? "in the region" : "within reach of the region";
    throw invalid("no-sites", "keepOut", `keepOut: it leaves no place for a centre ${place}.`);
  }

  lengthOf(length: number | string): number {
    return this.ruler.read(length);
  }

  circles(content: unknown, field: string): Circle[] {
    const source = readCircles(content, this.circleLimits(), field);
    const { circles } = source;
    checkLimit("too-many-circles", field, circles.length, this.limits.maxCircles, "MAX_CIRCLES");
    this.warnings.push(...source.warnings);
    const crs = this.systems.of({ ...source, positions: circles.map((c) => c.center) }, field);
    this.ruler.check(source, field);
    const { toLonLat } = converterOf(crs.projection);
    const { fromLonLat } = converterOf(this.crs.projection);
    return circles.map(({ center: given, r: value, hasUnit = false }) => {
      const r = value && this.ruler.convert({ value, hasUnit });
      const exact =
        crs.projection === this.crs.projection ? given : fromLonLat(...toLonLat(...given));
      // These may be sent back as they are.
      const center = field === "initial" ? roundedPosition(exact, this.decimals) : exact;
      const farthest = isWide(this.rings) ? Infinity : MAX_LENGTH;
      if (norm(...this.frame.toPlane(...center)) <= farthest) return { center, r };
      throw expected("out-of-range", field, "centres near the region", formatPosition(given));
    });
  }

  sites(content: unknown): LaidSites {
    const { crs, spec, decimals, demandFile } = this;
    if (content === "demand" && demandFile) return laySites(demandFile, crs, spec, decimals);
    const file = readSites(content, this.limits);
    this.warnings.push(...file.evidence.warnings);
    this.ruler.check(file.evidence, "sites");
    return laySites({ file, crs: this.systems.of(file.evidence, "sites") }, crs, spec, decimals);
  }

  /** The readers count centres as vertices, but the limit on those is not meant for circles. */
  private circleLimits(): Limits {
    const { maxVertices, maxCircles } = this.limits;
    return { ...this.limits, maxVertices: Math.max(maxVertices, maxCircles + 1) };
  }

  private without(exclude: unknown): Rings[] {
    if (exclude === undefined) return this.planes.map(({ region }) => region);
    const shapes = this.shapesIn(exclude, "exclude");
    const pairs = this.planes.map(({ region, draw }) => ({
      from: region,
      taken: draw(shapes, padded(boxOf(region), extentOf(region) / 8)),
    }));
    const rest = this.subtract(pairs, "exclude");
    if (rest.flat().length > 0) return rest;
    throw invalid("empty-region", "exclude", "exclude: it leaves nothing of the region to cover.");
  }

  /** On each working plane. */
  private subtract(pairs: { from: Rings; taken: Rings }[], field: string): Rings[] {
    const rest = pairs.map(({ from, taken }, k) =>
      this.overlay.subtract(from, taken, field, this.planes[k].locate),
    );
    const isSame = (a: Rings, b: Rings) => a.length === b.length && areaOf(a) === areaOf(b);
    if (pairs.every(({ from }, k) => isSame(from, rest[k]))) {
      const detail = `${field}: it does not meet the region, so it changes nothing.`;
      this.warnings.push({ code: "no-effect", detail });
    }
    return rest;
  }

  private shapesIn(content: unknown, field: string): Shapes {
    const { ruler, overlay } = this;
    const source = readRegion(content, this.limits, field);
    this.warnings.push(...source.warnings);
    ruler.check(source, field);
    const stated = this.systems.of(
      { ...source, positions: positionsAmong(source.features) },
      field,
    );
    const { features, crs } = forDrawing(source.features, stated);
    return shapesOf(features, { crs, field, ruler, overlay, errsInward: this.errsInward });
  }

  private onPlane(drawings: Rings[]): Rings {
    const scaled = (rings: Rings) => rings.map((ring) => mapped(ring, this.fit.toPlane));
    const polar = this.planes.flatMap(({ polar }) => polar ?? []);
    if (polar.length === 0) return scaled(drawings[0]);
    const sides = drawings.map((rings, k) => ({
      share: scaled(polar[k].shareOf(rings)),
      sheet: scaled(rings),
    }));
    return twoSided(sides, polar[0].equator / this.spec.unit);
  }
}

function planesOf(shapes: Shapes, overlay: Overlay): WorkingPlane[] {
  return shapes.crs === PLANAR ? [flatPlane(shapes, overlay)] : earthPlanes(shapes, overlay);
}
