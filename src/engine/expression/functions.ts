import { bitAnd, bitClear, bitOr, bitsOf, type Integer } from "../../vulkan/integer.js";
import { impliedImageFlags } from "../../vulkan/swapchain-flags.js";
import { entryOf } from "../../vulkan/table.js";
import { contains } from "./equality.js";
import { format, formatSteps } from "./format.js";
import { isOpen, listFrom, type Compiled, type Evaluate, type Frame } from "./frame.js";

import { ExpressionError } from "./syntax.js";
import { ANY, commonType, expectType, listOf, signatureOf, type StaticType } from "./types.js";

/** What a rule needs if it rests on a handle being null. */
export const DESTROYED_AS_NULL = "an api_dump log: a capture writes a destroyed handle as null";

export interface RuleFunction {
  /** As facts are declared. */
  signature: string;
  doc: string;
  /** Where the result's type follows the arguments'. */
  type?: (args: Compiled[]) => StaticType;
  /** What one call costs, where that is more than a step. */
  steps?: (args: Compiled[]) => number;
  compile(args: Compiled[]): Evaluate;
}

/** For a function that is unknown whenever an argument is. */
function strict<Args extends unknown[]>(apply: (...args: Args) => unknown): RuleFunction["compile"] {
  return (args) => (frame) => {
    const values = args.map((arg) => arg.run(frame));
    return values.some((value) => value === undefined || value === null) ? undefined : apply(...(values as Args));
  };
}

function onList(
  apply: (items: unknown[], type: StaticType, frame: Frame) => unknown,
  cost = (size: number): number => size,
): RuleFunction["compile"] {
  return (args) => {
    const list = args[0] as Compiled;
    const source = listFrom(list);
    return (frame) => {
      const items = source(frame);
      frame.spend(cost(items?.length ?? 0));
      return items && apply(items, elementOf(args), frame);
    };
  };
}

const elementOf = ([list]: Compiled[]): StaticType => (list?.type.kind === "list" ? list.type.of : ANY);
const shared = (args: Compiled[]): StaticType =>
  args.reduce((type, arg) => commonType(type, arg.type, "the function"), ANY);
// A float from a malformed trace must not reach BigInt().
const whole = (value: Integer): Integer => (typeof value === "number" ? Math.trunc(value) || 0 : value);

function onMasks(result: "bool" | "int", doc: string, apply: (flags: Integer, mask: Integer) => unknown): RuleFunction {
  return {
    signature: `(flags: int, mask: int) ${result}`,
    doc,
    type: result === "int" ? shared : undefined,
    steps: () => 10,
    compile: strict((flags: Integer, mask: Integer) => apply(whole(flags), whole(mask))),
  };
}

function extreme(doc: string, beats: (a: Integer, b: Integer) => boolean): RuleFunction {
  const pick = (items: unknown[]): unknown =>
    items.includes(undefined)
      ? undefined
      : (items as Integer[]).reduce((a, b) => (beats(b, a) ? b : a), (items[0] as Integer) ?? 0);
  return { signature: "(values: int[]) int", doc, compile: onList(pick) };
}

function duplicates(items: unknown[], type: StaticType, frame: Frame): unknown[] {
  const verdicts = items.map((item, at) => contains(items.slice(0, at), item, type, frame));
  const found = items.filter((_, at) => verdicts[at]);
  return verdicts.includes(undefined) || isOpen(items) ? [...found, undefined] : found;
}

