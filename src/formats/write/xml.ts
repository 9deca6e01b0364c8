/** XML has no way at all to write most control characters, or half a surrogate pair. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(value: unknown): string {
  return String(value)
    .replace(FORBIDDEN, "\ufffd")
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
