// Each operator gives unknown only if the answer depends on an unknown operand.
import { toInteger, type Integer } from "../../vulkan/integer.js";
import { contains, equal, type Truth } from "./equality.js";
import { isOpen, listFrom, type Compiled, type Evaluate } from "./frame.js";
import { ExpressionError } from "./syntax.js";
import { ANY, BOOL, commonType, expectType, listOf, NUMBER, type StaticType } from "./types.js";

/** Products beyond this are unknown, so that repeated squaring cannot exhaust memory. */
const MAX_MAGNITUDE = 1n << 256n;

function logical(decisive: boolean, left: Evaluate, right: Evaluate): Evaluate {
  return (frame) => {
    const { missing } = frame;
    const a = left(frame);
    const b = a === decisive ? a : right(frame);
    if (b !== decisive && (a === undefined || b === undefined)) return undefined;
    frame.missing = missing;
    return b === decisive ? decisive : !decisive;
  };
}

function arithmetic(exact: (a: bigint, b: bigint) => bigint, rough: (a: number, b: number) => number) {
  return (a: Integer, b: Integer): Integer | undefined => {
    const result = rough(Number(a), Number(b));
    if (!Number.isFinite(result)) return undefined;
    if (!Number.isInteger(Number(a)) || !Number.isInteger(Number(b))) return result;
    if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(result)) return result;
    const wide = exact(BigInt(a), BigInt(b));
    return wide > MAX_MAGNITUDE || wide < -MAX_MAGNITUDE ? undefined : toInteger(wide);
  };
}

const NUMERIC: Record<string, [StaticType, (a: Integer, b: Integer) => unknown]> = {
  "<": [BOOL, (a, b) => a < b],
  "<=": [BOOL, (a, b) => a <= b],
  ">": [BOOL, (a, b) => a > b],
  ">=": [BOOL, (a, b) => a >= b],
  "+": [
    NUMBER,
    arithmetic(
      (a, b) => a + b,
      (a, b) => a + b,
    ),
  ],
  "-": [
    NUMBER,
    arithmetic(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
  ],
  "*": [
    NUMBER,
    arithmetic(
      (a, b) => a * b,
      (a, b) => a * b,
    ),
  ],
  "/": [
    NUMBER,
    arithmetic(
      (a, b) => a / b,
      (a, b) => a / b,
    ),
  ],
  "%": [
    NUMBER,
    arithmetic(
      (a, b) => a % b,
      (a, b) => a % b,
    ),
  ],
};

export const isNumber = (value: unknown): value is Integer => typeof value === "number" || typeof value === "bigint";

function elementType(list: Compiled, where: string): StaticType {
  expectType(list.type, listOf(ANY), where);
  return list.type.kind === "list" ? list.type.of : ANY;
}

function membership(item: Compiled, list: Compiled): Compiled {
  const type = commonType(item.type, elementType(list, "in"), "in");
  const items = listFrom(list);
  const run: Evaluate = (frame) => {
    const { missing } = frame;
    const value = item.run(frame);
    const candidates = items(frame);
    frame.spend(candidates?.length ?? 0);
    const found = candidates && contains(candidates, value, type, frame);
    if (found !== undefined) frame.missing = missing;
    return found;
  };
  return { type: BOOL, run };
}

function element(list: Compiled, index: Compiled): Compiled {
  expectType(index.type, NUMBER, "an index");
  const items = listFrom(list);
  const run: Evaluate = (frame) => {
    const at = index.run(frame);
    const value = typeof at === "number" ? items(frame)?.[at] : undefined;
    if (value === undefined) frame.missing ??= () => "an array as long as its count";
    return value;
  };
  return { type: elementType(list, "[]"), run };
}

function concatenation(left: Compiled, right: Compiled): Compiled {
  const [first, second] = [listFrom(left), listFrom(right)];
  const run: Evaluate = (frame) => {
    const [a = [undefined], b = [undefined]] = [first(frame), second(frame)];
    frame.spend(a.length + b.length);
    // Only its last element can mark a list as incomplete.
    return isOpen(a) && !isOpen(b) ? a.concat(b, [undefined]) : a.concat(b);
  };
  return { type: commonType(left.type, right.type, "+"), run };
}

function conditional(condition: Compiled, yes: Compiled, no: Compiled): Compiled {
  expectType(condition.type, BOOL, "?");
  const type = commonType(yes.type, no.type, ":");
  const run: Evaluate = (frame) => {
    const choice = condition.run(frame);
    if (choice !== undefined) return choice ? yes.run(frame) : no.run(frame);
    const either = yes.run(frame);
    return either === no.run(frame) ? either : undefined;
  };
  return { type, run };
}

export function compileOperator(symbol: string, operands: Compiled[]): Compiled {
  const [left, right = left, third = left] = operands as [Compiled, ...Compiled[]];
  const [a, b] = [left.run, right.run];
  switch (symbol) {
    case "!":
      expectType(left.type, BOOL, symbol);
      return { type: BOOL, run: (frame) => negate(a(frame)) };
    case "&&":
    case "||":
      for (const { type } of operands) expectType(type, BOOL, symbol);
      return { type: BOOL, run: logical(symbol === "||", a, b) };
    case "==":
    case "!=": {
      const type = commonType(left.type, right.type, symbol);
      const same: Evaluate = (frame) => equal(a(frame), b(frame), type, frame);
      return { type: BOOL, run: symbol === "==" ? same : (frame) => negate(same(frame)) };
    }
    case "in":
      return membership(left, right);
    case "[]":
      return element(left, right);
    case "?:":
      return conditional(left, right, third);
  }
  if (symbol === "+" && left.type.kind === "list") return concatenation(left, right);
  const [type, apply] = NUMERIC[symbol] ?? [];
  if (!type || !apply) throw new ExpressionError(`there is no operator ${symbol}`);
  for (const operand of operands) expectType(operand.type, NUMBER, symbol);
  const run: Evaluate = (frame) => {
    const x = a(frame);
    const y = b(frame);
    return isNumber(x) && isNumber(y) ? apply(x, y) : undefined;
  };
  return { type, run };
}

function negate(value: unknown): Truth {
  return value === undefined ? undefined : !value;
}
