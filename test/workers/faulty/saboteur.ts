// The servers in this folder are the real ones, but for workers that fail when a seed says so.

export const SEEDS = { oneDies: 101, allDie: 102, oneHangs: 103 };
export const SLICES_BEFORE_FAULT = 3;

/** Watches the Comlink messages to one worker, and calls `die` or `hang` in mid-search. */
export function saboteur({ die, hang }) {
  const doomed = new Map();
  return ({ path = [], argumentList = [] }) => {
    const [id, job, lane] = argumentList.map(({ value }) => value);
    if (path[0] === "open") {
      const { seed } = job.run;
      const forOne = { [SEEDS.oneDies]: die, [SEEDS.oneHangs]: hang }[seed];
      const fault = seed === SEEDS.allDie ? die : lane === 0 && forOne;
      if (fault) doomed.set(id, { fault, slices: 0 });
    }
    const plan = path[0] === "step" && doomed.get(id);
    if (plan && plan.slices++ === SLICES_BEFORE_FAULT) return plan.fault();
  };
}

/** Blocks the thread as an endless loop would, without taking a core from other tests. */
export function block() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
}
