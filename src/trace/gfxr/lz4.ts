// Written by hand: the libraries either need a native build, or trust the lengths in a block.

/** Below this, a loop beats the call into the runtime. */
const SHORT_COPY = 48;

/** Decodes one raw LZ4 block into `target[0..size)`. False unless the block is well formed and gives just that size. */
export function decodeLz4(source: Uint8Array, start: number, end: number, target: Uint8Array, size: number): boolean {
  let from = start;
  let to = 0;
  while (from < end) {
    const token = source[from++] as number;
    let length = token >> 4;
    if (length === 15) {
      for (let step = 255; step === 255; length += step) {
        if (from >= end) return false;
        step = source[from++] as number;
      }
    }
    if (length > end - from || length > size - to) return false;
    if (length > SHORT_COPY) {
      target.set(source.subarray(from, (from += length)), to);
      to += length;
    } else while (length-- > 0) target[to++] = source[from++] as number;
    if (from === end) return to === size;

    if (end - from < 2) return false;
    const distance = (source[from] as number) | ((source[from + 1] as number) << 8);
    from += 2;
    length = (token & 15) + 4;
    if (length === 19) {
      for (let step = 255; step === 255; length += step) {
        if (from >= end) return false;
        step = source[from++] as number;
      }
    }
    if (distance === 0 || distance > to || length > size - to) return false;
    // A match may overlap what it writes, so it goes byte by byte.
    for (let match = to - distance; length > 0; length--) target[to++] = target[match++] as number;
  }
  return false;
}
