import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import { ColumnSet } from "./column-set.ts";
import { crossOver } from "./crossover.ts";
import type { Matrix } from "./matrix.ts";
import { annealed, type Round } from "./rounds.ts";

interface Member {
  columns: number[];
  missed: number;
}

const SIZE = 8;
/** Of two members that differ in less than this share of their columns, only the better stays. */
const LEAST_DIFFERENCE = 0.2;
const ROUNDS = {
  fresh: { moves: 6000, heat: 2 },
  reheat: { moves: 6000 },
  transfer: { moves: 1500, heat: 0.5, transfers: true },
  core: { moves: 2500 },
  seam: { moves: 500, heat: 0.8 },
} satisfies Record<string, Round>;
/** What one generation does. Each kind of child gets a like share of the work. */
const BROOD = { fresh: 1, reheat: 1, core: 2, transfer: 4, seam: 20 };
/** The share of a child's columns that a splice may take from the second parent. */
const SPLICED = { least: 0.07, most: 0.7 };

/** Good layouts that are unlike each other. Annealing alone settles on one pattern, and stays. */
export class Population {
  readonly matrix: Matrix;
  private readonly run: Run;
  /** The best first. */
  private members: Member[] = [];

  constructor(run: Run, matrix: Matrix) {
    this.run = run;
    this.matrix = matrix;
  }

  /** Takes in `start`, breeds, and returns the best member. `promising` columns are tried most. */
  *generation(start: number[], promising: number[]): Task<number[]> {
    const { run, matrix } = this;
    if (this.members[0]?.columns.length !== start.length) this.members = [];
    this.admit(new ColumnSet(matrix, start));
    for (const kind of Object.keys(BROOD) as (keyof typeof BROOD)[]) {
      for (let count = 0; count < BROOD[kind]; count++) {
        const { columns } = run.random.bestOf(this.members, 2, ({ missed }) => -missed);
        const from = kind === "seam" ? this.spliced(columns) : columns;
        const child = yield* kind === "core" || (kind === "fresh" && run.random.chance(0.5))
          ? this.annealedInCore(from, promising, ROUNDS[kind])
          : annealed(run, matrix, from, ROUNDS[kind]);
        this.admit(child);
        crossOver(run, child, columns);
        this.admit(child);
        crossOver(run, child, this.members[0].columns);
        this.admit(child);
      }
    }
    return this.members[0].columns;
  }

  /** Among fewer columns, a centre's nearest are farther, and each is worth trying. */
  private *annealedInCore(start: number[], promising: number[], round: Round): Task<ColumnSet> {
    const { run, matrix } = this;
    const known = this.members.flatMap(({ columns }) => columns);
    const order = matrix.inTreeOrder([...new Set([...promising, ...known])]);
    const indices = new Map(order.map((column, k) => [column, k]));
    const inCore = start.map((column) => indices.get(column) as number);
    run.work += order.length * 4 * WORK.call;
    const { columns } = yield* annealed(run, matrix.restrictedTo(order), inCore, round);
    const found = columns.map((k) => order[k]);
    return yield* annealed(run, matrix, found, { moves: 200 });
  }

  /** Cut and splice: another member's columns about some place, and the given ones elsewhere. */
  private spliced(columns: number[]): number[] {
    const { random } = this.run;
    const { points } = this.matrix.columns;
    const donor = this.members[random.below(this.members.length)].columns;
    const middle = 2 * donor[random.below(donor.length)];
    const away = (j: number) =>
      (points[2 * j] - points[middle]) ** 2 + (points[2 * j + 1] - points[middle + 1]) ** 2;
    const outward = (list: number[]) => [...list].sort((a, b) => away(a) - away(b));
    const count = random.count(1 + SPLICED.least * donor.length, 1 + SPLICED.most * donor.length);
    return [...outward(donor).slice(0, count), ...outward(columns).slice(count)];
  }

  private admit({ columns, missed }: ColumnSet): void {
    const own = new Set(columns);
    const isLike = (member: Member) =>
      member.columns.filter((column) => !own.has(column)).length <=
      LEAST_DIFFERENCE * columns.length;
    const alike = this.members.filter(isLike);
    this.run.work += SIZE * columns.length * WORK.glance;
    if (alike.some((member) => member.missed < missed)) return;
    this.members = [{ columns: [...columns], missed }, ...this.members]
      .filter((member) => !alike.includes(member))
      .sort((a, b) => a.missed - b.missed)
      .slice(0, SIZE);
  }
}
