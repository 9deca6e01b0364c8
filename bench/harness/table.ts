export type Row = Record<string, string | number>;

export interface Table {
  title: string;
  /** How it was measured. */
  note?: string;
  /** Keyed by the column's heading. */
  rows: Row[];
}

export function toMarkdown({ title, note, rows }: Table): string {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) =>
    headings.map((key) => String(row[key] ?? "").replaceAll("NaN", "failed")),
  );
  const widths = headings.map((heading, k) =>
    Math.max(3, heading.length, ...cells.map((row) => row[k].length)),
  );
  const lines = [headings, widths.map((width) => "-".repeat(width)), ...cells].map(
    (row) => `| ${row.map((cell, k) => cell.padEnd(widths[k])).join(" | ")} |`,
  );
  return `${[`## ${title}`, note, lines.join("\n")].filter(Boolean).join("\n\n")}\n`;
}

/** NaN if any value is, so that a failed run cannot hide among good ones. */
export function median(values: number[]): number {
  if (values.some(Number.isNaN)) return Number.NaN;
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const share = (value: number) => value.toFixed(6);
export const percent = (value: number, digits = 1) => `${(100 * value).toFixed(digits)}%`;
export const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : ratio < 100 ? 1 : 0)}×`;
export const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

export function duration(ms: number): string {
  return ms < 1000 ? `${Number(ms.toPrecision(3))} ms` : `${Number((ms / 1000).toFixed(2))} s`;
}
