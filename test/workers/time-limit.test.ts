import { expect, test } from "vitest";
import { withTimeLimit } from "../../workers/deno/time-limit.ts";

test("a call that never ends is interrupted, and others answer as they would", () => {
  const api = {
    add: (a, b) => a + b,
    spin() {
      for (;;);
    },
  };
  expect(() => withTimeLimit(api, 20).spin()).toThrow("timed out");
  expect(withTimeLimit(api, 60_000).add(1, 2)).toBe(3);
});
