import { expect, test } from "vitest";
import { readSettings } from "../../src/http/settings.ts";
import { createWorkerApi } from "../../workers/lane.ts";
import { Slicer } from "../../workers/slicer.ts";
import { REQUESTS } from "../support/requests.ts";

/** Does just the work asked for; `script` adds to its nth answer. */
function slicerOf(script = []) {
  let calls = 0;
  return new Slicer({ step: (work) => ({ trace: [calls], work, ...script[calls++]?.() }) });
}

function sipAll(slicer) {
  while (slicer.workAhead());
}

test("a head start counts towards the next slice, which keeps all that it found", () => {
  const slicer = slicerOf([undefined, () => ({ best: "found early" })]);
  slicer.next(100, [], 2000);
  sipAll(slicer);
  const slice = slicer.next(3000, [], 0);
  expect(slice).toMatchObject({ work: 3000, best: "found early", trace: [1, 2, 3] });
  expect(slicer.workAhead()).toBe(false);
});

test.each([0, 1])("a search that stops at call %d is taken no further", (call) => {
  const slicer = slicerOf({ [call]: () => ({ stop: "optimal" }) });
  slicer.next(100, [], 10_000);
  for (let k = 0; k < call; k++) slicer.workAhead();
  expect(slicer.workAhead()).toBe(false);
});

test("a fault in a head start is thrown by the next slice", () => {
  const fail = () => {
    throw new Error("A bug");
  };
  const slicer = slicerOf([undefined, fail]);
  slicer.next(100, [], 1000);
  sipAll(slicer);
  expect(() => slicer.next(100, [], 0)).toThrow("A bug");
});

test("an idle worker searches on in the lane that stepped last, until that is closed", () => {
  const deferred = [];
  const api = createWorkerApi((callback) => deferred.push(callback));
  const idle = () => {
    while (deferred.length > 0) deferred.shift()();
  };
  const job = api.prepare({ request: REQUESTS.coverage }, readSettings({}, 2).limits).value;
  const step = (id, headStart) => api.step(id, { work: 0, rivals: [], iterations: 0, headStart });
  for (const id of ["a", "b"]) api.open(id, job, 0);
  for (const id of ["a", "b"]) step(id, 2000);
  idle();
  expect(step("a", 0).work).toBe(0);
  expect(step("b", 2000).work).toBeGreaterThanOrEqual(2000);
  api.close("b");
  expect(idle).not.toThrow();
});
