const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const POSITION = `(${NUMBER}, ?${NUMBER}(?:, ?${NUMBER})?)`;
/** Sticky, so that they stop at the first thing that is no position. */
const TUPLES = new RegExp(String.raw`\( ?${POSITION} ?\)[\s,]*`, "gy");
const PAIRS = new RegExp(`${POSITION}(?:[ ;|]+|$)`, "gy");
/** Only a point before a comma shows that commas mark neither decimals nor thousands. */
const OPENS_WITH_PAIR = /^-?\d+\.\d+,/;

/**
 * Positions as programs print them and URLs hold them, `[(1, 2), (3, 4)]` or `1.5,2|3,4`, as the
 * JSON list that they stand for. Undefined if the text holds anything else.
 */
export function pastedAsJson(source: string): string | undefined {
  const text = source.trim();
  if (OPENS_WITH_PAIR.test(text)) return listOf(text, PAIRS);
  const isWrapped = /^(?:\[|\(\s*\()/.test(text) && /[\])]$/.test(text);
  return listOf(isWrapped ? text.slice(1, -1).trim() : text, TUPLES);
}

function listOf(text: string, positions: RegExp): string | undefined {
  let read = 0;
  let count = 0;
  const items = text.replace(positions, (match, numbers) => {
    read += match.length;
    return `${count++ > 0 ? "," : ""}[${numbers}]`;
  });
  return count > 1 && read === text.length ? `[${items}]` : undefined;
}