export const FUNCTIONS: Record<string, RuleFunction> = {
  hasAll: onMasks("bool", "Every bit of `mask` is set in `flags`.", (flags, mask) => bitAnd(flags, mask) === mask),
  hasAny: onMasks("bool", "Some bit of `mask` is set in `flags`.", (flags, mask) => bitAnd(flags, mask) !== 0),
  bitAnd: onMasks("int", "The bits in both.", bitAnd),
  bitOr: onMasks("int", "The bits in either.", bitOr),
  without: onMasks("int", "The bits of `flags` that are not in `mask`.", bitClear),
  bits: {
    signature: "(flags: int) int[]",
    doc: "Each set bit, as a mask of its own.",
    type: (args) => listOf(shared(args)),
    steps: () => 300,
    compile: strict((flags: Integer) => bitsOf(whole(flags))),
  },
  bit: {
    signature: "(position: int) int",
    doc: "The mask with only that bit set.",
    compile: strict((position: Integer) => (position >= 0 && position <= 52 ? 2 ** Number(position) : undefined)),
  },
  size: {
    signature: "(list: any[]) int",
    doc: "The length; unknown if the trace shows only part of the list. A null array has none.",
    compile: onList(
      (items) => (isOpen(items) ? undefined : items.length),
      () => 0,
    ),
  },
  duplicates: {
    signature: "(list: any[]) any[]",
    doc: "The elements that equal an earlier one.",
    type: shared,
    compile: onList(duplicates, (size) => (size * size) / 2),
  },
  min: extreme("The least, or 0 of none.", (a, b) => a < b),
  max: extreme("The greatest, or 0 of none.", (a, b) => a > b),
  startsWith: {
    signature: "(text: string, prefix: string) bool",
    doc: "The text begins so.",
    steps: () => 20,
    compile: strict((text: unknown, prefix: unknown) => String(text).startsWith(String(prefix))),
  },
  string: {
    signature: "(value: any) string",
    doc: "The value as a message would show it.",
    steps: (args) => formatSteps(shared(args)),
    compile: (args) => strict((value: unknown) => format(value, shared(args)))(args),
  },
  formatClass: {
    signature: "(format: VkFormat) string",
    doc: "The format's compatibility class.",
    steps: () => 200,
    compile: strict((value: Integer) => entryOf("formats", String(value))?.class),
  },
  planeCount: {
    signature: "(format: VkFormat) int",
    doc: "How many planes the format has.",
    steps: () => 200,
    compile: strict((value: Integer) => entryOf("formats", String(value))?.planes),
  },
  impliedImageFlags: {
    signature: "(flags: VkSwapchainCreateFlagsKHR) VkImageCreateFlags",
    doc: "The flags of the images of a swapchain that has these.",
    compile: strict((flags: Integer) => impliedImageFlags(Number(flags))),
  },
  isNull: {
    signature: "(handle: Object) bool",
    doc: "The application passed the null handle. Unlike `== null`, unknown where a capture may have written a destroyed one as 0.",
    compile:
      ([handle]) =>
      (frame) => {
        const value = handle?.run(frame);
        if (value !== null) return value && false;
        if (handle?.type.kind === "facts" && frame.model.registries.get(handle.type.name)?.nullIsNull) return true;
        frame.missing ??= () => DESTROYED_AS_NULL;
        return undefined;
      },
  },
  isValid: {
    signature: "(handle: Object) bool",
    doc: "The handle names a live object. Unlike `.valid`, false for the null handle, unless a live one was recorded so.",
    compile:
      ([handle]) =>
      (frame) => {
        const value = handle?.run(frame) as { valid: boolean } | null | undefined;
        if (value !== null) return value?.valid;
        if (handle?.type.kind !== "facts" || !frame.model.registries.get(handle.type.name)?.nullMayBeLive) return false;
        frame.missing ??= () => "a recording that gives every live object a handle";
        return undefined;
      },
  },
  orElse: {
    signature: "(value: any, fallback: any) any",
    doc: "`value`, or `fallback` if that is unknown.",
    type: shared,
    compile:
      ([value, fallback]) =>
      (frame) => {
        const { missing } = frame;
        const first = value?.run(frame);
        if (first !== undefined) return first;
        frame.missing = missing;
        return fallback?.run(frame);
      },
  },
  known: {
    signature: "(value: any) bool",
    doc: "The trace shows the value.",
    compile:
      ([value]) =>
      (frame) => {
        const { missing } = frame;
        const result = value?.run(frame);
        frame.missing = missing;
        return result !== undefined && !isOpen(result);
      },
  },
  unknown: {
    signature: "(needs: string) any",
    doc: "Unknown, for want of what the text names.",
    compile:
      ([needs]) =>
      (frame) => {
        frame.missing ??= () => String(needs?.run(frame));
        return undefined;
      },
  },
};

export function compileFunction(name: string, definition: RuleFunction, args: Compiled[]): Compiled {
  const { params = [], result } = signatureOf(definition.signature);
  if (params.length !== args.length) throw new ExpressionError(`${name} is called as ${name}${definition.signature}`);
  args.forEach((arg, at) => expectType(arg.type, params[at] ?? ANY, name));
  const type = definition.type?.(args) ?? result;
  const [run, steps] = [definition.compile(args), definition.steps?.(args)];
  return { type, run: steps ? (frame) => (frame.spend(steps), run(frame)) : run };
}
