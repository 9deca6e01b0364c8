/** A heading for latitude shows the code page of a table that could not be read in another. */
const LATITUDE_IN = Object.entries({
  "windows-1251": /широта/i,
  shift_jis: /緯度/,
  gbk: /纬度/,
  big5: /緯度/,
});

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else a legacy code page. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return trimMarks(new TextDecoder(utf16).decode(bytes));
  // Syntax and numbers are ASCII in every code page, so a wrong guess can spoil only names.
  try {
    return trimMarks(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return trimMarks(new TextDecoder(hasMark ? "utf-8" : codePageOf(bytes)).decode(bytes));
  }
}

/** Drops byte-order marks from the start, and DOS's end mark or padding from the end. */
export function trimMarks(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text.slice(0, end).replace(/^\ufeff+/, "");
}

/** `Number` also takes blanks, `0x10` and `Infinity`; this gives NaN for all but decimals. */
export function parseDecimal(text: string): number {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

function codePageOf(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 4096);
  const found = LATITUDE_IN.find(([page, word]) => word.test(new TextDecoder(page).decode(head)));
  return found?.[0] ?? "windows-1252";
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, ASCII characters show the order: one byte of each pair is zero.
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  for (let k = 0; k < sample.length; k++) if (sample[k] === 0) zeros[k % 2]++;
  if (Math.abs(zeros[1] - zeros[0]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** `7.000` gives `7`, and `2.50` gives `2.5`. Other text stays as it is. */
export function withoutPadding(text: string): string {
  return text.replace(/^(-?\d+)(?:\.0*|(\.\d*[1-9])0+)$/, "$1$2");
}
