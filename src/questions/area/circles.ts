import { expected, formatPosition, invalid, rounded } from "../../contract/refusals.ts";
import type { SceneRequest } from "../../contract/request.ts";
import { isChoice } from "../../contract/sizes.ts";
import { boxOf, extentOf } from "../../geometry/box.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { MAX_LENGTH, outerRadius, type Scene } from "../../geometry/measure/scene.ts";
import type { Position } from "../../geometry/rings.ts";
import { type Frame, passesHorizon, type Surface, sphereRadiusOf } from "../../geometry/surface.ts";
import type { Inputs } from "../question.ts";

/** In precisions: a smaller circle could be rounded clean off the spot that it covers. */
const LEAST_RADIUS = 8;
/** In extents of the region. */
const DWARFING_RADIUS = 10;
const NEXT_TO_NOTHING = 1e-4;

/** The radii that a request gives: one for `r`, none where it leaves them open. */
export function radiiOf({ r, radii }: SceneRequest, inputs: Inputs): number[] {
  const lengths = radii ?? (r === undefined || isChoice(r) ? [] : [r]);
  return lengths.map((length) => inputs.lengthOf(length));
}

/** What layouts are scored on, and their largest radius in the plane: 0 if there is none yet. */
export function sceneOf(inputs: Inputs, radii: number[], fixed: unknown): Scene & { r: number } {
  const { rings, area, frame } = inputs;
  const scaled = Float64Array.from(radii, (r) => r / frame.unit);
  const r = scaled.reduce((most, each) => Math.max(most, each), 0);
  const isEven = scaled.every((each) => each === r);
  const scene = {
    rings,
    area,
    surface: frame.surface,
    fixed: fixed === undefined ? new Float64Array(0) : fixedCircles(inputs, fixed, isEven),
    radii: isEven ? undefined : scaled,
    r,
  };
  warnOfStrayFixed(inputs, scene);
  return scene;
}

function fixedCircles(inputs: Inputs, content: unknown, hasCommonRadius: boolean): Float64Array {
  // An earlier result may have a radius of 0. Such circles cover nothing.
  const circles = inputs.circles(content, "fixed").filter(({ r }) => r !== 0);
  const radii = circles.flatMap(({ r }) => r ?? []);
  if (!hasCommonRadius && radii.length < circles.length) {
    const expectation = "[x, y, r] for each circle, since the layout's radii differ";
    throw expected("missing-field", "fixed", expectation, "one with no radius");
  }
  checkRadii(inputs, radii, "fixed");
  const { toPlane, unit } = inputs.frame;
  return Float64Array.from(
    circles.flatMap(({ center, r = 0 }) => [...toPlane(...center), r / unit]),
  );
}

/** In the user's units. */
export function leastRadiusFor({ frame, precision }: Inputs): number {
  return LEAST_RADIUS * precision * frame.unit;
}

export function checkRadii(inputs: Inputs, radii: number[], field: string): void {
  const { frame } = inputs;
  const least = leastRadiusFor(inputs);
  const most = frame.surface ? frame.surface.maxRadius * frame.unit : MAX_LENGTH * frame.unit;
  const metres = frame.surface ? " m" : "";
  for (const r of radii) {
    if (r > most) {
      const expectation = `a radius of at most ${rounded(most)}${metres}`;
      throw expected("radius-too-large", field, expectation, `${r}${metres}`);
    }
    if (r < least) {
      const detail = `${field}: expected a radius of at least ${rounded(least)}${metres}, found ${r}${metres}. The region's coordinates are too coarse for less.`;
      throw invalid("radius-too-small", field, detail);
    }
  }
}

/** Refuses circles, as x, y, r, that a single map of a wide region cannot draw with `room` about them. */
export function checkHorizon(frame: Frame, circles: ArrayLike<number>, field: string, room = 0) {
  for (let at = 0; at < circles.length; at += 3) {
    const r = outerRadius(frame, circles[at + 2] + room);
    if (!passesHorizon(frame.surface, { x: circles[at], y: circles[at + 1], r })) continue;
    const detail = `${field}: ${describeHorizon(frame)} Solve its parts one by one.`;
    throw invalid("region-too-large", field, detail);
  }
}

export function describeHorizon({ surface, toUser, unit }: Frame): string {
  const sphere = surface as Required<Surface>;
  const km = (length: number) => `${rounded((length * unit) / 1000, 2)} km`;
  const gap = Math.PI * sphereRadiusOf(sphere) - sphere.toHorizon(0, 0);
  const place = formatPosition(toUser(...sphere.drop([0, 0, -1])));
  return `on so wide a region, no circle may come within ${km(gap)} of ${place}, or have a radius over ${km(sphere.maxRadius)}.`;
}

/** Warns where no fixed circle comes near the region, as when their axes are swapped. */
function warnOfStrayFixed(inputs: Inputs, scene: Scene & { r: number }): void {
  const { fixed, rings } = scene;
  if (fixed.length === 0 || isWide(rings)) return;
  const { minX, minY, maxX, maxY } = boxOf(rings);
  const commonRadius = scene.r || extentOf(rings);
  for (let k = 0; k < fixed.length; k += 3) {
    const [x, y, r] = fixed.subarray(k, k + 3);
    // Twice the radius allows for the map's scale on the Earth.
    if (Math.max(minX - x, x - maxX, minY - y, y - maxY) <= 2 * (r || commonRadius)) return;
  }
  const detail = "fixed: all its circles lie far from the region. Is x, or longitude, first?";
  inputs.warnings.push({ code: "no-effect", detail });
}

/** Warns where the circles and the region seem to be in different units. `n` is 0 if open. */
export function warnOfScale(inputs: Inputs, scene: Scene & { r: number }, n: number): void {
  const { r, radii, rings, area } = scene;
  const times = r / extentOf(rings);
  const squares = radii?.reduce((sum, each) => sum + each * each, 0) ?? n * r * r;
  const share = (Math.PI * squares) / area;
  const hint = unitsHint(inputs.frame);
  if (times > DWARFING_RADIUS) {
    const detail = `r: the radius is ${rounded(times)} times the region's width. ${hint}`;
    inputs.warnings.push({ code: "circle-dwarfs-region", detail });
  } else if (share > 0 && share < NEXT_TO_NOTHING) {
    const detail = `r: all the circles together can cover ${rounded(100 * share, 2)}% of the region. ${hint}`;
    inputs.warnings.push({ code: "circles-cover-little", detail });
  }
}

export function unitsHint({ surface }: Frame): string {
  return surface
    ? 'On the Earth a bare radius is in metres. For another unit, name it, as in "25km".'
    : "The region was read as planar, in the radius's units; if it is on the Earth, set crs.";
}

/** Centres in the user's system, as x, y in the plane. */
export function centersOnPlane({ toPlane }: Frame, centers: readonly Position[]): Float64Array {
  const flat = new Float64Array(2 * centers.length);
  for (let k = 0; k < centers.length; k++) {
    const point = toPlane(centers[k][0], centers[k][1]);
    flat[2 * k] = point[0];
    flat[2 * k + 1] = point[1];
  }
  return flat;
}
