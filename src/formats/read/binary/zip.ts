import { Inflate } from "fflate";
import { type Context, show, unpacksTooLarge, unreadable, unsupported } from "../errors.ts";
import { viewOf } from "./bytes.ts";

export interface ZipEntry {
  name: string;
  unpack(): Uint8Array;
}

const END_RECORD = 0x06054b50;
const DIRECTORY_RECORD = 0x02014b50;
const STORED = 0;
const DEFLATED = 8;
/** Deflate expands at most a thousandfold, so one chunk overshoots the limit by 4 MB at most. */
const CHUNK = 4096;
/** No sound stream goes this many bytes without output: its longest silent block is 64 KB. */
const MAX_SILENCE = 1 << 17;

/**
 * Lists a zip file's entries, which unpack on demand, out of one allowance of bytes. Sizes are
 * counted while inflating; `unzipSync` of fflate would believe the headers.
 */
export function openZip(bytes: Uint8Array, context: Context): ZipEntry[] {
  const view = viewOf(bytes);
  const damaged = () => unreadable(context, "the zip file is damaged or cut short.");
  const u16 = (at: number) => (at + 2 <= bytes.length ? view.getUint16(at, true) : 0);
  const u32 = (at: number) => (at + 4 <= bytes.length ? view.getUint32(at, true) : 0);
  let allowance = context.limits.maxBodyBytes;
  let unread = bytes.length;

  let end = bytes.length - 22;
  while (end >= 0 && u32(end) !== END_RECORD) end--;
  if (end < 0) throw damaged();

  let record = u32(end + 16);
  return Array.from({ length: u16(end + 10) }, () => {
    const at = record;
    if (at === 0xffffffff || u32(at + 20) === 0xffffffff) throw rezip("a ZIP64 file");
    if (u32(at) !== DIRECTORY_RECORD) throw damaged();
    record += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + u16(at + 28)));
    return { name: name.replaceAll("\\", "/"), unpack: () => unpack(at, name) };
  });

  function unpack(at: number, name: string): Uint8Array {
    const method = u16(at + 10);
    if (u16(at + 8) & 1) throw rezip(`${show(name)} under a password`);
    if (method !== STORED && method !== DEFLATED) {
      throw rezip(`${show(name)} packed by method ${method}`);
    }
    const header = u32(at + 42);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + u32(at + 20));
    // Entries that share their bytes would have them inflated again and again.
    unread -= packed.length;
    if (unread < 0) throw damaged();

    const data = method === STORED ? packed : inflate(packed, allowance);
    if (data === "too large" || (data && data.length > allowance)) throw unpacksTooLarge(context);
    if (!data || crc32(data) !== u32(at + 16)) throw damaged();
    allowance -= data.length;
    return data;
  }

  function rezip(found: string): Error {
    return unsupported(context, found, "Zip the files again with the default settings.");
  }
}

/** Gives nothing for a broken stream. */
function inflate(packed: Uint8Array, limit: number): Uint8Array | "too large" | undefined {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let silence = 0;
  const stream = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
    silence = piece.length > 0 ? 0 : silence + CHUNK;
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK) {
      stream.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
      if (size > limit) return "too large";
      if (silence > MAX_SILENCE) return undefined;
    }
  } catch {
    return undefined;
  }
  const data = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    data.set(piece, offset);
    offset += piece.length;
  }
  return data;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(data: Uint8Array): number {
  let crc = -1;
  for (let k = 0; k < data.length; k++) crc = CRC_TABLE[(crc ^ data[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
