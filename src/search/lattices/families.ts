import { ROW_HEIGHT } from "../../geometry/hexagon.ts";
import type { Random } from "../random.ts";
import type { Axes, Lattice } from "./lattice.ts";

/** How far the first row lies from a side, in pitches, where the descent would leave it. */
const FIRST_ROW = 0.45;
/** How far from a side a row's last point lies when the row ends flush with it, in steps. */
const FLUSH = 0.15;

export function regularLattice(axes: Axes, spacing: number): Lattice {
  const across = spacing * ROW_HEIGHT;
  return {
    axes,
    along: spacing,
    across,
    u: spacing / 4,
    v: Math.min(across, axes.height) / 2,
    skew: 0.5,
  };
}

/** Nearly regular, stretched by up to one step across a region of n points. */
export function looseLattice(random: Random, axes: Axes, spacing: number, n: number): Lattice {
  const stretch = (): number => 1 + Math.min(0.2, 1 / Math.sqrt(n)) * random.between(-1, 1);
  const along = spacing * stretch();
  const across = ((ROW_HEIGHT * spacing ** 2) / along) * stretch();
  const v = across * (random.chance(0.7) ? FIRST_ROW : random.next());
  return { axes, along, across, u: along * random.next(), v, skew: 0.5 };
}

/**
 * Stretched so that whole rows and columns span the axes. Few points may also stand in a square
 * grid.
 */
export function spanningLattice(random: Random, axes: Axes, spacing: number, n: number): Lattice {
  const rows = random.near(axes.height / (ROW_HEIGHT * spacing));
  const across = axes.height / (rows - 1 + 2 * FIRST_ROW);
  const step = (ROW_HEIGHT * spacing ** 2) / across;
  if (step < spacing / 2 || step > 2 * spacing) return looseLattice(random, axes, spacing, n);

  const isSquare = random.chance(Math.min(0.3, 3 / n));
  const inset = isSquare ? 0.5 : random.chance(0.5) ? FLUSH : 0.25;
  const along = Math.max(
    spacing / 2,
    axes.width / (random.near((2 * axes.width) / step) / 2 + 2 * inset - 0.5),
  );
  const u = along * (inset + (isSquare ? 0 : random.below(2) / 2));
  return { axes, along, across, u, v: FIRST_ROW * across, skew: isSquare ? 0 : 0.5 };
}
