import { DiscTree } from "../geometry/disc-tree.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import type { Difference } from "./differences.ts";
import { sharesOf } from "./shares.ts";

/** Takes each difference that covers more, and pairs those that add circles with those that shed them. */
export function coveringMore(
  run: AreaRun,
  differences: Difference[],
  common: Float64Array,
  r: number,
): Set<Difference> {
  const offers = differences.map((difference) => {
    const added = (difference.theirs.length - difference.ours.length) / 2;
    return { difference, added, gain: gainOf(run, difference, common, r) };
  });
  const chosen = offers.filter(({ added, gain }) => added === 0 && gain > 0);
  const [adding, shedding] = [1, -1].map((sign) =>
    offers
      .filter(({ added }) => sign * added > 0)
      .sort((a, b) => sign * (a.gain / a.added - b.gain / b.added)),
  );
  let trade: typeof offers = [];
  for (let balance = 0; ; ) {
    const offer = (balance > 0 ? shedding : adding).pop();
    if (!offer) break;
    trade.push(offer);
    balance += offer.added;
    if (balance !== 0) continue;
    if (trade.reduce((sum, { gain }) => sum + gain, 0) <= 0) break;
    chosen.push(...trade);
    trade = [];
  }
  return new Set(chosen.map(({ difference }) => difference));
}

function gainOf(
  run: AreaRun,
  { ours, theirs }: Difference,
  common: Float64Array,
  r: number,
): number {
  const { surface } = run.problem;
  const changed = [...ours, ...theirs];
  const discs = new Float64Array(1.5 * changed.length);
  for (let i = 0; 2 * i < changed.length; i++) {
    const [x, y] = [changed[2 * i], changed[2 * i + 1]];
    discs.set([x, y, 2.2 * r * (surface?.scale(x, y) ?? 1)], 3 * i);
  }
  const tree = new DiscTree().build(discs);
  const found = new Int32Array(1);
  const around: number[] = [];
  for (let at = 0; at < common.length; at += 2) {
    if (tree.within(common[at], common[at + 1], 0, found)) around.push(common[at], common[at + 1]);
  }
  run.work += common.length * WORK.glance;
  const [before, after] = [ours, theirs].map((side) =>
    sharesOf(run, new Float64Array(side.concat(around)), r).reduce((sum, share) => sum + share, 0),
  );
  return after - before;
}
