/**
 * A property or method that rules may use.
 * - `type`: `bool`, `int`, `string`, `pNext`, a Vulkan type or another kind of facts; `T[]` is a list, and
 *   `(name: T, ...) R` a method.
 * - `needs`: what would tell, for when it is unknown. `{}` stands for the object, `{0}` for the first argument.
 */
export type Fact = [type: string, doc: string, needs?: string];

export interface FactGroup {
  /** A handle type, or a name of our own. */
  name: string;
  doc: string;
  facts: Record<string, Fact>;
}

/** The compiler checks that each name is a member of `T`. */
export function factsOf<T>(
  name: string,
  doc: string,
  facts: Partial<Record<Exclude<keyof T, "toString">, Fact>>,
): FactGroup {
  return { name, doc, facts: facts as Record<string, Fact> };
}
