import { setTimeout } from "node:timers/promises";
import type { Input } from "../../src/contract/input.ts";
import type { Pool } from "../../src/pool/pool.ts";
import { createNodePool } from "../../workers/node/pool.ts";
import { type IsEnough, inputOf, LANES, type Solution, solveOn, warm } from "./solve.ts";
import type { Table } from "./table.ts";
import { nameOf, score, type Task } from "./task.ts";

const SETTLING_MS = 30;

export interface Options {
  /** Whether to include the slow cases. */
  all: boolean;
  only?: RegExp;
  slice?: { part: number; parts: number };
  seeds?: number;
  budgetScale: number;
  records: string[];
  packing?: string;
  region?: string;
  release?: string;
  demand?: string;
  geofences?: string;
  out: string;
}

export type Suite = (bench: Bench) => AsyncGenerator<Table>;

/** A solve, with the oracle's value. One that failed or was disproved has NaN for each figure. */
export interface Run {
  value: number;
  firstMs: number;
  resultMs: number;
  solution?: Solution;
}

/** What the suites share: the selection, the warm pool and the raw results. */
export class Bench {
  readonly options: Options;
  readonly raw: object[] = [];
  faults = 0;
  private pool?: Pool;

  constructor(options: Options) {
    this.options = options;
  }

  /** The cases to run. One that is `slow` is not in the default set. */
  select<Case extends object>(cases: Case[], name: (each: Case) => string): Case[] {
    const { all, only, slice } = this.options;
    return cases
      .filter((each) => all || !("slow" in each && each.slow))
      .filter((each) => !only || only.test(name(each)))
      .filter((_, k) => !slice || k % slice.parts === slice.part - 1);
  }

  seeds(usual: number): number[] {
    return Array.from({ length: this.options.seeds ?? usual }, (_, k) => k + 1);
  }

  budget(ms: number): number {
    return ms * this.options.budgetScale;
  }

  /** Solves a task once for each seed, and has the oracle score each result. */
  async run(task: Task, usualSeeds: number): Promise<Run[]> {
    const runs: Run[] = [];
    for (const seed of this.seeds(usualSeeds)) runs.push(await this.runOnce(task, seed));
    return runs;
  }

  async solve(input: Input, isEnough?: IsEnough): Promise<Solution> {
    this.pool ??= await warm(createNodePool({ size: LANES }));
    // The oracle holds this thread. A reply that waits for it would make a warm worker look stalled.
    await setTimeout(SETTLING_MS);
    return solveOn(this.pool, input, isEnough);
  }

  fault(name: string, error: unknown): void {
    this.faults++;
    this.raw.push({ name, fault: String(error) });
    console.error(`FAULT in ${name}: ${error}`);
  }

  close(): void {
    this.pool?.close();
  }

  private async runOnce(task: Task, seed: number): Promise<Run> {
    const name = nameOf(task);
    const input = inputOf({ ...task, budgetMs: this.budget(task.budgetMs) }, seed);
    try {
      const solution = await this.solve(input);
      const { progress, result } = solution;
      const value = score(task, result);
      const { region: _, ...request } = input.request;
      const steps = progress.map(({ centers: _, ...figures }) => figures);
      this.raw.push({ name, request, value, ...solution, progress: steps });
      console.error(`  ${name}, seed ${seed}: ${value}`);
      return { value, firstMs: progress[0].elapsedMs, resultMs: result.elapsedMs, solution };
    } catch (error) {
      this.fault(`${name}, seed ${seed}`, error);
      return { value: Number.NaN, firstMs: Number.NaN, resultMs: Number.NaN };
    }
  }
}

export const valuesOf = (runs: { value: number }[]) => runs.map(({ value }) => value);
