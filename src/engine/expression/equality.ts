import { isOpen, type Frame } from "./frame.js";
import { typeOfMember, type StaticType } from "./types.js";

export type Truth = boolean | undefined;

/** Comparing one element or member, in steps. */
const PAIR_STEPS = 10;

function allEqual(pairs: [unknown, unknown, StaticType][], frame: Frame): Truth {
  frame.spend(pairs.length * PAIR_STEPS);
  const results = pairs.map(([a, b, type]) => equal(a, b, type, frame));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

/** Structs and lists are equal by content, objects by identity. */
export function equal(a: unknown, b: unknown, type: StaticType, frame: Frame): Truth {
  if (a === undefined || b === undefined) return undefined;
  if (a === null || b === null) return a === b;
  if (type.kind === "list" && Array.isArray(a) && Array.isArray(b)) {
    if (isOpen(a) || isOpen(b)) return undefined;
    return (
      a.length === b.length &&
      allEqual(
        a.map((item, at) => [item, b[at], type.of]),
        frame,
      )
    );
  }
  if (a === b || type.kind !== "struct") return a === b;
  const [left, right] = [a, b] as Record<string, unknown>[];
  const members = type.members.filter(({ name }) => name !== "pNext");
  return allEqual(
    members.map((member) => [left?.[member.name], right?.[member.name], typeOfMember(member)]),
    frame,
  );
}

export function contains(items: unknown[], value: unknown, type: StaticType, frame: Frame): Truth {
  let found: Truth = false;
  for (const item of items) {
    const same = equal(value, item, type, frame);
    if (same) return true;
    if (same === undefined) found = undefined;
  }
  return found;
}
