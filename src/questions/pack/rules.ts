import { expected, rounded } from "../../contract/refusals.ts";
import type { SceneRequest } from "../../contract/request.ts";
import { padded, rectangle } from "../../geometry/box.ts";
import { convexHull } from "../../geometry/hull.ts";
import { MAX_LENGTH, type Scene } from "../../geometry/measure/scene.ts";
import { norm, type Ring, type Rings, signedArea } from "../../geometry/rings.ts";
import type { Disc, Frame } from "../../geometry/surface.ts";
import { positionsOf } from "../../geometry/vertices.ts";
import { checkHorizon } from "../area/circles.ts";
import type { Inputs } from "../question.ts";
import type { ContainerShape, Rules } from "./problem.ts";

/** As a share of its area: more than a circle's polygon lacks, and less than any bite out of it. */
const SLIVERS = 1.2e-6;

/** What a request asks of any packing. */
export function rulesOf(
  request: SceneRequest & { keepOut?: unknown },
  inputs: Inputs,
  { fixed }: Scene,
): Rules {
  const { frame, precision } = inputs;
  const { keepOut } = request;
  const allowed =
    keepOut === undefined ? inputs.rings : inputs.allowedOutside(keepOut, "inside", 0);
  const container = containerOf(allowed, inputs.disc);
  return {
    container,
    isWhole: request.pack !== "centers",
    gap: roomOf(request, "gap", inputs),
    margin: roomOf(request, "margin", inputs),
    fixed,
    precision,
    surface: frame.surface,
  };
}

/** A map that has a horizon must draw each fixed circle, and one of radius `r` anywhere in the region. */
export function checkBodies({ container, fixed, gap, isWhole }: Rules, r: number, frame: Frame) {
  const shared = r || (frame.surface?.maxRadius ?? 0);
  const sized = fixed.map((value, at) => (at % 3 === 2 ? value || shared : value));
  checkHorizon(frame, sized, "fixed", gap / 2);
  const rim = positionsOf(convexHull(container.rings)).flatMap((at) => [...at, isWhole ? 0 : r]);
  checkHorizon(frame, rim, isWhole ? "gap" : "r", gap / 2);
}

function roomOf(request: SceneRequest, field: "gap" | "margin", inputs: Inputs): number {
  const { surface, unit } = inputs.frame;
  const length = request[field] ? inputs.lengthOf(request[field]) : 0;
  const most = (surface?.maxRadius ?? MAX_LENGTH) * unit;
  if (length <= most) return length / unit;
  const metres = surface ? " m" : "";
  throw expected("invalid-field", field, `at most ${rounded(most)}${metres}`, `${length}${metres}`);
}

/**
 * A region's circle is drawn as a polygon a hair within it, where seven circles of a third of its
 * radius do not fit. While that polygon is whole, the circle itself takes its place.
 */
function containerOf(rings: Rings, rim: Disc | undefined): ContainerShape {
  const polygon = rim && rings.find((ring) => followsRim(ring, rim));
  if (!rim || !polygon) return { rings };
  const { x, y, r } = rim;
  const farOut = rectangle(padded({ minX: x, minY: y, maxX: x, maxY: y }, 4 * r));
  return { rings: rings.map((ring) => (ring === polygon ? farOut : ring)), rim };
}

function followsRim(ring: Ring, { x, y, r }: Disc): boolean {
  for (let k = 0; k < ring.length; k += 2) {
    if (norm(ring[k] - x, ring[k + 1] - y) < r * (1 - SLIVERS / 100)) return false;
  }
  return signedArea(ring) > Math.PI * r * r * (1 - SLIVERS);
}
