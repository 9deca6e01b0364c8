import { checkItems } from "../errors.ts";
import type { Reading } from "../reading.ts";

const HEADER_BYTES = 100;

/** A shapefile's records: each one's index in the table, and where in the `.shp` it starts. */
type Starts = Iterable<[index: number, start: number]>;

/** A `.shx` opens like its `.shp`, but then has the place of the first shape, not its number. */
export function isIndex(file: DataView): boolean {
  return file.byteLength > HEADER_BYTES && bytesAt(file, HEADER_BYTES) === HEADER_BYTES;
}

/** Editors write a changed shape at the end of the file, and only the index says which is live. */
export function* startsByIndex(shx: DataView): Starts {
  for (let at = HEADER_BYTES, index = 0; at < bytesAt(shx, 24); at += 8, index++) {
    if (bytesAt(shx, at + 4) > 0) yield [index, bytesAt(shx, at)];
  }
}

/** Without an index, a record supersedes an earlier one of the same number. */
export function startsByWalking(shp: DataView, reading: Reading): Starts {
  const starts: number[] = [];
  const indexOf = new Map<number, number>();
  for (let at = HEADER_BYTES; at < bytesAt(shp, 24); at += 8 + bytesAt(shp, at + 4)) {
    checkItems(reading, starts.length, "records");
    // Numbers start at 1, but some writers leave them all 0.
    const number = shp.getUint32(at);
    const earlier = number > 0 ? indexOf.get(number) : undefined;
    if (earlier === undefined) {
      indexOf.set(number, starts.push(at) - 1);
    } else {
      starts[earlier] = at;
      reading.warn(
        "superseded-records",
        `record ${number} comes twice and there is no .shx, so took the later.`,
      );
    }
  }
  return starts.entries();
}

/** Places and lengths are big-endian, and count 16-bit words. */
function bytesAt(file: DataView, at: number): number {
  return 2 * file.getUint32(at);
}
