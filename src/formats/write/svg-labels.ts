import { roundStep } from "../../contract/units.ts";
import type { Disc } from "../../geometry/surface.ts";
import type { Drawing } from "../types.ts";

/** In pixels. */
const MAX_BAR = 160;
const MAX_NUMBER = 14;

/** Each circle's row in the other formats, from 1, above its centre. `discs` are on the page. */
export function numbersOf(discs: Disc[]): string {
  const texts = discs.map(({ x, y, r }, k) => {
    const size = Number(Math.min(MAX_NUMBER, 0.7 * r).toPrecision(2));
    return `<text x="${x}" y="${y}" dy="-.4em" font-size="${size}">${k + 1}</text>`;
  });
  return texts.join("\n");
}

/** A bar of a round length, from `left, bottom`. On the Earth it has the median scale of the circles. */
export function scaleBarOf(drawing: Drawing, discs: Disc[], left: number, bottom: number): string {
  const scales = discs.map(({ r }, k) => r / drawing.circles[k].r).filter((scale) => scale > 0);
  const scale = scales.sort((a, b) => a - b)[scales.length >> 1];
  if (!scale) return "";
  const span = roundStep(MAX_BAR / scale);
  const pixels = Number((span * scale).toFixed(2));
  return `<path d="M${left} ${bottom - 6}v6h${pixels}v-6" fill="none" stroke="currentColor"/><text x="${left + pixels + 8}" y="${bottom}" font-size="13">${lengthIn(drawing, span)}</text>`;
}

export function lengthIn({ crs, unit = "" }: Drawing, length: number): string {
  const [value, name] =
    crs === "planar" ? [length, unit] : length < 1000 ? [length, "m"] : [length / 1000, "km"];
  return `${Number(value.toPrecision(5))} ${name}`.trim();
}
