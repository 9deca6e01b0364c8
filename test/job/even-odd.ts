/** The even-odd area of rings that may cross: between crossings, the width is linear in x. */
export function evenOddArea(rings) {
  const lines = rings
    .flatMap((ring) => ring.map((to, k) => [ring.at(k - 1), to]))
    .filter(([[ax], [bx]]) => ax !== bx)
    .map(([[ax, ay], [bx, by]]) => {
      const slope = (by - ay) / (bx - ax);
      return { left: Math.min(ax, bx), right: Math.max(ax, bx), slope, base: ay - slope * ax };
    });
  const spans = (line, x) => line.left < x && x < line.right;
  const crossings = lines.flatMap((a, k) =>
    lines.slice(k + 1).flatMap((b) => {
      const x = (b.base - a.base) / (a.slope - b.slope);
      return spans(a, x) && spans(b, x) ? [x] : [];
    }),
  );
  const stops = [...crossings, ...rings.flat().map(([x]) => x)].sort((a, b) => a - b);
  return stops.slice(1).reduce((area, right, k) => {
    const x = (stops[k] + right) / 2;
    const heights = lines
      .filter((line) => spans(line, x))
      .map(({ slope, base }) => base + slope * x);
    const width = heights.sort((a, b) => b - a).reduce((sum, y, i) => sum + (i % 2 ? -y : y), 0);
    return area + width * (right - stops[k]);
  }, 0);
}
