import type { Position } from "../../../geometry/rings.ts";
import type { Properties } from "../../types.ts";
import { ambiguous, show } from "../errors.ts";
import { addOutline, isWeightName, TELLING_ROWS } from "../outline.ts";
import { isSame } from "../paths.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "./rows.ts";
import type { Structure } from "./structure.ts";

/** Gathers a table's vertices, and at the end parts them into polygons and rings. */
export function gatherVertices(
  structure: Structure,
  propertiesIn: (row: Row) => Properties,
  reading: Reading,
) {
  const vertices: Position[] = [];
  /** The rows at which a polygon or a ring may start, by their vertex. */
  const firstRows = new Map<number, Row>();
  const gaps: number[] = [];
  const telling: Properties[] = [];
  const polygons = trackChanges(structure.polygon);
  const rings = trackChanges(structure.ring);
  const labels = structure.labels.map((at) => ({ at, ...trackChanges([at]) }));
  const weight = structure.header?.cells.findIndex(isWeightName) ?? -1;
  const weights = trackChanges([weight]);

  function add(vertex: Position, row: Row): void {
    const index = vertices.push(vertex) - 1;
    if (row.afterGap || index === 0) gaps.push(index);
    if (index < TELLING_ROWS) telling.push(propertiesIn(row));
    weights.see(row, index);
    const isStart = [polygons, rings].map((tracker) => tracker.see(row, index)).includes(true);
    // A label that names each vertex would have every row kept.
    const isLabel = labels.map(
      (label) => label.see(row, index) && label.starts.length <= index / 3 + 1,
    );
    if (isStart || isLabel.includes(true)) firstRows.set(index, row);
  }

  function end(): void {
    if (vertices.length === 0) return;
    const polygonStarts = new Set(structure.polygon.length > 0 ? polygons.starts : startsByLabel());
    const starts = [...new Set([...polygonStarts, ...rings.starts])].sort((a, b) => a - b);
    const found: { row: Row; rings: Position[][]; hasWeights: boolean }[] = [];
    const weightChanges = new Set(weights.starts);
    starts.forEach((start, k) => {
      const run = vertices.slice(start, starts[k + 1]);
      const row = firstRows.get(start) as Row;
      if (run.length < 3 && starts.length > 1) {
        const detail = `expected at least 3 rows a ring, found ${run.length} from line ${row.line}.`;
        throw ambiguous(reading, `${detail} Keep each ring's rows together, under one id.`);
      }
      if (polygonStarts.has(start)) {
        const hasWeights = run.some((_, at) => at > 0 && weightChanges.has(start + at));
        found.push({ row, rings: [], hasWeights });
      }
      for (const ring of splitWhereClosed(run))
        found[found.length - 1].rings.push(reading.path(ring));
    });
    if (found.length === 1 && found[0].rings.length === 1 && makesRings(gaps)) {
      const detail = "read one ring across the empty rows. For several, add a ring column.";
      reading.warn("empty-rows", detail);
    }
    const rows = found.length === 1 ? telling : [];
    for (const { row, rings, hasWeights } of found) {
      reading.feature(`line ${row.line}`, propertiesIn(row), () => {
        if (rings.length === 1) addOutline(rings[0], reading, { hasWeights, rows });
        else reading.addPolygon(rings);
      });
    }
  }

  /** An `id` or `name` stands for a polygon if it stays the same long enough to make one. */
  function startsByLabel(): number[] {
    const label = labels.find(({ starts }) => makesRings(starts));
    if (!label) return [0];
    const heading = show(structure.header?.cells[label.at]);
    reading.warn(
      "grouped-by-column",
      `read ${label.starts.length} polygons by the column ${heading}.`,
    );
    return label.starts;
  }

  function makesRings(starts: number[]): boolean {
    const isLong = (start: number, k: number) => (starts[k + 1] ?? vertices.length) - start >= 3;
    return starts.length > 1 && starts.every(isLong);
  }

  return { add, end };
}

/** Notes where some columns change. Cells that are left empty repeat those above. */
function trackChanges(columns: number[]) {
  const starts: number[] = [];
  const last: string[] = [];
  function see({ cells }: Row, index: number): boolean {
    let changed = index === 0;
    columns.forEach((at, k) => {
      if (!cells[at] || cells[at] === last[k]) return;
      last[k] = cells[at];
      changed = true;
    });
    if (changed) starts.push(index);
    return changed;
  }
  return { starts, see };
}

/** Rings that each end where they began need no id. Any other run is one ring. */
function splitWhereClosed(run: Position[]): Position[][] {
  const rings: Position[][] = [];
  let start = 0;
  for (let k = 0; k < run.length; k++) {
    if (k - start < 3 || !isSame(run[k], run[start])) continue;
    rings.push(run.slice(start, k + 1));
    start = k + 1;
  }
  return start === run.length ? rings : [run];
}
