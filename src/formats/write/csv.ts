import type { Drawing } from "../types.ts";

/** One circle a row, with every digit. Projected coordinates name their system in each row. */
export function writeCsv({ crs, circles }: Drawing): string {
  const isProjected = crs !== "planar" && crs !== "wgs84";
  const header = isProjected
    ? "x,y,radius_m,crs"
    : crs === "planar"
      ? "x,y,radius"
      : "lon,lat,radius_m";
  const system = isProjected ? `,${crs}` : "";
  const names = [...new Set(circles.flatMap(({ properties = {} }) => Object.keys(properties)))];
  const rows = circles.map(({ center: [x, y], r, properties }) =>
    [`${x},${y},${r}${system}`, ...names.map((name) => cellOf(properties?.[name]))].join(","),
  );
  return `${[[header, ...names.map(cellOf)].join(","), ...rows].join("\n")}\n`;
}

/** A spreadsheet would run text that opens like a formula, so an apostrophe goes before it. */
function cellOf(value: string | number = ""): string {
  if (typeof value === "number") return String(value);
  const isFormula = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(value) && !/^-\d+(?:\.\d+)?$/.test(value);
  const text = isFormula ? `'${value}` : value;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
