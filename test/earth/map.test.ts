import fc from "fast-check";
import { expect, test } from "vitest";
import { earthSurface } from "../../src/earth/ellipsoid-surface.ts";
import { stereographic } from "../../src/earth/stereographic.ts";
import { distance, travel } from "./geodesic-oracle.ts";

const range = (min, max) =>
  fc.integer({ min: 0, max: 1e9 }).map((k) => min + ((max - min) * k) / 1e9);
const scene = fc.record({
  center: fc.tuple(range(-180, 180), range(-90, 90)),
  azimuth: range(0, 360),
  offset: range(0, 7_000_000),
  r: range(0, 6.84).map((power) => 10 ** power),
});

function forAnyDisc(check) {
  const property = fc.property(scene, ({ center, azimuth, offset, r }) => {
    const map = stereographic(center, 1024);
    check({ map, surface: earthSurface(map, 0), place: travel(center, azimuth, offset), r });
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
}

test("a place returns from the map to within 20 nanometres", () => {
  forAnyDisc(({ map, place }) => {
    expect(distance(map.toLonLat(...map.toPlane(...place)), place)).toBeLessThan(2e-8);
  });
});

test("a drawn disc lies within the ground disc, and nearly fills it", () => {
  forAnyDisc(({ map, surface, place, r }) => {
    const image = { x: 0, y: 0, r: 0 };
    surface.disc(...map.toPlane(...place), r / 1024, image);
    const gaps = Array.from({ length: 16 }, (_, k) => {
      const angle = (k * Math.PI) / 8;
      return (
        r -
        distance(
          place,
          map.toLonLat(image.x + image.r * Math.cos(angle), image.y + image.r * Math.sin(angle)),
        )
      );
    });
    expect(Math.min(...gaps)).toBeGreaterThan(-2e-8);
    expect(Math.max(...gaps) / r).toBeLessThan(r <= 500_000 ? 1e-5 : 1.2e-3);
  });
});

test("distances on the map are geodesic, and never too short", () => {
  forAnyDisc(({ map, surface, place, r }) => {
    const metres =
      1024 * surface.distance(...map.toPlane(...place), ...map.toPlane(...travel(place, r, r)));
    expect(metres).toBeGreaterThanOrEqual(r);
    expect(metres / r).toBeLessThan(1 + 1e-6);
  });
});
