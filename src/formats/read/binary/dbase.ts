import type { Properties } from "../../types.ts";
import { withoutPadding } from "../text.ts";
import { viewOf } from "./bytes.ts";

const DESCRIPTOR_BYTES = 32;
const END_OF_DESCRIPTORS = 0x0d;
const DELETED = 0x2a;
/** By the language byte of the header, and by the numbers that a `.cpg` may hold. */
const CODE_PAGES = new Map<number | string, string>([
  [0x13, "shift_jis"],
  [0x4d, "gbk"],
  [0x4f, "big5"],
  [0x65, "ibm866"],
  [0xc8, "windows-1250"],
  [0xc9, "windows-1251"],
  ["932", "shift_jis"],
  ["936", "gbk"],
  ["949", "euc-kr"],
  ["950", "big5"],
  ["866", "ibm866"],
  ["65001", "utf-8"],
]);

/** A record's attributes, or nothing if it is marked as deleted. */
export type Attributes = (record: number) => Properties | undefined;

/**
 * Opens a shapefile's `.dbf`, a table of fixed-width text, in the code page that its `.cpg` names.
 * Like a DataView, it throws a RangeError where the file falls short.
 */
export function openDbase(bytes: Uint8Array, codePage = ""): Attributes {
  const file = viewOf(bytes);
  const headerBytes = file.getUint16(8, true);
  const recordBytes = file.getUint16(10, true);
  const decode = decoderFor(codePage, file.getUint8(29));
  const textAt = (start: number, width: number) =>
    decode(bytes.subarray(start, start + width))
      .split("\0")[0]
      .trim();

  const fields: { name: string; offset: number; width: number; isNumeric: boolean }[] = [];
  // Each record opens with a flag of one byte.
  let offset = 1;
  for (
    let at = DESCRIPTOR_BYTES;
    file.getUint8(at) !== END_OF_DESCRIPTORS;
    at += DESCRIPTOR_BYTES
  ) {
    const width = file.getUint8(at + 16);
    const isNumeric = /[NF]/.test(String.fromCharCode(file.getUint8(at + 11)));
    if (width > 0) fields.push({ name: textAt(at, 11), offset, width, isNumeric });
    offset += width;
    if (offset > recordBytes) throw new RangeError("the fields pass the end of a record");
  }

  return (record) => {
    const start = headerBytes + record * recordBytes;
    if (start + recordBytes > bytes.length) throw new RangeError("the record passes the end");
    if (file.getUint8(start) === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ name, offset, width, isNumeric }) => {
        const text = textAt(start + offset, width);
        // GDAL fills a number that is missing with asterisks.
        if (/^\*+$/.test(text)) return [name, ""];
        return [name, isNumeric ? withoutPadding(text) : text];
      }),
    );
  };
}

/** Where no code page is named, text is UTF-8 if it can be, and else Western. */
function decoderFor(codePage: string, language: number): (bytes: Uint8Array) => string {
  const name = codePage.trim().replace(/^(?:ansi |oem |cp)/i, "");
  const label =
    CODE_PAGES.get(name || language) ??
    name.replace(/^(?=125\d$|874$)/, "windows-").replace(/^8859-?/, "iso-8859-");
  try {
    const named = new TextDecoder(label);
    return (bytes) => named.decode(bytes);
  } catch {
    const [utf8, western] = [new TextDecoder(), new TextDecoder("windows-1252")];
    return (bytes) => {
      const text = utf8.decode(bytes);
      return text.includes("\ufffd") ? western.decode(bytes) : text;
    };
  }
}
