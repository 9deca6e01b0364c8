import { isWide } from "../map-sides.ts";
import { type Outline, outlineOf } from "../outline.ts";
import { norm, type Point } from "../rings.ts";
import { CLEARANCE_PROBE, Clearance, exactPeakAt, type Peak } from "./clearance.ts";
import { partsOf } from "./parts.ts";
import { proveCover } from "./proof.ts";
import type { Scene } from "./scene.ts";
import { uncoveredParts } from "./uncovered-parts.ts";

const CLIMB = { starts: 8, directions: 8, rounds: 60 };
/** Turns the directions from round to round, so that one soon runs along any ridge. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** For a layout that is no full cover: the peak of each gap, widest first, and at least one. */
export function widestGaps(scene: Scene, centers: Float64Array, r: number, most: number): Peak[] {
  const peaks = isWide(scene.rings)
    ? peaksOnGlobe(scene, centers, r, most)
    : peaksOnMap(scene, centers, r, most);
  if (peaks.length > 0) return peaks.sort(widestFirst).slice(0, most);
  return [exactPeakAt(proveCover(scene, centers, r).farthest, scene, centers, r)];
}

function peaksOnGlobe(scene: Scene, centers: Float64Array, r: number, most: number): Peak[] {
  const [first, second = []] = partsOf(scene, centers, Infinity).map((part) => {
    const [x, y] = part.scene.rings[0];
    const hasDiscs = part.centers.length + part.scene.fixed.length > 0;
    const peaks = hasDiscs ? peaksOnMap(part.scene, part.centers, r, most) : [{ x, y }];
    // The nearest rim may be of a circle that this side does not draw.
    return peaks.map((peak) => {
      const [x, y] = part.side.flip(peak.x, peak.y);
      return exactPeakAt({ x, y }, scene, centers, r);
    });
  });
  // A gap across the equator is found from both sides.
  const touch = (a: Peak, b: Peak) =>
    (scene.surface?.distance(a.x, a.y, b.x, b.y) ?? 0) < a.distance + b.distance;
  return [
    ...first.filter((a) => !second.some((b) => b.distance > a.distance && touch(a, b))),
    ...second.filter((b) => !first.some((a) => a.distance >= b.distance && touch(a, b))),
  ];
}

function peaksOnMap(scene: Scene, centers: Float64Array, r: number, most: number): Peak[] {
  const clearance = new Clearance(scene, centers, r);
  const outline = outlineOf(scene.rings);
  const parts = uncoveredParts(scene.rings, clearance.discs)
    .map((part) => part.map((corner) => clearance.ceilingAt(corner)).sort(widestFirst))
    .sort(([a], [b]) => widestFirst(a, b));
  const peaks: Peak[] = [];
  for (const corners of parts) {
    if (peaks.length === 2 * most) break;
    if (clearance.risesBeyond(corners[0], outline)) continue;
    // Only among equal discs on a plane is the farthest point sure to be a corner.
    const peak = clearance.areEqual ? corners[0] : climbFromBest(corners, clearance, outline);
    const isKnown = ({ x, y }: Point) => norm(x - peak.x, y - peak.y) < peak.distance / 100;
    if (clearance.areEqual || !peaks.some(isKnown)) peaks.push(peak);
  }
  return peaks;
}

const wider = (a: Peak, b: Peak) => (b.distance > a.distance ? b : a);
const widestFirst = (a: Peak, b: Peak) => b.distance - a.distance;

function climbFromBest(corners: Peak[], clearance: Clearance, outline: Outline): Peak {
  let peak = clearance.peakAt(corners[0]);
  for (const corner of corners.slice(0, CLIMB.starts)) {
    if (corner !== corners[0] && corner.distance <= peak.distance * (1 + CLEARANCE_PROBE)) break;
    peak = wider(peak, climb(clearance.peakAt(corner), clearance, outline));
  }
  return peak;
}

/** No step is as long as the way to a rim, so none crosses a disc. */
function climb(from: Peak, clearance: Clearance, outline: Outline): Peak {
  let peak = from;
  for (let round = 0, step = from.distance / 4; round < CLIMB.rounds; round++) {
    const before = peak;
    for (let k = 0; k < CLIMB.directions; k++) {
      const angle = round * GOLDEN_ANGLE + (2 * Math.PI * k) / CLIMB.directions;
      const [x, y] = [before.x + step * Math.cos(angle), before.y + step * Math.sin(angle)];
      peak = wider(
        peak,
        clearance.peakAt(outline.contains(x, y) ? { x, y } : outline.nearest(x, y)),
      );
    }
    step = peak === before ? 0.6 * step : Math.min(1.5 * step, from.distance / 4);
  }
  return peak;
}
