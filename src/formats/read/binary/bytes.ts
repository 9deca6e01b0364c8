/** Throws a RangeError for every offset outside the bytes, which the readers rely on. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
