// Damage to a file as it is stored.
import fc from "fast-check";

type Edit = (bytes: Buffer) => Buffer;

/** A place, as a share of the whole, so that one edit fits any file. */
export const place = fc
  .noBias(fc.nat({ max: 2 ** 30 - 1 }))
  .map((n) => (length: number) => Math.floor((n / 2 ** 30) * length));

const isCapture = (bytes: Buffer) => bytes.length >= 16 && bytes.toString("latin1", 0, 4) === "GFXR";

/** A capture's header and blocks, or a text's calls. */
function recordsOf(bytes: Buffer): Buffer[] {
  if (!isCapture(bytes)) {
    const starts = /^(?=Thread \d| {8}\{\n| {0,2}\{| {0,2}- )/m;
    return bytes
      .toString("latin1")
      .split(starts)
      .map((record) => Buffer.from(record, "latin1"));
  }
  const records = [];
  for (let at = 0, size = 16 + 8 * bytes.readUInt32LE(12); at < bytes.length;) {
    records.push(bytes.subarray(at, (at += size)));
    size = 12 + (at + 4 <= bytes.length ? bytes.readUInt32LE(at) : 0);
  }
  return records;
}

/** Drops, repeats or moves some items of a list. */
export const listEdit = fc
  .tuple(fc.constantFrom("drop", "repeat", "move"), place, place, fc.constantFrom(1, 1, 1, 2, 5, 30))
  .map(([kind, from, to, count]) => <T>(items: T[]) => {
    const edited = [...items];
    const start = from(items.length);
    const taken = kind === "repeat" ? edited.slice(start, start + count) : edited.splice(start, count);
    if (kind !== "drop") edited.splice(to(edited.length + 1), 0, ...taken);
    return edited;
  });

const LENGTHS = [0, 1, 2, 13, 255, 0xffff, 2 ** 24, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const SYNTAX = [
  '"',
  "'",
  "\\",
  "{",
  "}",
  "[",
  "]",
  ",",
  ":",
  "\n",
  "\0",
  "\xff",
  " ",
  "- ",
  "&a ",
  "*a",
  "<<: ",
  "#",
  "null",
  "__proto__",
];

const insert = (bytes: Buffer, at: number, text: string, replaced = 0) =>
  Buffer.concat([bytes.subarray(0, at), Buffer.from(text, "latin1"), bytes.subarray(at + replaced)]);

/** In a capture, a block's size or any other word; in a text, the next number. */
function withLength(bytes: Buffer, at: number, length: number, ofBlock: boolean): Buffer {
  if (!isCapture(bytes)) {
    const number = /\d+/.exec(bytes.toString("latin1", at, at + 2000));
    return number
      ? insert(bytes, at + number.index, String(ofBlock ? length * 2 ** 33 : length), number[0].length)
      : bytes;
  }
  const blockStart = recordsOf(bytes).reduce((end, record) => (end <= at ? end + record.length : end), 0);
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(length, Math.min(ofBlock ? blockStart : at, copy.length - 4));
  return copy;
}

export const byteEdit: fc.Arbitrary<Edit> = fc.oneof(
  place.map((at) => (bytes) => bytes.subarray(0, at(bytes.length))),
  place.map((at) => (bytes) => bytes.subarray(at(bytes.length))),
  fc.tuple(place, fc.integer({ min: 1, max: 255 })).map(([at, mask]) => (bytes) => {
    const copy = Buffer.from(bytes);
    copy[at(copy.length)] ^= mask;
    return copy;
  }),
  fc.tuple(place, fc.constantFrom(...LENGTHS), fc.boolean()).map(
    ([at, length, ofBlock]) =>
      (bytes) =>
        withLength(bytes, at(bytes.length), length, ofBlock),
  ),
  fc.tuple(place, fc.constantFrom(...SYNTAX), fc.nat(3)).map(
    ([at, text, replaced]) =>
      (bytes) =>
        insert(bytes, at(bytes.length), text, replaced),
  ),
  { weight: 2, arbitrary: listEdit.map((edit) => (bytes) => Buffer.concat(edit(recordsOf(bytes)))) },
);
