import { norm, perimeterOf, type Ring } from "../rings.ts";
import { coveredArea } from "./coverage.ts";
import { type Part, partsOf } from "./parts.ts";
import { outerRadius, placeDiscs, type Scene } from "./scene.ts";

/** Discs along the outline are this many depths apart, or farther where there would be too many. */
const SPACING = 0.5;
/** So many are allowed for each square of the depth in the area: about ten for each circle of a cover. */
const BEADS = { perArea: 0.3, least: 600, most: 3000 };
const NO_CENTERS = new Float64Array(0);

/**
 * No more than the ground area that lies deeper than `depth` within the region, and as far from
 * every fixed circle. A string of discs along the outline hides the rest. Fixed circles that have no
 * radius of their own have `r`.
 */
export function coreArea(scene: Scene, depth: number, r: number): number {
  const { surface } = scene;
  const fixed = scene.fixed.map((value, at) =>
    at % 3 === 2 ? outerRadius(scene, (value || r) + depth) : value,
  );
  const most = surface?.maxRadius ?? Infinity;
  if (depth > most || fixed.some((value, at) => at % 3 === 2 && value > most)) return 0;

  const beads = Math.min(
    BEADS.most,
    Math.max(BEADS.least, (BEADS.perArea * scene.area) / depth ** 2),
  );
  const step = Math.max(SPACING * depth, perimeterOf(scene.rings) / beads);
  let core = scene.area;
  for (const part of partsOf({ ...scene, fixed, radii: undefined }, NO_CENTERS, 0)) {
    const discs = Float64Array.from([
      ...placeDiscs(part.scene, NO_CENTERS, 0),
      ...part.side.sheet.flatMap((ring) => beadsAlong(ring, step, depth, part)),
    ]);
    core -= coveredArea(part.scene, discs);
  }
  return Math.max(0, core);
}

/** Discs of the plane, as x, y, r, that hold every point within a ground distance of a ring. */
function beadsAlong(ring: Ring, step: number, depth: number, { scene, side }: Part): number[] {
  const { surface } = scene;
  const stops = stopsAlong(ring, step);
  const radii = stops.map(({ x, y, stray }, k) => {
    const next = stops[(k + 1) % stops.length];
    const local = surface ? depth * surface.scale(x, y) : depth;
    // The scale grows by less than this share, as far as these points reach.
    const growth = surface ? Math.expm1((step + local) / surface.maxRadius) : 0;
    const width = local * (1 + growth) + (surface?.outlineError ?? 0) + stray;
    return norm(width, norm(next.x - x, next.y - y) / 2);
  });
  return stops.flatMap(({ x, y }, k) => {
    const radius = Math.max(radii[k], radii.at(k - 1) as number);
    return norm(x, y) - radius < side.equator ? [x, y, radius] : [];
  });
}

/** Points of a ring at most a step apart, and how far it strays from the chord that follows each. */
function stopsAlong(ring: Ring, step: number) {
  const stops: { x: number; y: number; stray: number }[] = [];
  let [x, y] = ring;
  let passed = 2;

  function stopAt(nextX: number, nextY: number, upTo: number): void {
    let stray = 0;
    for (; passed < upTo; passed += 2) {
      stray = Math.max(
        stray,
        offsetFromChord(ring[passed] - x, ring[passed + 1] - y, nextX - x, nextY - y),
      );
    }
    stops.push({ x, y, stray });
    [x, y] = [nextX, nextY];
  }

  for (let k = 2; k <= ring.length; k += 2) {
    const endX = ring[k % ring.length];
    const endY = ring[(k + 1) % ring.length];
    if (norm(endX - x, endY - y) <= step) continue;
    const [dx, dy] = [endX - ring[k - 2], endY - ring[k - 1]];
    while (norm(endX - x, endY - y) > step) {
      // Back from the edge's end, to where it is a step from the last stop.
      const along = ((endX - x) * dx + (endY - y) * dy) / (dx * dx + dy * dy);
      const beyond = (norm(endX - x, endY - y) ** 2 - step ** 2) / (dx * dx + dy * dy);
      const back = along - Math.sqrt(Math.max(0, along * along - beyond));
      stopAt(endX - back * dx, endY - back * dy, k);
    }
  }
  stopAt(ring[0], ring[1], ring.length);
  return stops;
}

/** From a point to the chord that runs from the origin to (dx, dy). */
function offsetFromChord(x: number, y: number, dx: number, dy: number): number {
  const t = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return norm(x - t * dx, y - t * dy);
}
