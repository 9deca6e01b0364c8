import type { Disc } from "../../geometry/surface.ts";
import type { Drawing } from "../types.ts";
import { escapeXml } from "./xml.ts";

/** In pixels. The picture's longer side is `SIZE`. */
const SIZE = 960;
const MARGIN = 24;
const CAPTION_HEIGHT = 28;
const MIN_WIDTH = 480;
const COLOR = {
  land: "#fdf0d5",
  ink: "#1e293b",
  circle: "#2563eb",
  fixed: "#64748b",
  spill: "#fecaca",
};

/** A picture of the region, the fixed circles, the layout and its spill, undistorted and north up. */
export function writeSvg(drawing: Drawing): string {
  const rings = drawing.outline.map((ring) => ring.map((vertex) => drawing.toPlane(vertex, 0)));
  const [circles, fixed] = [drawing.circles, drawing.fixed].map((some) =>
    some.map(({ center, r }) => drawing.toPlane(center, r)),
  );
  // A fixed circle may lie far away, and is not worth shrinking the region for.
  const { width, height, toPage } = fitPage([...rings.flat(), ...circles]);

  const pathOf = (ring: Disc[]) =>
    `M${ring
      .map(toPage)
      .map(({ x, y }) => `${x} ${y}`)
      .join("L")}Z`;
  const circleOf = ({ x, y, r }: Disc) => `<circle cx="${x}" cy="${y}" r="${r}"/>`;
  // The region is painted over these, so they show only where they spill.
  const rimOf = ({ x, y, r }: Disc) =>
    `M${round(x - r)} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`;
  const discs = circles.map(toPage);
  // Lines thin out with the circles, so that thousands of them do not turn solid.
  const stroke = round(Math.max(0.1, Math.min(1.25, (discs[0]?.r ?? SIZE) / 12)));
  const caption = escapeXml(captionOf(drawing));

  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${caption}</title>
<desc>${escapeXml(JSON.stringify(drawing.summary))}</desc>
<rect width="100%" height="100%" fill="#fff"/>
<path id="spill" d="${[...discs, ...fixed.map(toPage)].map(rimOf).join("")}" fill="${COLOR.spill}"/>
<path id="region" d="${rings.map(pathOf).join("")}" fill="${COLOR.land}" fill-rule="evenodd" stroke="${COLOR.ink}" stroke-width="1.25" stroke-linejoin="round"/>
<g id="fixed" fill="${COLOR.fixed}" fill-opacity=".18" stroke="${COLOR.fixed}" stroke-dasharray="5 3">
${fixed.map(toPage).map(circleOf).join("\n")}
</g>
<g id="circles" fill="${COLOR.circle}" fill-opacity=".16" stroke="${COLOR.circle}" stroke-opacity=".8" stroke-width="${stroke}">
${discs.map(circleOf).join("\n")}
</g>
<path id="centers" d="${discs.map(({ x, y }) => `M${x} ${y}h0`).join("")}" stroke="${COLOR.circle}" stroke-width="${round(3 * stroke)}" stroke-linecap="round"/>
<text x="${width / 2}" y="${height - MARGIN + 6}" text-anchor="middle" font-family="system-ui, sans-serif" font-size="15" fill="${COLOR.ink}">${caption}</text>
</svg>
`;
}

function fitPage(discs: Disc[]) {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, r } of discs) {
    left = Math.min(left, x - r);
    right = Math.max(right, x + r);
    bottom = Math.min(bottom, y - r);
    top = Math.max(top, y + r);
  }
  const scale = SIZE / Math.max(right - left, top - bottom);
  const width = Math.max(MIN_WIDTH, Math.round((right - left) * scale) + 2 * MARGIN);
  const height = Math.round((top - bottom) * scale) + 2 * MARGIN + CAPTION_HEIGHT;
  const toPage = ({ x, y, r }: Disc): Disc => ({
    x: round(width / 2 + (x - (left + right) / 2) * scale),
    y: round(MARGIN + (top - y) * scale),
    r: Number((r * scale).toPrecision(5)),
  });
  return { width, height, toPage };
}

/** As in "45 circles · radius 25 km · 96.24% covered · 3.1% spill". */
function captionOf({ crs, circles, summary }: Drawing): string {
  const parts = [`${circles.length} circle${circles.length === 1 ? "" : "s"}`];
  const r = circles[0]?.r;
  if (r && circles.every((circle) => circle.r === r)) {
    const [unit, length] = crs === "planar" ? ["", r] : r < 1000 ? [" m", r] : [" km", r / 1000];
    parts.push(`radius ${Number(length.toPrecision(5))}${unit}`);
  }
  if (summary.fullCover === true) parts.push("full cover");
  else if (typeof summary.coverage === "number") {
    // Rounded down, so that only a proved cover reads as whole.
    parts.push(`${Math.min(9999, Math.floor(summary.coverage * 10_000)) / 100}% covered`);
  }
  if (typeof summary.spill === "number") {
    // Rounded up, so that a little never reads as none.
    const percent = Math.ceil(summary.spill * 10_000 * (1 - 1e-9)) / 100;
    parts.push(percent > 0 ? `${percent}% spill` : "no spill");
  }
  return parts.join(" · ");
}

function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}
