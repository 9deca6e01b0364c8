import { boxOf } from "../box.ts";
import { Corners } from "../corners.ts";
import { norm, type Point } from "../rings.ts";
import { type Part, partsOf } from "./parts.ts";
import { leastRoot } from "./root.ts";
import { hasOwnRadii, placeDiscs, type Scene } from "./scene.ts";

/** Each figure costs a pass over all cells, which is made when it is first read. */
export interface Proof {
  readonly fullCover: boolean;
  /** The least common radius at which the centres cover all; infinite if there is none. */
  readonly coverRadius: number;
  /** The point that is hardest to cover. */
  readonly farthest: Point;
  /** The work done so far. */
  readonly work: number;
}

/** The corner of a cell that lies farthest beyond the rim of its disc. */
interface Worst extends Point {
  /** On the ground; not positive if the cover is full. */
  excess: number;
}

/** A corner that is exactly on a rim can be computed a few units in the last place beyond it. */
const TIE = 4 * Number.EPSILON;

/** Decides by geometry whether a layout leaves any point of the region uncovered. */
export function proveCover(scene: Scene, centers: Float64Array, r: number): Proof {
  const evenScene = { ...scene, radii: undefined };
  let work = 0;
  let worst: Worst | undefined;
  let coverRadius: number | undefined;

  function worstIn(of: Scene, radius: number): Worst {
    const worsts = partsOf(of, centers, radius).map((part) => {
      const corners = new Corners(part.scene.rings);
      const corner = worstCorner(part, corners, radius);
      work += corners.work;
      return corner;
    });
    return worsts.reduce((a, b) => (b.excess > a.excess ? b : a));
  }

  function findCoverRadius(): number {
    const canGrow = centers.length > 0 || scene.fixed.some((v, at) => at % 3 === 2 && v === 0);
    if (hasOwnRadii(scene) && worstIn(evenScene, 0).excess <= 0) return 0;
    if (!canGrow) return Infinity;
    if (!scene.surface && !hasOwnRadii(scene)) return worstIn(evenScene, 0).excess;
    const { minX, minY, maxX, maxY } = boxOf(scene.rings);
    const guess = r > 0 ? r : norm(maxX - minX, maxY - minY) / Math.sqrt(centers.length + 4);
    const ceiling = scene.surface?.maxRadius ?? Infinity;
    return leastRoot((radius) => worstIn(evenScene, radius).excess, guess, ceiling);
  }

  return {
    get fullCover() {
      worst ??= worstIn(scene, r);
      return worst.excess <= TIE * r;
    },
    get farthest() {
      worst ??= worstIn(scene, r);
      return { x: worst.x, y: worst.y };
    },
    get coverRadius() {
      coverRadius ??= findCoverRadius();
      return coverRadius;
    },
    get work() {
      return work;
    },
  };
}

function worstCorner({ scene, centers, side }: Part, corners: Corners, r: number): Worst {
  const { rings, surface } = scene;
  const discs = placeDiscs(scene, centers, r, surface?.outlineError);
  const worst = { x: rings[0][0], y: rings[0][1], excess: -Infinity };
  corners.load(discs);
  for (let at = 0; at < discs.length; at += 3) {
    const scale = surface?.scale(discs[at], discs[at + 1]) ?? 1;
    const core = Math.max(0, discs[at + 2] + worst.excess * scale);
    corners.forEach(at / 3, core, ({ x, y }) => {
      const excess = (norm(x, y) - discs[at + 2]) / scale;
      if (excess <= worst.excess) return;
      worst.x = discs[at] + x;
      worst.y = discs[at + 1] + y;
      worst.excess = excess;
    });
  }
  const [x, y] = side.flip(worst.x, worst.y);
  // With no corner at all, nothing was shown to be covered.
  return { x, y, excess: worst.excess === -Infinity ? Infinity : worst.excess };
}
