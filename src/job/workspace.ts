import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import { expected, formatPosition } from "../contract/refusals.ts";
import type { SceneRequest } from "../contract/request.ts";
import type { Bounds } from "../earth/bounds.ts";
import { type Crs, LATLON, PLANAR } from "../earth/crs.ts";
import { type FrameSpec, frameOf, inSystem } from "../earth/frame.ts";
import { groundArea } from "../geometry/ground-area.ts";
import { isWide } from "../geometry/map-sides.ts";
import { MAX_LENGTH } from "../geometry/measure/scene.ts";
import { areaOf, norm, type Rings } from "../geometry/rings.ts";
import type { Disc, Frame } from "../geometry/surface.ts";
import type { Circle, DemandInputs, Inputs, LaidSites } from "../questions/question.ts";
import { QUESTIONS, questionFor } from "../questions/table.ts";
import { type Rounding, roomForRounding, roundedPosition, withRounding } from "./decimals.ts";
import { demandInputs } from "./demand/inputs.ts";
import { type Located, laySites } from "./demand/lay.ts";
import { demandPlane } from "./demand/plane.ts";
import { FieldReader } from "./field-reader.ts";
import { readSubject } from "./read-subject.ts";
import { forDrawing } from "./region/drawing-order.ts";
import { earthPlanes } from "./region/earth-plane.ts";
import { flatPlane } from "./region/flat-plane.ts";
import { LaidRegion } from "./region/laid-region.ts";
import { Overlay } from "./region/overlay.ts";
import { type Drafting, shapesOf } from "./region/shapes.ts";
import { requireArea, type Shapes, type WorkingPlane } from "./region/working-plane.ts";
import type { Ruler } from "./ruler.ts";

/** In the plane: the square of a smaller area would soon underflow. */
const LEAST_AREA = 1e-100;

/** A request as its question sees it: all its shapes and circles, on the solver's plane. */
export class Workspace implements Inputs {
  readonly warnings: Warning[] = [];
  readonly limits: Limits;
  readonly crs: Crs;
  readonly ruler: Ruler;
  readonly spec: FrameSpec;
  readonly frame: Frame;
  readonly precision: number;
  readonly resolution: number;
  readonly rings: Rings;
  readonly area: number;
  /** Present where they are known without a look at `rings`. */
  readonly bounds?: Bounds;
  readonly demand?: DemandInputs;
  readonly demandFile?: Located;
  readonly disc?: Disc;
  private readonly decimals?: number;
  private readonly reader: FieldReader;
  private readonly drafting: Omit<Drafting, "crs" | "field">;
  private readonly region: LaidRegion;

  constructor(request: SceneRequest & Rounding & { spill?: number }, limits: Limits) {
    const subject = readSubject(request, limits, this.warnings);
    const { region, demand, systems, ruler } = subject;
    const { crs } = systems;
    this.limits = limits;
    this.crs = crs;
    this.ruler = ruler;
    this.demandFile = demand;
    this.decimals = request.decimals;
    this.reader = new FieldReader(subject, limits, this.warnings);

    const overlay = new Overlay(limits.maxVertices, this.warnings);
    overlay.isLatitudeFirst = crs === LATLON;
    this.drafting = { ruler, overlay, errsInward: Boolean(request.pack) || request.spill === 0 };
    const buffer = request.buffer === undefined ? 0 : ruler.read(request.buffer);
    const own = region && forDrawing(region.source.features, region.crs);
    const shapes =
      own && shapesOf(own.features, { ...this.drafting, crs: own.crs, field: "region", buffer });
    const planes = demand
      ? [demandPlane(demand, shapes, crs, overlay)]
      : planesOf(shapes as Shapes, overlay, request);
    requireArea(planes.flatMap(({ region }) => region));
    const isCut = !demand && request.exclude !== undefined;
    const exclude = isCut ? this.shapesIn(request.exclude, "exclude") : undefined;
    this.region = new LaidRegion(planes, overlay, exclude);

    const { fit, rings } = this.region;
    this.rings = rings;
    this.bounds = isCut ? undefined : planes[0].bounds;
    this.spec = inSystem(fit.frame, crs.projection);
    this.frame = withRounding(frameOf(this.spec), this.decimals);
    const drafts = { plane: planes[0], spec: this.spec, overlay, region: shapes };
    this.demand = demand && demandInputs(demand, { ...drafts, shapesIn: this.shapesIn.bind(this) });
    this.disc = flatDisc(shapes, this.frame);
    this.area = checkedArea(rings, this.frame);
    this.precision = fit.resolution;
    this.resolution = this.precision + roomForRounding(request, this);
  }

  allowedOutside(keepOut: unknown, placement: "inside" | "anywhere", r: number): Rings {
    return this.region.allowedOutside(this.shapesIn(keepOut, "keepOut"), placement, r);
  }

  lengthOf(length: number | string): number {
    return this.ruler.read(length);
  }

  circles(content: unknown, field: string): Circle[] {
    const farthest = isWide(this.rings) ? Infinity : MAX_LENGTH;
    return this.reader.circles(content, field).map(({ given, center: exact, r }) => {
      // These may be sent back as they are.
      const center = field === "initial" ? roundedPosition(exact, this.decimals) : exact;
      if (norm(...this.frame.toPlane(...center)) <= farthest) return { center, r };
      throw expected("out-of-range", field, "centres near the region", formatPosition(given));
    });
  }

  sites(content: unknown): LaidSites {
    const sites = (content === "demand" && this.demandFile) || this.reader.sites(content);
    return laySites(sites, this.crs, this.spec, this.decimals);
  }

  private shapesIn(content: unknown, field: string): Shapes {
    const stated = this.reader.features(content, field);
    const { features, crs } = forDrawing(stated.features, stated.crs);
    return shapesOf(features, { ...this.drafting, crs, field });
  }
}

function planesOf(shapes: Shapes, overlay: Overlay, request: SceneRequest): WorkingPlane[] {
  if (shapes.crs === PLANAR) return [flatPlane(shapes, overlay)];
  return earthPlanes(shapes, overlay, QUESTIONS[questionFor(request)].needsOneMap);
}

function flatDisc(shapes: Shapes | undefined, { surface, toPlane, unit }: Frame): Disc | undefined {
  if (!shapes?.disc || surface) return undefined;
  const [x, y] = toPlane(...shapes.disc.center);
  return { x, y, r: shapes.disc.r / unit };
}

function checkedArea(rings: Rings, { surface }: Frame): number {
  const area = surface ? groundArea(rings, surface) : areaOf(rings);
  if (area >= LEAST_AREA) return area;
  const expectation = `a width of at least ${LEAST_AREA} of its length`;
  throw expected("region-too-small", "region", expectation, "less");
}
