import TinyQueue from "tinyqueue";
import { boxOf } from "../../../src/geometry/box.ts";
import { outlineOf } from "../../../src/geometry/outline.ts";
import { areaOf } from "../../../src/geometry/rings.ts";
import type { Disc } from "../../../src/geometry/surface.ts";
import type { SpillProblem } from "../../../src/questions/spill/problem.ts";

/** Within the region. */
const CELLS = 250_000;

/**
 * Places each circle where it covers the most cells that are still open. Every cell of a fine
 * raster is a candidate, with its exact distance from the outline as its radius.
 */
export function greedyInside({ rings, n }: SpillProblem): Disc[] {
  const outline = outlineOf(rings);
  const { minX, minY, maxX, maxY } = boxOf(rings);
  const side = Math.sqrt(areaOf(rings) / CELLS);
  const [columns, rows] = [maxX - minX, maxY - minY].map((span) => Math.ceil(span / side) + 1);
  const open = Array.from({ length: rows }, () => new Uint8Array(columns));
  const cells = open.flatMap((line, row) =>
    Array.from(line.keys()).flatMap((column) => {
      const [x, y] = [minX + column * side, minY + row * side];
      if (!outline.contains(x, y)) return [];
      line[column] = 1;
      const r = outline.nearest(x, y).distance;
      return { x, y, r, row, column, gain: Math.PI * (r / side + 1) ** 2, asOf: -1 };
    }),
  );
  const sums = open.map(runningSum);

  function forEachSpan(
    cell: (typeof cells)[0],
    visit: (row: number, from: number, to: number) => void,
  ) {
    const reach = cell.r / side;
    for (let up = -Math.floor(reach); up <= reach; up++) {
      const across = Math.floor(Math.sqrt(reach * reach - up * up));
      visit(cell.row + up, cell.column - across, cell.column + across + 1);
    }
  }

  const queue = new TinyQueue(cells, (a, b) => b.gain - a.gain);
  const placed: Disc[] = [];
  for (let cell = queue.pop(); cell && placed.length < n; cell = queue.pop()) {
    if (cell.asOf === placed.length) {
      placed.push(cell);
      forEachSpan(cell, (row, from, to) => {
        sums[row] = runningSum(open[row].fill(0, from, to));
      });
      continue;
    }
    let gain = 0;
    forEachSpan(cell, (row, from, to) => {
      gain += sums[row][to] - sums[row][from];
    });
    if (gain > 0) queue.push(Object.assign(cell, { gain, asOf: placed.length }));
  }
  return placed;
}

function runningSum(line: Uint8Array): Int32Array {
  const sums = new Int32Array(line.length + 1);
  for (let k = 0; k < line.length; k++) sums[k + 1] = sums[k] + line[k];
  return sums;
}
