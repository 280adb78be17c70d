import type { Compression } from "./container.js";
import { decodeLz4 } from "./lz4.js";

/** Fills `target[0..size)` from `source[start..end)`. False if the data is damaged, or gives another size. */
export type Decompress = (source: Buffer, start: number, end: number, target: Buffer, size: number) => boolean;

function copying(decode: (packed: Buffer, size: number) => Uint8Array | undefined): Decompress {
  return (source, start, end, target, size) => {
    const plain = decode(source.subarray(start, end), size);
    if (plain?.length === size) target.set(plain);
    return plain?.length === size;
  };
}

export async function decompressorFor(compression: Compression): Promise<Decompress> {
  switch (compression) {
    case "none":
      return () => false;
    case "lz4":
      return decodeLz4;
    case "zstd":
      return copying((await import("./zstd.js")).decodeZstd);
    case "zlib": {
      const { inflateSync } = await import("node:zlib");
      return copying((packed, size) => {
        try {
          return inflateSync(packed, { maxOutputLength: size, chunkSize: Math.max(64, Math.min(size + 1, 65536)) });
        } catch {
          return undefined;
        }
      });
    }
  }
}
