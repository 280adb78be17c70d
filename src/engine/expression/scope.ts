import { didYouMean } from "../../trace/suggest.js";
import { compileConstant, constantNames, type EnumIndex } from "./constants.js";
import { isOpen, type Compiled, type Evaluate, type Frame } from "./frame.js";
import { compileFunction, FUNCTIONS } from "./functions.js";
import { compileMacro, MACROS } from "./macros.js";
import { compileMember, factsOfType } from "./members.js";
import { compileOperator } from "./operators.js";
import { ExpressionError, type Expression } from "./syntax.js";
import { ANY, BOOL, commonType, expectType, listOf, NUMBER, STRING, typeNamed, type StaticType } from "./types.js";

const GLOBALS: Compiled = { type: typeNamed("Globals"), run: (frame) => frame.model };

const own = <T>(table: Record<string, T>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

function literal(value: unknown): Compiled {
  const type: StaticType =
    value === null ? { kind: "null" } : typeof value === "string" ? STRING : typeof value === "boolean" ? BOOL : NUMBER;
  return { type, run: () => value };
}

/** The names that one check can use. It type-checks expressions and turns them into closures. */
export class Scope {
  private slots = 0;
  private readonly variables = new Map<string, Compiled>();
  private macroVariables = new Map<string, Compiled>();
  private readonly letSlots: number[] = [];
  private readonly compiling = new Set<string>();
  private readonly self: Compiled;

  constructor(
    selfType: StaticType,
    parentType: StaticType | undefined,
    private readonly lets: Map<string, Expression>,
    private readonly enums: EnumIndex,
  ) {
    this.self = { type: selfType, run: (frame) => frame.self };
    this.variables.set("self", this.self);
    if (parentType) this.variables.set("parent", { type: parentType, run: (frame) => frame.parent });
  }

  /** Gives the slot that holds the variable. */
  declare(name: string, type: StaticType, table = this.variables): number {
    const slot = this.slots++;
    table.set(name, { type, run: (frame) => frame.slots[slot] });
    return slot;
  }

  /** A `let` is worked out on first use, and again once a loop variable has changed. */
  resetLets(frame: Frame): void {
    for (const slot of this.letSlots) frame.slots[slot] = undefined;
  }

  compile(expression: Expression): Compiled {
    const all = (expressions: Expression[]): Compiled[] => expressions.map((item) => this.compile(item));
    switch (expression[0]) {
      case "literal":
        return literal(expression[1]);
      case "integer":
        return literal(BigInt(expression[1]));
      case "name":
        return this.resolve(expression[1]);
      case "member":
        return compileMember(this.compile(expression[1]), expression[2]);
      case "operator":
        return compileOperator(expression[1], all(expression[2]));
      case "function":
        return this.function(expression[1], all(expression[2]));
      case "list": {
        const items = all(expression[1]);
        const type = listOf(items.reduce((common, item) => commonType(common, item.type, "the list"), ANY));
        return { type, run: (frame) => items.map((item) => item.run(frame)) };
      }
      case "method": {
        const [, receiver, name, args] = expression;
        const object = this.compile(receiver);
        if (own(MACROS, name)) return this.macro(object, name, args);
        if (own(FUNCTIONS, name)) return this.function(name, [object, ...all(args)]);
        return compileMember(object, name, all(args));
      }
    }
  }

  private function(name: string, args: Compiled[]): Compiled {
    const definition = own(FUNCTIONS, name);
    if (!definition)
      throw new ExpressionError(`there is no function "${name}"${didYouMean(name, Object.keys(FUNCTIONS))}`);
    return compileFunction(name, definition, args);
  }

  private macro(list: Compiled, name: string, [variable, body, extra]: Expression[]): Compiled {
    const macro = MACROS[name];
    if (!macro || variable?.[0] !== "name" || !body || extra)
      throw new ExpressionError(`${name} is called as list.${name}(x, expression)`);
    expectType(list.type, listOf(ANY), name);
    const element = list.type.kind === "list" ? list.type.of : ANY;
    const outer = this.macroVariables;
    this.macroVariables = new Map(outer);
    const slot = this.declare(variable[1], element, this.macroVariables);
    const compiled = compileMacro(name, macro, list, element, slot, this.compile(body));
    this.macroVariables = outer;
    return compiled;
  }

  private resolve(name: string): Compiled {
    const variable = this.macroVariables.get(name) ?? this.variables.get(name) ?? this.let(name);
    if (variable) return variable;
    const members = this.self.type.kind === "struct" ? this.self.type.members.map((member) => member.name) : [];
    if (members.includes(name)) return compileMember(this.self, name);
    const globals = Object.keys(factsOfType(GLOBALS.type));
    if (globals.includes(name)) return compileMember(GLOBALS, name);
    const constant = compileConstant(name, this.enums);
    if (constant) return constant;
    if (name === "parent")
      throw new ExpressionError('"parent" needs `within`, unless the target is a struct with one possible parent');
    const known = /^[A-Z]/.test(name)
      ? constantNames()
      : [...this.variables.keys(), ...this.lets.keys(), ...members, ...globals];
    throw new ExpressionError(`"${name}" is not defined${didYouMean(name, known)}`);
  }

  private let(name: string): Compiled | undefined {
    const expression = this.lets.get(name);
    if (!expression) return undefined;
    if (this.compiling.has(name)) throw new ExpressionError(`"${name}" is defined in terms of itself`);
    this.compiling.add(name);
    const outer = this.macroVariables;
    this.macroVariables = new Map();
    const { type, run: compute } = this.compile(expression);
    this.macroVariables = outer;
    const slot = this.slots++;
    this.letSlots.push(slot);
    // An unknown value is worked out again, so that each use learns what it needs.
    const run: Evaluate = (frame) => {
      const kept = frame.slots[slot];
      if (kept !== undefined && !isOpen(kept) && type.kind !== "pNext") return kept;
      frame.spend(1);
      return (frame.slots[slot] = compute(frame));
    };
    this.variables.set(name, { type, run });
    return { type, run };
  }
}
