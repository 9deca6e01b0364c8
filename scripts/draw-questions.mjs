// Draws the README's picture: the command line's own SVG for each kind of question, side by side.
//   npx node scripts/draw-questions.mjs
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const QUESTIONS = {
  "Cover an area": "examples/uk.geojson -r 60km",
  "Cover points": "--demand examples/villages.csv -n 3 -r 3.5km",
  "Fit a shape": "examples/field.csv -n 6 -r 15m.. --spill 5%",
  Pack: "examples/warehouse.wkt --pack --ratios 9,8,7,7,6,6,5,5,5,5,4,4,4,4,4,4,3,3,3,3,3,3,3,3,3,3",
};
/** In pixels. */
const PANEL = { width: 220, height: 230, words: 50 };
/** Of each drawing: its scale bar and caption, too small to read here. */
const FOOT = 52;

const root = new URL("..", import.meta.url);
const panels = Object.entries(QUESTIONS).map(([title, flags], k) => {
  const args = `src/cli/main.ts ${flags} --steps 100 --lanes 1 --format svg`.split(" ");
  const svg = execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  const [, width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg);
  const [count, ...figures] = /<title>(.*?)</.exec(svg)[1].split(" · ");
  const shapes = svg.slice(svg.indexOf("<path"), svg.indexOf("<g font-family"));
  return `<g transform="translate(${k * PANEL.width})">
<svg x="6" y="6" width="${PANEL.width - 12}" height="${PANEL.height - 6}" viewBox="0 0 ${width} ${height - FOOT}">
${shapes.replaceAll(' id="', ' class="')}</svg>
<text x="${PANEL.width / 2}" y="${PANEL.height + 20}" font-size="16" font-weight="600">${title}</text>
<text x="${PANEL.width / 2}" y="${PANEL.height + 38}" font-size="12">${count} · ${figures.find((text) => text.includes("cover"))}</text>
</g>`;
});

const [width, height] = [panels.length * PANEL.width, PANEL.height + PANEL.words];
writeFileSync(
  new URL("docs/images/questions.svg", root),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" text-anchor="middle" fill="#1e293b">
<style>
path, circle { vector-effect: non-scaling-stroke }
.region, .circles { stroke-width: .8 }
.centers { stroke-width: 2 }
:root > g:first-of-type .spill { display: none }
</style>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${panels.join("\n")}
</svg>
`,
);
