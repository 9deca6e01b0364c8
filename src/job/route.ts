import type { ResultEvent } from "../contract/events.ts";
import { norm } from "../geometry/rings.ts";
import { shortRoute } from "../geometry/route/route.ts";
import type { Frame } from "../geometry/surface.ts";
import { centersOnPlane } from "../questions/area/circles.ts";

/** The lists of a result that have one entry for each centre. */
const PER_CENTER = new Set(["centers", "radii", "sites", "served", "placed"]);

/** The result with its circles along a short open path, and that path's length. */
export function inRouteOrder<Result extends Pick<ResultEvent, "centers">>(
  result: Result,
  frame: Frame,
): Result & { routeLength: number } {
  const { surface, unit } = frame;
  const points = centersOnPlane(frame, result.centers);
  const order = shortRoute(points, surface);
  let length = 0;
  for (let k = 1; k < order.length; k++) {
    const [ax, ay] = [points[2 * order[k - 1]], points[2 * order[k - 1] + 1]];
    const [bx, by] = [points[2 * order[k]], points[2 * order[k] + 1]];
    length += surface?.distance(ax, ay, bx, by) ?? norm(bx - ax, by - ay);
  }
  const sorted = Object.entries(result)
    .filter(([name, list]) => PER_CENTER.has(name) && list !== undefined)
    .map(([name, list]) => [name, order.map((index) => (list as unknown[])[index])]);
  return { ...result, ...Object.fromEntries(sorted), routeLength: length * unit };
}
