import fc from "fast-check";
import { expect, it } from "vitest";
import { encodeLz4 } from "../../bench/traces/lz4.js";
import { decodeLz4 } from "../../src/trace/gfxr/lz4.js";
import { blocksOf, captureBytes } from "./captures.js";

function decode(packed: Uint8Array, size: number) {
  // The bytes around both buffers show any access out of bounds.
  const source = Buffer.concat([Buffer.alloc(4, 0xff), packed, Buffer.alloc(4, 0xff)]);
  const target = Buffer.alloc(size + 8, 0xaa);
  const decoded = decodeLz4(source, 4, 4 + packed.length, target, size);
  expect(target.subarray(size)).toEqual(Buffer.alloc(8, 0xaa));
  return decoded ? target.subarray(0, size) : undefined;
}

it("decodes every block of a real capture to the bytes of its uncompressed twin", () => {
  const twins = blocksOf(captureBytes("recreate-old-in-flight.none.gfxr"));
  const packed = [...blocksOf(captureBytes("recreate-old-in-flight.gfxr")).entries()].filter(
    ([, block]) => block.readUInt32LE(8) === 0x80000004,
  );
  expect(packed.length).toBeGreaterThan(100);
  for (const [index, block] of packed)
    expect(decode(block.subarray(32), block.readUInt32LE(24))).toEqual(twins[index].subarray(24));
});

it("decodes long runs, long literals and overlapping matches", () => {
  const run = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 600, size: "max" }), fc.nat(700));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 4 }), (runs) => {
      const plain = Buffer.concat(
        runs.flatMap(([bytes, length]) => [bytes, Buffer.alloc(length, bytes.subarray(0, 3))]),
      );
      expect(decode(encodeLz4(plain), plain.length)?.equals(plain)).toBe(true);
    }),
    { seed: 1 },
  );
});

it.each([
  ["no bytes", [], 0],
  ["literals past the input", [0x30, 1, 2], 3],
  ["literals past the output", [0x30, 1, 2, 3], 2],
  ["too little output", [0x30, 1, 2, 3], 4],
  ["a length that never ends", [0xf0, 255, 255], 600],
  ["a distance of 0", [0x10, 1, 0, 0, 0], 5],
  ["a distance before the start", [0x10, 1, 2, 0, 0], 5],
  ["half a distance", [0x10, 1, 1], 5],
  ["a match past the output", [0x1f, 1, 1, 0, 200, 0], 30],
  ["no last literals", [0x10, 1, 1, 0], 5],
])("refuses %s", (_, bytes, size) => expect(decode(Uint8Array.from(bytes), size)).toBeUndefined());
