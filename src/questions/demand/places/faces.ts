import { norm, type Transform } from "../../../geometry/rings.ts";
import { sphereRadiusOf } from "../../../geometry/surface.ts";
import { mapped, positionsOf } from "../../../geometry/vertices.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import { antipodeOf, drawDisc, middleOf, nearsFarPole } from "../ground.ts";
import { PointTree } from "../point-tree.ts";
import { inTreeOrder } from "../tree-order.ts";

/** A crossing is sorted as one number: its angle, then which circle, then whether it leaves. */
const TAGS = 2 ** 15;
const ANGLES = 2 ** 36;

/** In radii of the equator's image: how far out each of two maps is trusted. */
const OVERLAP = 1.01;

/** Whether the circle about some point nears the map's far pole. */
export function anyNearsFarPole({ points, ground }: PointTree, r: number): boolean {
  return points.some((x, at) => at % 2 === 0 && nearsFarPole(ground, x, points[at + 1], r));
}

/** As `facesOnMap`. Faces that the map cannot draw are found among the points' antipodes. */
export function* bestFaces(run: Run, tree: PointTree, r: number): Task<number[]> {
  const { surface } = tree.ground;
  const places = yield* facesOnMap(run, tree, r);
  if (!surface || !anyNearsFarPole(tree, 2 * r)) return places;
  const opposite: Transform = (x, y) => antipodeOf(surface, x, y);
  const turned = new PointTree(inTreeOrder(mapped(tree.points, opposite)), tree.ground);
  for (const [x, y] of positionsOf(Float64Array.from(yield* facesOnMap(run, turned, r)))) {
    if (norm(x, y) < OVERLAP * 2 * sphereRadiusOf(surface)) places.push(...opposite(x, y));
  }
  return places;
}

/**
 * A centre in each face of the arrangement of circles of radius `r` about the points that no
 * neighbouring face outdoes. Such a face lies inside every circle that bounds it. So each of its
 * arcs begins where a disc is entered and ends where one is left, and those arcs close up.
 */
function* facesOnMap(run: Run, tree: PointTree, r: number): Task<number[]> {
  const discs = discsAbout(tree, r);
  const places: number[] = [];
  /** For each circle, the disc entered and the disc left by each such arc. */
  const arcs: number[][] = [];
  const keys = new Float64Array(2 * tree.count);
  for (let i = 0; i < tree.count; i++) {
    const others: number[] = [];
    tree.within(tree.points[2 * i], tree.points[2 * i + 1], 2.001 * r, (j) => others.push(j));
    arcs.push(sweep(discs, i, others, keys, places));
    run.work += WORK.call + others.length * 6 * WORK.chord;
    if (run.isPauseDue()) yield;
  }
  for (let i = 0; i < tree.count; i++) {
    for (let k = 0; k < arcs[i].length; k += 2) {
      const face = faceFrom(arcs, i, k);
      if (face) places.push(...middleOf(tree.ground, pointsOf(tree, face)));
      run.work += face ? 2 * WORK.call : arcs[i].length * WORK.multiply;
    }
    if (run.isPauseDue()) yield;
  }
  return places;
}

/** As a plain list, which is quicker to make than a typed one. */
function pointsOf({ points }: PointTree, indices: number[]): number[] {
  const some: number[] = [];
  for (const i of indices) some.push(points[2 * i], points[2 * i + 1]);
  return some;
}

/** The circles of radius `r` about the points, as x, y, r on the plane. */
export function discsAbout({ points, count, ground }: PointTree, r: number): Float64Array {
  const discs = new Float64Array(3 * count);
  const image = { x: 0, y: 0, r: 0 };
  for (let i = 0; i < count; i++) {
    drawDisc(ground, points[2 * i], points[2 * i + 1], r, image);
    discs.set([image.x, image.y, image.r], 3 * i);
  }
  return discs;
}

/** Goes round circle `i`. What its arcs cannot speak for is added to `places` at once. */
function sweep(
  discs: Float64Array,
  i: number,
  others: number[],
  keys: Float64Array,
  places: number[],
): number[] {
  const [x, y, r] = [discs[3 * i], discs[3 * i + 1], discs[3 * i + 2]];
  let count = 0;
  for (let k = 0; k < others.length; k++) {
    const at = 3 * others[k];
    const dx = discs[at] - x;
    const dy = discs[at + 1] - y;
    const squared = dx * dx + dy * dy;
    // The crossings, in lengths of (dx, dy) along it and across it.
    const along = (squared + (r - discs[at + 2]) * (r + discs[at + 2])) / (2 * squared);
    const across = Math.sqrt((r * r) / squared - along * along);
    if (!(across >= 0)) continue;
    keys[count++] = angleOf(along * dx + across * dy, along * dy - across * dx) * TAGS + 2 * k;
    keys[count++] = angleOf(along * dx - across * dy, along * dy + across * dx) * TAGS + 2 * k + 1;
  }
  if (count === 0) places.push(x, y);
  const sorted = keys.subarray(0, count).sort();
  const arcs: number[] = [];
  for (let k = 0, last = sorted[count - 1] - 4 * ANGLES * TAGS; k < count; last = sorted[k++]) {
    const tag = sorted[k] - Math.floor(sorted[k] / TAGS) * TAGS;
    const lastTag = last - Math.floor(last / TAGS) * TAGS;
    if (tag & 1 && !(lastTag & 1)) arcs.push(others[lastTag >> 1], others[tag >> 1]);
    // Crossings too close to be put in order may break a face's arcs apart.
    if (sorted[k] - last < 2 * TAGS) places.push(...onCircle(x, y, r, sorted[k] / TAGS / ANGLES));
  }
  return arcs;
}

/** A whole number that grows with a direction's angle, by `ANGLES` a quarter turn. */
function angleOf(x: number, y: number): number {
  const share = x / (Math.abs(x) + Math.abs(y));
  return Math.min(4 * ANGLES - 1, Math.floor((y >= 0 ? 1 - share : 3 + share) * ANGLES));
}

function onCircle(x: number, y: number, r: number, quarters: number): number[] {
  const dx = quarters < 2 ? 1 - quarters : quarters - 3;
  const dy = (quarters < 2 ? 1 : -1) * (1 - Math.abs(dx));
  const scale = r / Math.hypot(dx, dy);
  return [x + dx * scale, y + dy * scale];
}

/** The circles round a face, if its arcs close up and `first` is the least of them. */
function faceFrom(arcs: number[][], first: number, start: number): number[] | undefined {
  const face = [first];
  let next = arcs[first][start + 1];
  while (next > first && face.length <= arcs.length) {
    const ofNext = arcs[next];
    let k = 0;
    while (k < ofNext.length && ofNext[k] !== face[face.length - 1]) k += 2;
    if (k === ofNext.length) return undefined;
    face.push(next);
    next = ofNext[k + 1];
  }
  return next === first && face[face.length - 1] === arcs[first][start] ? face : undefined;
}
