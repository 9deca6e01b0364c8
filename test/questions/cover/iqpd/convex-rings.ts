import fc from "fast-check";

/** Anticlockwise polygons inscribed in a turned ellipse. */
export const convexRings = fc
  .tuple(
    fc.array(fc.integer({ min: 0, max: 7 }), { minLength: 3, maxLength: 12 }),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 0, max: 359 }),
  )
  .map(([jitters, stretch, degrees]) => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    return jitters.map((jitter, k) => {
      const angle = (2 * Math.PI * (k + jitter / 16)) / jitters.length;
      const [x, y] = [stretch * Math.cos(angle), Math.sin(angle)];
      return [x * cos - y * sin, x * sin + y * cos];
    });
  });
