import { ballCenterOf, farthestFrom, squaredChord, unit } from "../../geometry/sphere.ts";
import type { Vector } from "../../geometry/surface.ts";

/** A cap of the unit sphere, and the samples that it was drawn around. */
export interface Cap {
  center: Vector;
  /** As a chord. */
  radius: number;
  samples: Vector[];
}

/** Samples farther apart than this belong to parts that are better off on maps of their own. */
const APART = 0.22;
const RECENTRINGS = 6;
const MAX_CAPS = 16;

/** Caps that hold all the samples: one for each remote part, and more where that is too wide. */
export function capsOver(samples: Vector[], widest: number): Cap[] {
  const whole = capAround(samples);
  if (whole.radius < APART / 2) return [whole];
  return partsOf(samples).flatMap((part) => {
    let caps = [capAround(part)];
    for (;;) {
      const worst = caps.reduce((a, b) => (b.radius > a.radius ? b : a));
      if (worst.radius <= widest || caps.length === MAX_CAPS) return caps;
      const centers = [
        ...caps.map(({ center }) => center),
        farthestFrom(worst.center, worst.samples),
      ];
      const next = regrouped(part, centers);
      if (next.length === caps.length) return caps;
      caps = next;
    }
  });
}

function capAround(samples: Vector[], steps = 40): Cap {
  const center = unit(ballCenterOf(samples, steps));
  return {
    center,
    radius: Math.sqrt(squaredChord(center, farthestFrom(center, samples))),
    samples,
  };
}

/** Groups by single linkage. */
function partsOf(samples: Vector[]): Vector[][] {
  const parts: Vector[][] = [];
  for (let rest = samples; rest.length > 0; ) {
    const part = [rest[0]];
    rest = rest.slice(1);
    for (const reached of part) {
      const isNear = (other: Vector) => squaredChord(reached, other) < APART ** 2;
      const near = rest.filter(isNear);
      if (near.length === 0) continue;
      part.push(...near);
      rest = rest.filter((other) => !isNear(other));
    }
    parts.push(part);
  }
  return parts;
}

/** Lloyd's method, with each centre at the middle of its samples. */
function regrouped(samples: Vector[], first: Vector[]): Cap[] {
  let caps: Cap[] = [];
  for (let pass = 0, centers = first; pass < RECENTRINGS; pass++) {
    const groups = centers.map((): Vector[] => []);
    for (const sample of samples) {
      const chords = centers.map((center) => squaredChord(center, sample));
      groups[chords.indexOf(Math.min(...chords))].push(sample);
    }
    caps = groups.filter((group) => group.length > 0).map((group) => capAround(group, 20));
    centers = caps.map(({ center }) => center);
  }
  return caps;
}
