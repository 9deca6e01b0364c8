import type { Limits } from "../../contract/limits.ts";
import { checkLimit, expected, invalid } from "../../contract/refusals.ts";
import type { SceneRequest, ValidSolveRequest } from "../../contract/request.ts";
import type { PackProblem } from "./problem.ts";

type Fields = Record<string, unknown>;

/** Fields that mean nothing without `pack`. */
const OWN = ["ratios", "gap", "margin"];

/** What cannot go with `pack`, and what would work. */
const CLASHES: [field: string, isGiven: (value: unknown) => boolean, advice: string][] = [
  ["demand", isPresent, "Give a region to pack into, or leave out pack to cover the demand."],
  ["sites", isPresent, "Packed circles may stand anywhere. Leave out pack to choose among sites."],
  ["spill", isPresent, "Packed circles never spill. Leave out pack to let circles overlap."],
  ["target", (share) => isPresent(share) && share !== 1, "Give n and r to place only so many."],
  [
    "placement",
    (where) => where === "anywhere",
    'With pack "centers", rims may cross the outline.',
  ],
  ["algorithm", (name) => name === "iqpd", 'The paper\'s method only covers. Use "auto".'],
  ["r", (r) => typeof r === "object", "Give one radius, or list each circle's in radii."],
];

function isPresent(value: unknown): boolean {
  return value !== undefined;
}

export function isAboutPacking(request: SceneRequest): boolean {
  return Boolean(request.pack) || OWN.some((field) => isPresent((request as Fields)[field]));
}

export function checkPackFields(request: SceneRequest): void {
  const fields: Fields = request;
  const stray = !request.pack && OWN.find((field) => isPresent(fields[field]));
  if (stray) {
    throw invalid(
      "conflicting-fields",
      stray,
      `${stray}: it is only for packing. Set pack too, or leave it out.`,
    );
  }
  const [field, , advice] = CLASHES.find(([name, isGiven]) => isGiven(fields[name])) ?? [];
  if (field)
    throw invalid("conflicting-fields", field, `${field}: this cannot go with pack. ${advice}`);
}

/** What is left out is what gets solved for. */
export function packGoalOf(request: ValidSolveRequest, limits: Limits): PackProblem["goal"] {
  checkPackFields(request);
  const { r, radii, ratios } = request;
  const list = ratios ?? radii;
  const { n = list?.length } = request;
  checkLimit("too-many-circles", ratios ? "ratios" : "n", n ?? 0, limits.maxCircles, "MAX_CIRCLES");
  const isSized = r !== undefined || radii !== undefined;
  if (ratios && isSized)
    throw expected("conflicting-fields", "ratios", "ratios, r or radii", "two of them");
  if (list && n !== list.length) {
    const expectation = `${list.length}, the number of ${ratios ? "ratios" : "radii"}`;
    throw expected("conflicting-fields", "n", expectation, n ?? 0);
  }
  if (isSized) return n ? "pack-fit" : "pack-count";
  if (n) return "pack-radius";
  const detail =
    "Expected r, n, ratios or radii, found none. Give r for the most circles, n or ratios for the largest, or radii to fit a list.";
  throw invalid("missing-field", "r", detail);
}
