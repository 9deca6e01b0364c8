import { DiscTree } from "../../../geometry/disc-tree.ts";
import { ROW_HEIGHT } from "../../../geometry/hexagon.ts";
import { SPHERE_EXCESS } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { type Axes, axesAt, type Lattice, pointsOf } from "../../../search/lattices/lattice.ts";
import { tilesOf } from "../../../search/lattices/tile.ts";
import { equalCircles, noCircles, type Packing } from "../packing.ts";
import { withoutOverlaps } from "./resume.ts";
import type { PackRun } from "./run.ts";

/** Shear costs a packing more than a cover, so its tiles are those of a finer lattice. */
const TILE_SPACING = 1 / 3;

/**
 * A free lattice is hexagonal, and shifted at will. The others start flush in a corner of their
 * axes. A stretched one spreads each row from side to side, which lets the rows nest closer.
 */
export type Pattern = "free" | "hexagonal" | "stretched" | "square";

/** A lattice that keeps circles apart wherever the map's scale is at most `scale`. */
export interface Spacing extends Lattice {
  scale: number;
}

/** Whether a lattice of such circles would have far more points than are wanted. */
export function isRoomy({ problem }: PackRun, n: number, r: number): boolean {
  return problem.area > 4 * n * (2 * r + problem.gap) ** 2;
}

/** A lattice for circles of radius `r`, with so much to spare around each. */
export function latticeFor(
  run: PackRun,
  axes: Axes,
  pattern: Pattern,
  r: number,
  padding: number,
): Spacing {
  const { random, problem, domain } = run;
  const { surface, gap, margin, isWhole, precision } = problem;
  const reach = r + gap / 2 + padding;
  // Where the scale varies, lattices for several scales each suit a ring of the map, and are then
  // blended. Those of a wide region lie on tiles instead, which are true to scale.
  const map = surface?.toHorizon ? undefined : surface;
  const isForRing =
    pattern === "free" && problem.r > 0 && padding > 0 && domain.maxScale > 1.005 * domain.minScale;
  const scale = map && isForRing ? random.between(domain.minScale, domain.maxScale) : Infinity;
  const swelling = map
    ? Math.min(scale, domain.maxScale) * (1 + 1e-7 + (reach / map.maxRadius) ** 2)
    : 1;
  const step = 2 * swelling * reach;
  const inset = swelling * ((isWhole ? r : 0) + margin + padding + (surface?.outlineError ?? 0));
  // The height of a row has no exact double, so rows keep a hair apart.
  const heightFor = (along: number) =>
    Math.sqrt(Math.max(step ** 2 / 4, step ** 2 - along ** 2 / 4)) + 8 * precision;
  const regular = {
    axes,
    scale,
    u: inset,
    v: inset,
    along: step,
    across: heightFor(step),
    skew: 0.5,
  };
  if (pattern === "square") return { ...regular, across: step, skew: 0 };
  if (pattern === "free") {
    return {
      ...regular,
      u: step * random.next(),
      v: random.chance(0.5) ? inset : ROW_HEIGHT * step * random.next(),
    };
  }
  const width = axes.width - 2 * inset;
  const halfSteps = pattern === "stretched" ? Math.floor((2 * width) / step) - random.rank(3) : 0;
  if (halfSteps < 1) return regular;
  return { ...regular, along: (2 * width) / halfSteps, across: heightFor((2 * width) / halfSteps) };
}

/**
 * The circles of a lattice that clear the walls and the fixed circles, or fail to by at most
 * `slack`, and the room that each has.
 */
export function gridOf(
  run: PackRun,
  lattice: Spacing,
  r: number,
  slack = 0,
): { packing: Packing; rooms: number[] } {
  const { problem, container, footprints } = run;
  const { surface, rings, precision } = problem;
  const fixed = new DiscTree().build(footprints.bodies(noCircles(r)));
  const parts = latticesOf(run, lattice).map((each) => pointsOf(run, each, slack + 1e-6));
  const [centers, depths] = [parts.flatMap((of) => of.centers), parts.flatMap((of) => of.depths)];
  const isPlain = !surface && problem.container.rings === rings;
  const visits = container.outline.visits;
  const kept: number[] = [];
  const rooms: number[] = [];
  for (let i = 0; i < depths.length; i++) {
    const [x, y] = [centers[2 * i], centers[2 * i + 1]];
    if (lattice.scale < Infinity && (surface?.scale(x, y) ?? 1) > lattice.scale) continue;
    const base = footprints.base(x, y, r);
    const depth =
      isPlain && depths[i] > base.r ? depths[i] : container.depth(base.x, base.y, base.r);
    const toWall = depth - base.r;
    const body = footprints.body(x, y, r);
    const room = Math.min(toWall, fixed.clearance(body.x, body.y) - body.r);
    if (room < -slack - 2 * precision) continue;
    kept.push(x, y);
    rooms.push(room);
  }
  run.work += (4 * depths.length + container.outline.visits - visits) * WORK.visit;
  const packing = equalCircles(Float64Array.from(kept), r);
  // Only a start, which has slack, may keep the clashes within and between tiles.
  return { packing: run.tiles && slack === 0 ? withoutOverlaps(run, packing) : packing, rooms };
}

/** The lattice itself, or on a wide region one for each tile, widened for most of its shear. */
function latticesOf(run: PackRun, lattice: Lattice): Lattice[] {
  if (!run.problem.surface?.toHorizon) return [lattice];
  const { along, across, axes } = lattice;
  run.tiles ??= tilesOf(run, TILE_SPACING * along);
  return run.tiles.map((tile) => {
    const by = 1 + SPHERE_EXCESS + (run.random.between(0.3, 1) * tile.cap.radius ** 2) / 8;
    const own = axesAt(tile.hull, Math.atan2(axes.sin, axes.cos));
    return { ...lattice, tile, axes: own, along: by * along, across: by * across };
  });
}
