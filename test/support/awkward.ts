// Requests within the limits that are built to cost far more than their size suggests.

import { rectangle } from "./oracle-cases.ts";

/** A ring that steps `stride` places round a circle: a star, whose edges all cross. */
function star(vertices: number, stride: number) {
  return Array.from({ length: vertices }, (_, k) => {
    const angle = (2 * Math.PI * k * stride) / vertices;
    return [Math.cos(angle), Math.sin(angle)];
  });
}

const specks = Array.from({ length: 300 }, (_, k) =>
  rectangle(1, 1, 1e5 * (k % 17), 1e5 * (k % 19)),
);
const entities = Array.from({ length: 30 }, (_, k) => `<!ENTITY e${k + 1} "&e${k};&e${k};">`);

export const AWKWARD = {
  "3,000 circles that each nearly swallow the region": { region: rectangle(1, 1), n: 3000, r: 0.7 },
  "specks of circles in a vast region": { region: rectangle(1e9, 1e9), n: 500, r: 0.001 },
  "specks of region, far apart": { region: specks, r: 1 },
  "a hair-thin region": { region: rectangle(1000, 1e-5), n: 200 },
  "coordinates of 1e308": { region: rectangle(1.7e308, 1e308, -1e308), n: 10, r: 1e307 },
  "a radius of 1e308": { region: rectangle(1, 1), n: 10, r: 1e308 },
  "a radius of 1e-308": { region: rectangle(1, 1), r: 1e-308 },
  "a ring that crosses itself 5,000 times": { region: [star(101, 50)], n: 30, r: 0.1 },
  "a ring that crosses itself 50 million times": { region: [star(10_001, 5000)], n: 30, r: 0.1 },
  "XML entities that expand to a billion": {
    region: `<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY e0 "0,0 ">${entities.join("")}]>
      <kml><Polygon><coordinates>&e30;</coordinates></Polygon></kml>`,
    n: 3,
  },
};
