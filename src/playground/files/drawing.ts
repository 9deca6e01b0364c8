import { rimsOf } from "../../earth/rims.ts";
import type { Drawing } from "../../formats/types.ts";
import { positionsOf } from "../../geometry/vertices.ts";
import { chordOf, pointAt, uncovered } from "../../questions/demand/parts/chords.ts";
import type { Placed } from "../job/saved-job.ts";
import { circlesOnShow, findings, goalName } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { converter, jobPicture, type Picture, plane } from "../stage/picture.ts";
import { outlineOn } from "../stage/plane.ts";

/** The circles on show, as the writers draw them. */
export function drawingOnShow(): Drawing {
  const { crs, onEarth, unit, shapes } = survey.value;
  const { start, measures, best } = findings.value ?? {};
  const { toLonLat, fromLonLat } = converter.value;
  const { disc, unproject } = plane.value;
  const circles = circlesOnShow.value;
  const r = circles[0]?.r ?? 0;
  const { coverage } = measures ?? best ?? {};
  const { covered, missed, lines } = jobPicture.value;
  const stretches = measures?.fullCover ? [] : missedStretches(jobPicture.value);
  const inSystem = (path: Float64Array) =>
    positionsOf(path, (x, y) => fromLonLat(...unproject({ x, y })));
  const apart = (points: Float64Array) => inSystem(points).map((point) => [point]);
  return {
    crs: crs.name,
    unit,
    projection: crs.projection,
    circles: circles.map((circle, k) => ({ ...circle, properties: columnsOf(circle, k) })),
    fixed: (shapes.fixed ?? []).map((each) => ({
      center: fromLonLat(...each.paths[0][0]),
      r: each.r ?? r,
    })),
    outline: outlineOn(plane.value, start?.outline ?? []).map(inSystem),
    demand: shapes.demand && {
      covered: [...apart(covered), ...lines.map(inSystem)],
      missed: [...apart(missed), ...stretches.map(inSystem)],
    },
    summary: {
      goal: goalName.value,
      n: circles.length,
      ...(circles.every((circle) => circle.r === r) && { r }),
      ...(coverage !== undefined && { coverage }),
      ...(measures && { fullCover: measures.fullCover }),
      ...(typeof measures?.metrics.spill === "number" && { spill: measures.metrics.spill }),
    },
    ...rimsOf(onEarth, crs.projection),
    toPlane: (center, radius) => disc(toLonLat(...center), radius),
  };
}

function columnsOf({ site, name, served }: Placed, index: number) {
  const known = Object.entries({ number: index + 1, site, name, served });
  return Object.fromEntries(known.filter(([, value]) => value !== undefined)) as Record<
    string,
    string | number
  >;
}

/** The stretches of the demand's lines that lie in no circle. They are drawn over the lines. */
function missedStretches({ lines, discs, fixed }: Picture): Float64Array[] {
  const all = Float64Array.from([...discs, ...fixed]);
  const indices = Array.from({ length: all.length / 3 }, (_, disc) => disc);
  return lines.flatMap((line) =>
    positionsOf(line)
      .slice(1)
      .flatMap(([bx, by], k) => {
        const segment = { ax: line[2 * k], ay: line[2 * k + 1], bx, by };
        const chords = indices.flatMap((disc) => chordOf(segment, all, disc) ?? []);
        return uncovered(chords).map((ends) =>
          Float64Array.from(ends.flatMap((t) => pointAt(segment, t))),
        );
      }),
  );
}
