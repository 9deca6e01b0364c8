import { invalid, rounded } from "../contract/refusals.ts";
import type { SceneRequest, ValidSolveRequest } from "../contract/request.ts";
import { type Box, boxOf, extentOf, padded } from "../geometry/box.ts";
import { sidesOf } from "../geometry/map-sides.ts";
import { norm, type Position, type Transform } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import { radiiOf } from "../questions/area/circles.ts";
import type { Inputs } from "../questions/question.ts";

/** In shifts: with a smaller radius, the room left for rounding would near double the count. */
const LEAST_RADIUS = 4;
/** In shifts: with a smaller radius, it costs more than one circle in twenty. */
const COSTLY_RADIUS = 40;
/** Across the box and up it. */
const SAMPLES = 8;
/** Allows for the system's scale between the samples. */
const SAMPLING_MARGIN = 1.01;

/** What only a request to solve has. */
export type Rounding = Partial<
  Pick<ValidSolveRequest, "decimals" | "n" | "ratios" | "target" | "placement">
>;

export function roundedPosition([x, y]: Position, decimals: number | undefined): Position {
  if (decimals === undefined) return [x, y];
  // Adding 0 turns -0 into 0.
  return [Number(x.toFixed(decimals)) + 0, Number(y.toFixed(decimals)) + 0];
}

/** A frame that also tells where rounded centres can stand. */
export function withRounding(frame: Frame, decimals: number | undefined): Frame {
  if (decimals === undefined) return frame;
  const step = 10 ** -decimals;
  return {
    ...frame,
    snap(x, y, across = 0, up = 0) {
      const [userX, userY] = frame.toUser(x, y);
      return frame.toPlane(
        ...roundedPosition([userX + across * step, userY + up * step], decimals),
      );
    },
  };
}

/** How far rounding may move a centre, in the plane's unit. Refuses too few decimals. */
export function roomForRounding(request: SceneRequest & Rounding, inputs: Inputs): number {
  const { decimals, ratios, n = ratios?.length ?? 1, target = 1, placement } = request;
  if (decimals === undefined) return 0;
  const { frame, rings, area } = inputs;
  const radii = radiiOf(request, inputs).map((r) => r / frame.unit);
  // Where the radius is to be found: about that of circles spread out, or in single file.
  const likely = Math.max(
    Math.sqrt((target * area) / (2 * n)),
    (target * extentOf(rings)) / (4 * n),
  );
  const r = radii.length > 0 ? radii.reduce((a, b) => Math.min(a, b)) : likely;
  const box = padded(boxOf(rings), placement === "anywhere" ? r : 0);
  const shift = Math.max(
    ...sidesOf(rings).map(({ flip }) => roundingShift(frame, box, flip, decimals)),
  );
  checkDecimals(decimals, shift, r, inputs);
  return shift;
}

function roundingShift(frame: Frame, box: Box, flip: Transform, decimals: number): number {
  const { surface, toUser, toPlane, unit } = frame;
  const half = 10 ** -decimals / 2;
  if (!surface) return norm(half, half) / unit;
  let farthest = 0;
  for (let across = 0; across <= SAMPLES; across++) {
    for (let up = 0; up <= SAMPLES; up++) {
      const [x, y] = flip(
        box.minX + ((box.maxX - box.minX) * across) / SAMPLES,
        box.minY + ((box.maxY - box.minY) * up) / SAMPLES,
      );
      const [userX, userY] = toUser(x, y);
      for (const side of [-half, half]) {
        // A corner of the box may lie outside the system's range.
        farthest = Math.max(
          farthest,
          surface.distance(x, y, ...toPlane(userX + side, userY + half)) || 0,
        );
      }
    }
  }
  return SAMPLING_MARGIN * farthest;
}

function checkDecimals(decimals: number, shift: number, r: number, { frame, warnings }: Inputs) {
  if (r >= COSTLY_RADIUS * shift) return;
  const words = (length: number) =>
    `${rounded(length * frame.unit, 2)}${frame.surface ? " m" : ""}`;
  const enough = decimals + Math.ceil(Math.log10((COSTLY_RADIUS * shift) / r));
  const effect = `decimals: rounding to ${decimals} moves a centre by up to ${words(shift)}`;
  const radius = `a radius of about ${words(r)}`;
  if (r < LEAST_RADIUS * shift) {
    const detail = `${effect}, which is too far for ${radius}. Use ${enough} or more.`;
    throw invalid("too-few-decimals", "decimals", detail);
  }
  const detail = `${effect}, which is much for ${radius}. ${enough} or more may give a better layout.`;
  warnings.push({ code: "few-decimals", detail });
}
