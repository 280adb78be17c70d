/** A number while that is exact, a bigint only beyond 2^53. With one form per value, `===` compares them. */
export type Integer = number | bigint;

export const UINT32_MAX = 0xffff_ffff;
export const UINT64_MAX = 0xffff_ffff_ffff_ffffn;

export function toInteger(value: bigint | number | string): Integer {
  if (typeof value === "number") return value;
  const exact = BigInt(value);
  return exact <= Number.MAX_SAFE_INTEGER && exact >= Number.MIN_SAFE_INTEGER ? Number(exact) : exact;
}

const isNarrow = (value: Integer): value is number => typeof value === "number" && value >>> 0 === value;

export function bitAnd(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? (a & b) >>> 0 : toInteger(BigInt(a) & BigInt(b));
}

export function bitOr(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? (a | b) >>> 0 : toInteger(BigInt(a) | BigInt(b));
}

export function bitClear(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? (a & ~b) >>> 0 : toInteger(BigInt(a) & ~BigInt(b));
}

/** Each set bit, lowest first. */
export function bitsOf(mask: Integer): Integer[] {
  const bits: Integer[] = [];
  for (let rest = BigInt.asUintN(64, BigInt(mask)); rest; rest &= rest - 1n) bits.push(toInteger(rest & -rest));
  return bits;
}
