import { computed, signal } from "@preact/signals";
import Flatbush from "flatbush";
import { converterOf } from "../../earth/crs.ts";
import { flatRim } from "../../earth/rims.ts";
import type { Position, Ring } from "../../geometry/rings.ts";
import type { Role } from "../../questions/tasks.ts";
import type { Figure } from "../job/saved-job.ts";
import { circlesOnShow, findings, layers, started, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { discsOn, FLAT, outlineOn, type Plane, pathOn, ringsOn, wrappedOn } from "./plane.ts";

/** What the stage shows, in the plane. Discs are x, y, r triples, and points x, y pairs. */
export interface Picture {
  /** Areas are polygons that may overlap, each read even-odd. */
  region: Ring[][];
  exclude: Ring[][];
  keepOut: Ring[][];
  fixed: Float64Array;
  discs: Float64Array;
  /** Second images of circles, across the edge of the world's map. */
  wrapped: Float64Array;
  /** Indices into the discs. */
  pinned: number[];
  lines: Ring[];
  covered: Float64Array;
  missed: Float64Array;
  sites: Float64Array;
  chosenSites: Float64Array;
  /** Faults that may be too thin to see: gaps, or else the circle that overlaps most. */
  flagged: Float64Array;
  /** The place that was gone to by its coordinates. */
  landmark: Float64Array;
  marksGaps: boolean;
  marksSpill: boolean;
  isNumbered?: boolean;
}

const RIM_POINTS = 180;
const FEW_GAPS = 5;
/** A point on a rim is covered, and a rim on the Earth is drawn only to about this share. */
const ON_RIM = 1e-5;
const NONE = new Float64Array();

export const BLANK: Picture = {
  ...{ region: [], exclude: [], keepOut: [], pinned: [], lines: [] },
  ...{ fixed: NONE, discs: NONE, covered: NONE, missed: NONE, sites: NONE, chosenSites: NONE },
  ...{ wrapped: NONE, flagged: NONE, landmark: NONE, marksGaps: false, marksSpill: false },
};

export const plane = signal<Plane>(FLAT);
/** In longitude and latitude. */
export const soughtPlace = signal<Position>();

/** From the job's own system, in which centres are given, to that of its shapes, and back. */
export const converter = computed(() => converterOf(survey.value.crs.projection));

/** Lays a layer on the plane, again only when it or the plane has changed. */
function laid<T>(role: Role, lay: (shapes: Figure[], onto: Plane) => T) {
  const shapes = computed(() =>
    layers.value[role]?.isHidden ? undefined : survey.value.shapes[role],
  );
  return computed(() => lay(shapes.value ?? [], plane.value));
}

const [given, exclude, keepOut] = (["region", "exclude", "keepOut"] as const).map((role) =>
  laid(role, areasOn),
);
const sites = laid("sites", pointsOn);
const points = laid("demand", pointsOn);
const lines = laid("demand", (shapes, onto) =>
  pathsOf(shapes, "line").map((line) => pathOn(onto, line)),
);
const existing = laid("fixed", (shapes) => shapes);

/** The server's outline, once there is one, has been widened, united and cut. */
const region = computed(() => {
  const outline = layers.value.region?.isHidden ? undefined : started.value?.outline;
  return outline?.length ? [outlineOn(plane.value, outline)] : given.value;
});

const discs = computed(() => {
  const { toLonLat } = converter.value;
  const circles = circlesOnShow.value.map(({ center, r }) => ({ center: toLonLat(...center), r }));
  return discsOn(plane.value, circles);
});

const fixed = computed(() => {
  const shared = circlesOnShow.value[0]?.r ?? 0;
  const circles = existing.value.map(({ paths, r = shared }) => ({ center: paths[0][0], r }));
  return discsOn(plane.value, circles);
});

const pointIndex = computed(() => {
  const all = points.value;
  if (all.length === 0) return undefined;
  const index = new Flatbush(all.length / 2);
  for (let k = 0; k < all.length; k += 2) index.add(all[k], all[k + 1]);
  index.finish();
  return index;
});

/** For each point of the demand, whether it lies within some circle. */
const coveredPoints = computed(() => {
  const all = points.value;
  const isCovered = new Uint8Array(all.length / 2);
  for (const some of [discs.value, fixed.value]) {
    for (let k = 0; k < some.length; k += 3) {
      const [x, y, r] = [some[k], some[k + 1], some[k + 2] * (1 + ON_RIM)];
      for (const at of pointIndex.value?.search(x - r, y - r, x + r, y + r) ?? []) {
        if ((all[2 * at] - x) ** 2 + (all[2 * at + 1] - y) ** 2 <= r * r) isCovered[at] = 1;
      }
    }
  }
  return isCovered;
});

const reached = computed(() => {
  const isCovered = coveredPoints.value;
  const those = (flag: number) => points.value.filter((_, k) => isCovered[k >> 1] === flag);
  return { covered: those(1), missed: those(0) };
});

const measures = computed(() => findings.value?.measures);
const flagged = computed(() => {
  const { gaps = [], worstOverlap } = measures.value ?? {};
  if (worstOverlap) return [circlesOnShow.value[worstOverlap.circle].center];
  // Where there is much to see, rings round it all would only be clutter.
  const isShown = task.value.marks.includes("gaps") && gaps.length <= FEW_GAPS;
  return isShown ? gaps.map(({ at }) => at) : [];
});
/** A whole cover has no gaps to mark, only seams between rims that would pass for them. */
const isWhole = computed(() => {
  return ((measures.value ?? findings.value?.best)?.coverage ?? 0) >= 1 - 1e-12;
});

export const jobPicture = computed<Picture>(() => {
  const { marks } = task.value;
  const circles = circlesOnShow.value;
  const { toLonLat } = converter.value;
  const onPlane = (positions: Position[]) =>
    pathOn(
      plane.value,
      positions.map((position) => toLonLat(...position)),
    );
  const marksGaps = marks.includes("gaps") && circles.length > 0 && !isWhole.value;
  return {
    region: region.value,
    exclude: exclude.value,
    keepOut: keepOut.value,
    fixed: fixed.value,
    discs: discs.value,
    wrapped: Float64Array.from(
      [discs, fixed].flatMap(({ value }) => wrappedOn(plane.value, value)),
    ),
    pinned: circles.flatMap(({ isPinned }, k) => (isPinned ? k : [])),
    lines: lines.value,
    ...reached.value,
    sites: sites.value,
    chosenSites: onPlane(
      circles.filter(({ site }) => site !== undefined).map(({ center }) => center),
    ),
    flagged: onPlane(flagged.value),
    landmark:
      plane.value.onEarth && soughtPlace.value ? pathOn(plane.value, [soughtPlace.value]) : NONE,
    marksGaps,
    marksSpill: marks.includes("spill") && circles.length > 0,
  };
});

/** What the picture marks just now, for its key. */
export const marksOnShow = computed(() => {
  const { marksGaps, marksSpill, missed, lines, chosenSites, pinned } = jobPicture.value;
  return {
    gaps: marksGaps,
    missed: missed.length > 0 || (lines.length > 0 && !isWhole.value),
    spill: marksSpill && measures.value?.metrics.spill !== 0,
    overlap: Boolean(measures.value?.worstOverlap),
    chosen: chosenSites.length > 0,
    pinned: pinned.length > 0,
  };
});

function pathsOf(shapes: Figure[], kind: Figure["kind"]): Position[][] {
  return shapes.flatMap((shape) => (shape.kind === kind ? shape.paths : []));
}

function pointsOn(shapes: Figure[], onto: Plane): Float64Array {
  return pathOn(onto, pathsOf(shapes, "point").flat());
}

function areasOn(shapes: Figure[], onto: Plane): Ring[][] {
  return shapes.map(({ kind, paths, r }) => {
    // A line, which is there to be widened, encloses nothing: it goes there and back.
    if (kind === "line") return ringsOn(onto, [[...paths[0], ...paths[0].toReversed()]]);
    if (r === undefined) return ringsOn(onto, paths);
    const disc = onto.disc(paths[0][0], r);
    return ringsOn(FLAT, [flatRim([disc.x, disc.y], disc.r, RIM_POINTS)]);
  });
}
