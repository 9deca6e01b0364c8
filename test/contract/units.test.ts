import fc from "fast-check";
import { expect, test } from "vitest";
import { parseLength, parseShare } from "../../src/contract/units.ts";

test.each([
  ["1.5 miles", 2414.016],
  ["0,25km", 250],
  ["0,250 km", 250],
  ["2 Kilometres", 2000],
  ["1\u00a0500 m", 1500],
  ["1,234.5m", 1234.5],
  ["1.234,5 m", 1234.5],
  ["1,234,567 mm", 1234.567],
  ["1.500km", 1500],
  ["1e3m", 1000],
  ["1 1/4 mi", 2011.68],
  ["12 ft 6 in", 3.81],
  [`12'6"`, 3.81],
  ["40 ft.", 12.192],
  ["2 nautical miles", 3704],
  ["100 yards", 91.44],
])("%s is %d metres", (text, metres) => {
  expect(parseLength(text)).toEqual({ value: expect.closeTo(metres, 9), hasUnit: true });
});

test.each(["1,234", "12,500 m", "1,2,3", "1 2", "5 nm", "km", "", "-1m", "1/0", "5 m²", "1km2"])(
  "%j is no length",
  (text) => expect(parseLength(text)).toBeUndefined(),
);

test("a number is read exactly, as it is and as text", () => {
  const positive = fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true });
  const property = fc.property(positive, (value) => {
    expect([parseLength(value)?.value, parseLength(`${value}`)?.value]).toEqual([value, value]);
    expect(parseShare(value)).toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ["95%", 0.95],
  ["99,9 %", 0.999],
  ["99,999%", 0.99999],
  ["0,95", 0.95],
  ["57 per cent", 0.57],
  ["%", Number.NaN],
])("%s is the share %d", (text, share) => expect(parseShare(text)).toBe(share));
