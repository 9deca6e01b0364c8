import { expect } from "vitest";
import { circlesIn, oracleSpare } from "../../support/oracle-packing.ts";
import { solve } from "../cover/support.ts";

/**
 * One lane's result, with every layout on the way checked by the oracle. `scene` says what the
 * oracle cannot read from the request, and `allowance` what an exact fit may lack.
 */
export function packed(
  request,
  { steps = 5, isEnough = undefined, allowance = 1e-12, ...scene } = {},
) {
  const result = solve({ pack: true, ...request }, steps, isEnough);
  const { region, pack, gap, margin, fixed = [] } = request;
  const shape = region.circle
    ? region
    : { rings: Array.isArray(region[0]?.[0]) ? region : [region] };
  for (const layout of [...result.history, result]) {
    const sized = fixed.map(([x, y, r = layout.r]) => [x, y, r]);
    const task = { ...shape, pack, gap, margin, fixed: sized, ...scene };
    expect(oracleSpare(task, circlesIn(layout))).toBeGreaterThanOrEqual(-allowance);
  }
  return result;
}

export const until = (count) => ({ steps: 100, isEnough: ({ n }) => n >= count });

export function turned(ring, angle, scale = 1, [dx, dy] = [0, 0]) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return ring.map(([x, y]) => [dx + x * cos - y * sin, dy + x * sin + y * cos]);
}
