import { countVertices, norm, type Point, type Ring } from "../geometry/rings.ts";
import { inSpace } from "../geometry/sphere.ts";
import type { Vector } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaProblem, AreaRun } from "./area-run.ts";
import { sheetAt, sheetRunsOf } from "./sheet-runs.ts";

/** A short stretch of the outline, on the plane, with the region on its left. */
export type OutlineChord = [from: Point, to: Point];

const OUTLINE_SAMPLES = 400;
/** Over the whole sphere, about 0.16 radians apart. */
const INNER_SAMPLES = 500;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const known = new WeakMap<AreaProblem, Vector[]>();

/** Points in space that sketch a region: evenly along its outline, and through a very large one. */
export function samplesOf(run: AreaRun): Vector[] {
  const samples = known.get(run.problem) ?? [...alongOutline(run), ...throughInside(run)];
  known.set(run.problem, samples);
  return samples;
}

/** The outline as chords of about this length. A smaller ring gives one chord of no length. */
export function chordsOf(run: AreaRun, length: number): OutlineChord[] {
  return sheetRunsOf(run).flatMap((sheet) => {
    const { rings } = sheet.run.problem;
    const isMirrored = sheet.flip(2 * sheet.equator, 0)[0] < sheet.equator;
    run.work += countVertices(rings) * WORK.glance;
    return rings
      .flatMap((ring) => chordsAlong(ring, length))
      .map((chord) => {
        const [[ax, ay], [bx, by]] = chord.map(({ x, y }) => sheet.flip(x, y));
        const ends: OutlineChord = [
          { x: ax, y: ay },
          { x: bx, y: by },
        ];
        return isMirrored ? (ends.reverse() as OutlineChord) : ends;
      })
      .filter(([{ x, y }]) => sheetAt(run, x, y) === sheet);
  });
}

function chordsAlong(ring: Ring, length: number): OutlineChord[] {
  const first = { x: ring[0], y: ring[1] };
  const chords: OutlineChord[] = [];
  let from = first;
  for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
    const dx = ring[b] - ring[a];
    const dy = ring[b + 1] - ring[a + 1];
    const parts = Math.ceil(norm(dx, dy) / (length / 2));
    for (let k = 0; k < parts; k++) {
      const x = ring[a] + (k / parts) * dx;
      const y = ring[a + 1] + (k / parts) * dy;
      if (norm(x - from.x, y - from.y) < 0.75 * length) continue;
      const to = { x, y };
      chords.push([from, to]);
      from = to;
    }
  }
  return [...chords, [from, first]];
}

function alongOutline(run: AreaRun): Vector[] {
  const chords = chordsOf(run, run.domain.perimeter / OUTLINE_SAMPLES);
  const stride = Math.ceil(chords.length / (2 * OUTLINE_SAMPLES));
  return chords
    .filter((_, k) => k % stride === 0)
    .map(([{ x, y }]) => inSpace(run.problem.surface, x, y));
}

function throughInside(run: AreaRun): Vector[] {
  const { surface } = run.problem;
  if (!surface) return [];
  return Array.from({ length: INNER_SAMPLES }, (_, k) => {
    const z = 1 - (2 * k + 1) / INNER_SAMPLES;
    const level = Math.sqrt(1 - z * z);
    return surface.drop([
      level * Math.cos(k * GOLDEN_ANGLE),
      level * Math.sin(k * GOLDEN_ANGLE),
      z,
    ]);
  })
    .filter(([x, y]) => {
      const { run: local, flip } = sheetAt(run, x, y);
      return local.domain.outline.contains(...flip(x, y));
    })
    .map(([x, y]) => surface.lift(x, y));
}
