import { createRequire } from "node:module";

export const CELLS_PER_DEGREE = 5;
const WIDTH = 360 * CELLS_PER_DEGREE;
const HEIGHT = 180 * CELLS_PER_DEGREE;

/**
 * Natural Earth's countries at 1:10m, in rows from the south-west. A cell holds 0 at sea, or else
 * the place of its country among the names, from 1. A cell with any coast in it is land.
 */
export function countryMap() {
  const require = createRequire(import.meta.url);
  const world = require("world-atlas/countries-10m.json");
  const { features } = require("topojson-client").feature(world, world.objects.countries);
  if (features.length > 255) throw new Error("A cell holds one byte");
  const countries = features.map(({ geometry }) =>
    (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()).map(inCells),
  );
  const cells = new Uint8Array(WIDTH * HEIGHT);
  const paint = (x, y, value) => {
    cells[Math.min(Math.floor(y), HEIGHT - 1) * WIDTH + (Math.floor(x + WIDTH) % WIDTH)] = value;
  };
  // Insides come last, so that a border's cell goes to the country that holds its middle.
  for (const cellsOf of [(rings) => rings.flat(), insideOf]) {
    countries.forEach((rings, k) => {
      for (const [x, y] of cellsOf(rings)) paint(x, y, k + 1);
    });
  }
  return { names: features.map(({ properties }) => properties.name), cells };
}

/** Makes the longitudes continuous, and closes the ring of Antarctica over its pole. */
function inCells(ring) {
  let last = ring[0][0];
  const path = ring.map(([lon, lat]) => {
    last = lon + 360 * Math.round((last - lon) / 360);
    return [(last + 180) * CELLS_PER_DEGREE, (lat + 90) * CELLS_PER_DEGREE];
  });
  const [start, end] = [path[0], path.at(-1)];
  return Math.abs(end[0] - start[0]) < 1 ? path : [...path, [end[0], 0], [start[0], 0], start];
}

/** The cells whose middles lie within the rings, read even-odd. */
function* insideOf(rings) {
  const crossings = Array.from({ length: HEIGHT }, () => []);
  for (const ring of rings) {
    for (let k = 1; k < ring.length; k++) {
      const [[ax, ay], [bx, by]] = [ring[k - 1], ring[k]];
      for (let row = Math.round(Math.min(ay, by)); row < Math.round(Math.max(ay, by)); row++) {
        crossings[row].push(ax + ((row + 0.5 - ay) / (by - ay)) * (bx - ax));
      }
    }
  }
  for (const [row, xs] of crossings.entries()) {
    xs.sort((a, b) => a - b);
    for (let k = 0; k < xs.length; k += 2) {
      for (let column = Math.round(xs[k]); column < Math.round(xs[k + 1]); column++) {
        yield [column, row];
      }
    }
  }
}
