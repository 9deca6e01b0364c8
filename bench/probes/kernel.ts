// Times whole evaluations of covered area, and weighs what the kernel keeps between them.

import { Kernel } from "../../src/geometry/kernel.ts";
import { runIqpd } from "../../src/questions/cover/iqpd/iqpd.ts";
import { flat } from "../../test/support/oracle-flat.ts";
import { median } from "../harness/table.ts";
import { Random } from "../questions/cover/baselines/random.ts";

export interface KernelCost {
  ms: number;
  bytes: number;
}

/** Small kernels are weighed several at a time, to rise above the heap's noise. */
const CIRCLES_WEIGHED = 100_000;

const { ring, n, r, budgetMs } = JSON.parse(process.argv[2]);
const rings = [flat(ring)];
const [{ centers }] = runIqpd({ ring: rings[0], n, r, parameters: {} });
const random = new Random(1);
// Every disc differs between the two layouts, so that the kernel can reuse no disc's area.
const layouts = [0, 1].map(() =>
  Float64Array.from({ length: 3 * n }, (_, at) =>
    at % 3 === 2 ? r : centers[at - Math.floor(at / 3)] + 0.05 * r * random.next(),
  ),
);

function usedKernel(): Kernel {
  const kernel = new Kernel(rings);
  for (const discs of layouts) kernel.evaluate(discs);
  return kernel;
}

function heldBytes(): number {
  // Buffers that one collection finds dead are freed by the next.
  for (let pass = 0; pass < 3; pass++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const kernel = usedKernel();
const timings: number[] = [];
for (let spentMs = 0; spentMs < budgetMs || timings.length < 5; ) {
  const start = performance.now();
  kernel.evaluate(layouts[timings.length % 2]);
  timings.push(performance.now() - start);
  spentMs += performance.now() - start;
}

const before = heldBytes();
const kernels = Array.from({ length: Math.ceil(CIRCLES_WEIGHED / n) }, usedKernel);
const bytes = (heldBytes() - before) / kernels.length;
// The first kernel is used once more, or it would be collected between the two weighings.
kernel.evaluate(layouts[0]);
console.log(JSON.stringify({ ms: median(timings), bytes } satisfies KernelCost));
