import type { ResultEvent, Untimed } from "../contract/events.ts";
import { converterOf } from "../earth/crs.ts";
import { frameOf } from "../earth/frame.ts";
import { rimsOf } from "../earth/rims.ts";
import { WORLD_MAP } from "../earth/world-map.ts";
import type { Drawing } from "../formats/types.ts";
import { isWide } from "../geometry/map-sides.ts";
import type { Position, Rings } from "../geometry/rings.ts";
import { positionsOf } from "../geometry/vertices.ts";
import { centersOnPlane } from "../questions/area/circles.ts";
import type { Solver } from "../questions/question.ts";
import type { Job } from "./job.ts";
import { outlineAsSent } from "./whereabouts.ts";

/** A result, as the writers draw it. */
export function drawingOf(
  job: Job,
  backdrop: Solver["backdrop"],
  result: Untimed<ResultEvent>,
): Drawing {
  const { unit, toUser, toPlane, surface } = frameOf(job.frame);
  const { goal, crs } = job.start;
  const { n, r, radii, centers, coverage, fullCover, bound, stop, routeLength, warnings } = result;
  const commonRadius = r ?? backdrop.r * unit;
  const { fixed } = backdrop;
  const projection = job.frame.earth?.projection;
  const { sites, served } = result;
  const propertiesOf = (k: number) => {
    const name = sites && backdrop.siteNames?.[sites[k]];
    const site = sites && { site: sites[k], ...(name && { name }) };
    return served && { properties: { ...site, served: served[k] } };
  };
  const split =
    job.run.format === "svg" &&
    backdrop.demandUnder?.(centersOnPlane({ unit, toUser, toPlane }, centers), commonRadius / unit);
  const asSent = (paths: Position[][]) => paths.map((path) => path.map((at) => toUser(...at)));
  return {
    crs,
    unit: job.start.unit,
    projection,
    circles: centers.map((center, k) => ({
      center,
      r: radii?.[k] ?? commonRadius,
      ...propertiesOf(k),
    })),
    fixed: Array.from({ length: fixed.length / 3 }, (_, k) => ({
      center: toUser(fixed[3 * k], fixed[3 * k + 1]),
      r: fixed[3 * k + 2] * unit || commonRadius,
    })),
    outline: backdrop.rings.map((ring) => positionsOf(ring, toUser)),
    demand: split ? { covered: asSent(split.covered), missed: asSent(split.missed) } : undefined,
    summary: {
      ...{ goal, n, ...(r !== undefined && { r }), coverage, fullCover, bound, stop },
      spill: result.metrics.spill,
      ...(routeLength !== undefined && { routeLength }),
      ...(warnings.length > 0 && { warnings: warnings.map(({ detail }) => detail).join(" ") }),
    },
    ...rimsOf(surface !== undefined, projection),
    toPlane(center, radius) {
      if (!surface) return { x: center[0], y: center[1], r: radius };
      const image = { x: 0, y: 0, r: 0 };
      surface.disc(...toPlane(...center), radius / unit, image);
      return { x: image.x * unit, y: image.y * unit, r: image.r * unit };
    },
    ...((isWide(backdrop.rings) || surface?.toHorizon) && onWorldMap(job, backdrop.rings)),
  };
}

function onWorldMap({ frame }: Job, rings: Rings): Pick<Drawing, "outline" | "toPlane"> {
  const { toLonLat, fromLonLat } = converterOf(frame.earth?.projection);
  const outline = WORLD_MAP.outline(outlineAsSent({ rings, spec: frame }));
  return {
    outline: outline.map((ring) =>
      positionsOf(ring, (x, y) => fromLonLat(...WORLD_MAP.toLonLat(x, y))),
    ),
    toPlane: (center, r) => WORLD_MAP.disc(toLonLat(...center), r),
  };
}
