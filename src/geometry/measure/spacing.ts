import { DiscTree } from "../disc-tree.ts";
import { norm } from "../rings.ts";
import { bothPartsOf, type Part } from "./parts.ts";
import { groundRadii, placeDiscs, placePoints, type Scene } from "./scene.ts";

/** A centre on the equator belongs to both sides, however it is rounded. */
const EQUATOR_SLACK = 1 + 1e-9;

/** On the ground: from each centre to the nearest other, and the least distance between two rims. */
export function spacingOfLayout(scene: Scene, centers: Float64Array, r: number) {
  const { surface } = scene;
  const points = placePoints(scene, centers);
  const radii = groundRadii(scene, centers.length / 2, r);
  if (radii.length < 2) return { nearest: new Float64Array(0), minGap: null };
  const nearest = new Float64Array(radii.length).fill(Infinity);
  let minGap = Infinity;

  function meet(i: number, j: number): void {
    const ax = points[3 * i];
    const ay = points[3 * i + 1];
    const bx = points[3 * j];
    const by = points[3 * j + 1];
    const apart = surface ? surface.distance(ax, ay, bx, by) : norm(ax - bx, ay - by);
    nearest[i] = Math.min(nearest[i], apart);
    minGap = Math.min(minGap, apart - radii[i] - radii[j]);
  }

  const areEqual = radii.every((radius) => radius === radii[0]);
  for (const part of bothPartsOf(scene, centers, Infinity)) {
    meetNearestCenters(part, nearest, meet);
    if (!areEqual) meetNearestRims(part, r, meet);
  }
  // The nearest centre of one that stands far from all others may not be drawn with it.
  nearest.forEach((apart, i) => {
    if (apart <= (surface?.maxRadius ?? Infinity)) return;
    for (let j = 0; j < radii.length; j++) if (j !== i) meet(i, j);
  });
  return { nearest, minGap };
}

type Meet = (i: number, j: number) => void;

function meetNearestCenters(part: Part, nearest: Float64Array, meet: Meet): void {
  const { scene, side, indexOf } = part;
  const points = placePoints(scene, part.centers);
  const tree = new DiscTree().build(points);
  const near = new Int32Array(tree.count);
  const reach = { x: 0, y: 0, r: 0 };
  for (let i = 0; i < tree.count && tree.count > 1; i++) {
    const [x, y] = [points[3 * i], points[3 * i + 1]];
    if (norm(x, y) > EQUATOR_SLACK * side.equator) continue;
    const first = tree.nearest(x, y, i);
    meet(indexOf(i), indexOf(first));
    const apart = nearest[indexOf(i)];
    if (!scene.surface || apart <= scene.surface.outlineError) continue;
    // A centre that is nearer on the ground may be farther on the map.
    scene.surface.disc(x, y, apart, reach);
    const count = tree.within(reach.x, reach.y, reach.r, near);
    for (let k = 0; k < count; k++) {
      if (near[k] !== i && near[k] !== first) meet(indexOf(i), indexOf(near[k]));
    }
  }
}

function meetNearestRims({ scene, centers, indexOf }: Part, r: number, meet: Meet): void {
  const discs = placeDiscs(scene, centers, r);
  const tree = new DiscTree().build(discs);
  for (let i = 0; i < tree.count && tree.count > 1; i++) {
    meet(indexOf(i), indexOf(tree.nearest(discs[3 * i], discs[3 * i + 1], i)));
  }
}
