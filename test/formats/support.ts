import { expect } from "vitest";
import { CircleCoverError } from "../../src/contract/errors.ts";
import { readCircles, readRegion } from "../../src/formats/index.ts";

export const LIMITS = { maxBodyBytes: 100_000, maxNesting: 16, maxVertices: 1000 };

/** All that is read of a region, with the shapes of its features also gathered by kind. */
export function shapes(input, options = {}, limits = {}) {
  const source = readRegion(input, { ...LIMITS, ...limits }, "region", options);
  const kinds = ["polygons", "lines", "points", "discs"];
  const gathered = kinds.map((kind) => [kind, source.features.flatMap((each) => each[kind])]);
  return { ...source, ...Object.fromEntries(gathered) };
}

export function region(input, limits = {}) {
  const { polygons, declaredCrs, convention, warnings } = shapes(input, {}, limits);
  return { polygons, declaredCrs, convention, warnings };
}

export function circles(input, limits = {}) {
  const { isBare, ...source } = readCircles(input, { ...LIMITS, ...limits }, "layout");
  return { ...source, circles: source.circles.map(({ hasUnit, ...circle }) => circle) };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The refusal as one line, "status code detail". Any other outcome fails the test. */
export function refusal(read, input, limits = {}) {
  try {
    read(input, limits);
  } catch (error) {
    if (!(error instanceof CircleCoverError)) throw error;
    return `${error.status} ${error.code} ${error.detail}`;
  }
  expect.unreachable("the input was accepted");
}
