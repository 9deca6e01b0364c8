import type { Disc } from "../../geometry/surface.ts";
import type { Drawing } from "../types.ts";
import { lengthIn, numbersOf, scaleBarOf } from "./svg-labels.ts";
import { escapeXml } from "./xml.ts";

/** In pixels. The picture's longer side is `SIZE`. */
const SIZE = 960;
const MARGIN = 24;
const CAPTION_HEIGHT = 52;
const MIN_WIDTH = 480;
const COLOR = {
  land: "#fdf0d5",
  ink: "#1e293b",
  circle: "#2563eb",
  fixed: "#64748b",
  spill: "#fecaca",
  covered: "#0f766e",
  missed: "#ea580c",
};

/** A picture of the region or demand, all circles and their spill, undistorted and north up. */
export function writeSvg(drawing: Drawing): string {
  const { outline, demand } = drawing;
  const [rings, covered, missed] = [outline, demand?.covered, demand?.missed].map((paths = []) =>
    paths.map((path) => path.map((vertex) => drawing.toPlane(vertex, 0))),
  );
  const [circles, fixed] = [drawing.circles, drawing.fixed].map((some) =>
    some.map(({ center, r }) => drawing.toPlane(center, r)),
  );
  // A fixed circle may lie far away, and is not worth shrinking the region for.
  const { width, height, toPage } = fitPage([...[rings, covered, missed].flat(2), ...circles]);

  const pathOf = (ring: Disc[]) =>
    `M${ring
      .map(toPage)
      .map(({ x, y }) => `${x} ${y}`)
      .join("L")}`;
  const circleOf = ({ x, y, r }: Disc) => `<circle cx="${x}" cy="${y}" r="${r}"/>`;
  // The region is painted over these, so they show only where they spill.
  const rimOf = ({ x, y, r }: Disc) =>
    `M${round(x - r)} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`;
  const discs = circles.map(toPage);
  const spilling = demand ? [] : [...discs, ...fixed.map(toPage)];
  const meanRadius = discs.reduce((sum, { r }) => sum + r, 0) / discs.length || SIZE;
  // Lines thin out with the circles, so that thousands of them do not turn solid.
  const stroke = round(Math.max(0.1, Math.min(1.25, meanRadius / 12)));
  const dot = Math.max(1.5, Math.min(6, SIZE / 4 / Math.sqrt(covered.length + missed.length)));
  // Of a million points, most fall on a pixel that is already drawn.
  const markOf = (path: Disc[]) => (path.length > 1 ? pathOf(path) : dotAt(toPage(path[0])));
  const marks = Object.entries(demand ? { covered, missed } : {}).map(
    ([id, paths]) =>
      `<path id="${id}" d="${[...new Set(paths.map(markOf))].join("")}" fill="none" stroke="${COLOR[id as keyof typeof COLOR]}" stroke-width="${round(dot)}" stroke-linecap="round"/>\n`,
  );
  const caption = escapeXml(captionOf(drawing));

  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${caption}</title>
<desc>${escapeXml(JSON.stringify(drawing.summary))}</desc>
<rect width="100%" height="100%" fill="#fff"/>
<path id="spill" d="${spilling.map(rimOf).join("")}" fill="${COLOR.spill}"/>
<path id="region" d="${rings.map((ring) => `${pathOf(ring)}Z`).join("")}" fill="${COLOR.land}" fill-rule="evenodd" stroke="${COLOR.ink}" stroke-width="1.25" stroke-linejoin="round"/>
<g id="fixed" fill="${COLOR.fixed}" fill-opacity=".18" stroke="${COLOR.fixed}" stroke-dasharray="5 3">
${fixed.map(toPage).map(circleOf).join("\n")}
</g>
<g id="circles" fill="${COLOR.circle}" fill-opacity=".16" stroke="${COLOR.circle}" stroke-opacity=".8" stroke-width="${stroke}">
${discs.map(circleOf).join("\n")}
</g>
${marks.join("")}<path id="centers" d="${discs.map(({ x, y }) => `M${x} ${y}h0`).join("")}" stroke="${COLOR.circle}" stroke-width="${round(3 * stroke)}" stroke-linecap="round"/>
<g font-family="system-ui, sans-serif" fill="${COLOR.ink}" color="${COLOR.ink}">
<g id="numbers" text-anchor="middle">
${numbersOf(discs)}
</g>
<g id="scale">${scaleBarOf(drawing, discs, MARGIN, height - MARGIN - 22)}</g>
<text x="${width / 2}" y="${height - MARGIN + 6}" text-anchor="middle" font-size="15">${caption}</text>
</g>
</svg>
`;
}

function dotAt({ x, y }: Disc): string {
  return `M${Math.round(x)} ${Math.round(y)}h0`;
}

function fitPage(discs: Disc[]) {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, r } of discs) {
    left = Math.min(left, x - r);
    right = Math.max(right, x + r);
    bottom = Math.min(bottom, y - r);
    top = Math.max(top, y + r);
  }
  const scale = SIZE / (Math.max(right - left, top - bottom) || 1);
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
function captionOf(drawing: Drawing): string {
  const { circles, summary } = drawing;
  const parts = [`${circles.length} circle${circles.length === 1 ? "" : "s"}`];
  const r = circles[0]?.r;
  if (r && circles.every((circle) => circle.r === r)) {
    parts.push(`radius ${lengthIn(drawing, r)}`);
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
