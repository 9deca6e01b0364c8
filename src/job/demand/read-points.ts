import { CircleCoverError } from "../../contract/errors.ts";
import type { Limits } from "../../contract/limits.ts";
import { expected } from "../../contract/refusals.ts";
import { featureName, readFeatures } from "../../formats/index.ts";
import type { Source, Where } from "../../formats/types.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Evidence } from "../crs-checks.ts";
import { isPacked, type PackedPoints } from "./packed.ts";
import { Weights } from "./weights.ts";

/** A file of points and lines, in its own coordinates. */
export interface PointFile {
  /** x, y pairs. */
  points: Float64Array;
  weights: Float64Array;
  names: (string | undefined)[];
  lines: Position[][];
  /** With only some of the positions, the outermost among them. */
  evidence: Source & Evidence;
}

const EVIDENCE = 1000;

export function readDemand(
  request: { demand?: unknown; weight?: string; sites?: unknown },
  limits: Limits,
  where: Where | undefined,
): PointFile {
  const weights = new Weights(request.weight);
  const file = readPointFile(request.demand, "demand", limits, {
    where,
    weights,
    isNamed: request.sites === "demand",
  });
  file.evidence.warnings.push(...weights.warnings());
  if (request.weight !== undefined && file.lines.length > 0) {
    const detail = "weight: it applies to points. A line weighs its length.";
    file.evidence.warnings.push({ code: "no-effect", detail });
  }
  return file;
}

export function readSites(content: unknown, limits: Limits): PointFile {
  return readPointFile(content, "sites", limits, { isNamed: true });
}

function readPointFile(
  content: unknown,
  field: "demand" | "sites",
  limits: Limits,
  { where, weights, isNamed }: { where?: Where; weights?: Weights; isNamed: boolean },
): PointFile {
  if (isPacked(content)) return fileOfPacked(content);
  const file = {
    points: [] as number[],
    weights: [] as number[],
    names: [] as string[],
    lines: [] as Position[][],
  };
  const most = field === "demand" ? limits.maxPoints : limits.maxSites;
  let skipped = 0;
  const source = withinLimit(field, most, () =>
    readFeatures(content, {
      field,
      limits: { ...limits, maxVertices: most },
      where,
      isNumeric: weights && ((heading) => weights.mayBeUnder(heading)),
      visit(feature) {
        const { points, lines, polygons, properties } = feature;
        skipped += polygons.length + (weights ? 0 : lines.length);
        if (weights) for (const line of lines) file.lines.push(line);
        if (points.length === 0) return;
        const [weight, name] = [weights?.of(feature), isNamed && featureName(properties)];
        for (const [x, y] of points) {
          if (name) file.names[file.points.length / 2] = name;
          if (weight !== undefined) file.weights.push(weight);
          file.points.push(x, y);
        }
      },
    }),
  );
  const wanted = weights ? "points or lines" : "points";
  if (file.points.length + file.lines.length === 0) {
    const found = skipped > 0 ? "only other shapes. To cover an area, give it as region" : "none";
    throw expected("invalid-geometry", field, wanted, found);
  }
  if (skipped > 0) {
    const detail = `${field}: skipped ${skipped} of its shapes, which are not ${wanted}.`;
    source.warnings.push({ code: "skipped-geometry", detail });
  }
  const positions = telling([file.points, ...file.lines.map((line) => line.flat())]);
  const [points, weighed] = [file.points, file.weights].map((list) => new Float64Array(list));
  return { ...file, points, weights: weighed, evidence: { ...source, positions } };
}

function fileOfPacked({ points, weights }: PackedPoints): PointFile {
  return {
    points,
    weights: weights ?? new Float64Array(points.length / 2).fill(1),
    names: [],
    lines: [],
    evidence: { convention: "planar", isBare: true, warnings: [], positions: telling([points]) },
  };
}

/** The readers count every position as a vertex. */
function withinLimit(field: string, most: number, read: () => Source): Source {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CircleCoverError && error.code === "too-many-vertices")) throw error;
    const [noun, setting] = field === "demand" ? ["points", "MAX_POINTS"] : ["sites", "MAX_SITES"];
    throw expected(`too-many-${noun}`, field, `at most ${most} ${noun} (${setting})`, "more");
  }
}

/** Evenly spaced positions, then the least and greatest on each axis. */
function telling(lists: ArrayLike<number>[]): Position[] {
  const stride = Math.ceil(lists.reduce((sum, list) => sum + list.length / 2, 0) / EVIDENCE);
  const some: Position[] = [];
  const outermost: Position[] = [];
  let count = 0;
  for (const list of lists) {
    for (let at = 0; at < list.length; at += 2) {
      if (count++ % stride === 0) some.push([list[at], list[at + 1]]);
      for (let side = 0; side < 4 && stride > 1; side++) {
        const lead = list[at + (side & 1)] - outermost[side]?.[side & 1];
        if (!((side < 2 ? lead : -lead) <= 0)) outermost[side] = [list[at], list[at + 1]];
      }
    }
  }
  return [...some, ...outermost];
}
