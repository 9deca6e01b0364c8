import type { Surface, Vector } from "./surface.ts";

export function dot([ax, ay, az]: Vector, [bx, by, bz]: Vector): number {
  return ax * bx + ay * by + az * bz;
}

export function cross([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

export function minus([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector {
  return [ax - bx, ay - by, az - bz];
}

export function unit(vector: Vector): Vector {
  const length = Math.sqrt(dot(vector, vector));
  return length > 0 ? [vector[0] / length, vector[1] / length, vector[2] / length] : [0, 0, 1];
}

export function squaredChord(a: Vector, b: Vector): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

export function farthestFrom(point: Vector, others: readonly Vector[]): Vector {
  const [x, y, z] = point;
  let farthest = others[0];
  let most = 0;
  // This runs over a whole coast before any of it is compiled, so it makes no calls.
  for (let k = 0; k < others.length; k++) {
    const other = others[k];
    const dx = x - other[0];
    const dy = y - other[1];
    const dz = z - other[2];
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared <= most) continue;
    most = squared;
    farthest = other;
  }
  return farthest;
}

/**
 * Close to the centre of the smallest ball that holds the points. Ever shorter steps towards the
 * farthest one lead there (Bădoiu and Clarkson). After the first few, only one step in `stride`
 * looks beyond the points that have been the farthest before.
 */
export function ballCenterOf(points: readonly Vector[], steps: number, stride = 1): Vector {
  const middle: Vector = [...points[0]];
  const known: Vector[] = [];
  for (let step = 2; step <= steps; step++) {
    const isThorough = step < stride || step % stride === 0;
    const farthest = farthestFrom(middle, isThorough ? points : known);
    if (isThorough) known.push(farthest);
    for (let axis = 0; axis < 3; axis++) middle[axis] += (farthest[axis] - middle[axis]) / step;
  }
  return middle;
}

/** A point of the plane in space, where straight distances are about those on the ground. */
export function inSpace(surface: Surface | undefined, x: number, y: number): Vector {
  return surface ? surface.lift(x, y) : [x, y, 0];
}
