import { expect } from "vitest";
import { CircleCoverError } from "../../src/contract/errors.ts";
import { readCircles, readRegion } from "../../src/formats/index.ts";

export const LIMITS = { maxBodyBytes: 100_000, maxNesting: 16, maxVertices: 1000 };

export const region = (input, limits = {}) => readRegion(input, { ...LIMITS, ...limits });
export const circles = (input, limits = {}) =>
  readCircles(input, { ...LIMITS, ...limits }, "layout");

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
