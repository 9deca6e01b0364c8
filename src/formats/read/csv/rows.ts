export interface Row {
  /** Trimmed, and never all empty. */
  cells: string[];
  /** Where the row begins, from 1. */
  line: number;
  /** Whether an empty row comes before it. */
  afterGap: boolean;
  /** Why the row could not be split. No row follows one with a fault. */
  fault?: string;
}

/** A spreadsheet's width. */
const MAX_COLUMNS = 16_384;

/**
 * Splits RFC 4180 text into rows, one at a time, and leaves out the empty ones. A delimiter of " "
 * is any run of spaces. Papa Parse is no use here: a few megabytes of stray quotes cost it hundreds.
 */
export function* splitRows(text: string, delimiter: string): Generator<Row> {
  let at = 0;
  let line = 1;
  let afterGap = false;
  let fault: string | undefined;

  while (at < text.length && !fault) {
    const firstLine = line;
    const cells = [cell()];
    while (text[at] === delimiter && !fault) {
      at++;
      if (cells.push(cell()) > MAX_COLUMNS) fault = `more than ${MAX_COLUMNS} columns`;
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
    line++;
    const isEmpty: boolean = !fault && cells.every((value) => value === "");
    if (!isEmpty) yield { cells, line: firstLine, afterGap, fault };
    afterGap = isEmpty;
  }

  function cell(): string {
    while (text[at] === " ") at++;
    const inQuotes = text[at] === '"' ? quoted() : "";
    const start = at;
    while (at < text.length && !isCellEnd(text[at])) at++;
    return (inQuotes + text.slice(start, at)).trim();
  }

  function quoted(): string {
    const start = ++at;
    for (; at < text.length; at++) {
      if (text[at] === '"' && text[++at] !== '"')
        return text.slice(start, at - 1).replaceAll('""', '"');
      if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
    }
    fault = "a quote that is never closed";
    return "";
  }

  function isCellEnd(char: string): boolean {
    return char === delimiter || char === "\n" || char === "\r";
  }
}

/**
 * A comment, or the rule and the count that psql prints around its rows. `#N/A` and `#REF!` are a
 * spreadsheet's errors, and must not pass for comments.
 */
export function isComment({ cells }: Row): boolean {
  const isFrame = cells.length === 1 && /^(?:-{4}[-+]*|\(\d+ rows?\))$/.test(cells[0]);
  return isFrame || /^#(?!N\/A|[A-Z/0]+[!?]$)/.test(cells[0]);
}
