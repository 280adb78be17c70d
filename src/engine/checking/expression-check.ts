import type { CallRecord } from "../../model/call-record.js";
import { VulkanObject } from "../../model/object.js";
import { InputError } from "../../trace/input-error.js";
import { findCommand } from "../../vulkan/commands.js";
import type { EnumIndex } from "../expression/constants.js";
import { listFrom, type Evaluate, type Frame } from "../expression/frame.js";
import { Scope } from "../expression/scope.js";
import { ExpressionError, type Expression, type Template } from "../expression/syntax.js";
import { compileSentence, compileTemplate, type Render } from "../expression/template.js";
import {
  ANY,
  BOOL,
  expectType,
  listOf,
  NUMBER,
  typeNamed,
  typeOfMember,
  type StaticType,
} from "../expression/types.js";
import { SYNCHRONIZED_CALL, type ExpressionCheck } from "../rules/stored-rules.js";
import type { Rule } from "../types.js";
import type { Check, Description, Verdicts, Violation } from "./verdicts.js";

/** Runs the compilation of one key of a check, so that a loader can tell which line is at fault. */
export type Locate = <T>(keys: (string | number)[], compile: () => T) => T;

function typeOfTarget(name: string): StaticType {
  if (name === SYNCHRONIZED_CALL) return { kind: "struct", name, members: [] };
  const command = findCommand(name);
  return command ? { kind: "struct", name, members: command.params } : typeNamed(name);
}

/** The innermost loop's object, or else the first object that the target names, other than what it is called on. */
function defaultSubject(self: StaticType, loops: { name: string; type: StaticType }[]): Expression | undefined {
  const members = self.kind === "struct" ? self.members : [];
  const name =
    loops.findLast(({ type }) => type.kind === "facts" && type.isObject)?.name ??
    members.find((member) => {
      const { type } = member;
      return type.kind === "handle" && !type.dispatchable && !member.writable && typeOfMember(member).kind === "facts";
    })?.name;
  return name === undefined ? undefined : ["name", name];
}

export function compileExpressionCheck(
  rule: Rule,
  stored: ExpressionCheck,
  enums: EnumIndex,
  validating?: Locate,
): Check {
  const at: Locate = validating ?? ((_, compile) => compile());
  const selfType = typeOfTarget(stored.target);
  const scope = new Scope(
    selfType,
    stored.parent === undefined ? undefined : typeOfTarget(stored.parent),
    new Map(stored.let),
    enums,
    (name, compile) => at(["let", name], compile),
  );
  const typed = <T>(keys: (string | number)[], expression: Expression, type: StaticType): Evaluate<T> =>
    at(keys, () => {
      const compiled = scope.compile(expression);
      expectType(compiled.type, type, `\`${keys.at(-1)}\``);
      return compiled.run as Evaluate<T>;
    });
  const text = (keys: (string | number)[], template: Template): Render =>
    at(keys, () => compileTemplate(template, scope));

  const loops = stored.each.map(([name, expression]) =>
    at(["each", name], () => {
      const list = scope.compile(expression);
      expectType(list.type, listOf(ANY), "`each`");
      const type = list.type.kind === "list" ? list.type.of : ANY;
      return {
        name,
        type,
        items: listFrom(list),
        slot: scope.declare(name, type),
        indexSlot: scope.declare(`${name}Index`, NUMBER),
      };
    }),
  );
  if (validating) for (const [name] of stored.let) typed(["let", name], ["name", name], ANY);
  const when = stored.when && typed<boolean>(["when"], stored.when, BOOL);
  const require = typed<boolean>(["require"], stored.require, BOOL);
  const needs = stored.needs && text(["needs"], stored.needs);

  const compileViolation = (): ((frame: Frame) => Violation) => {
    const certain = stored.certain && typed<boolean>(["certain"], stored.certain, BOOL);
    const subjectExpression = stored.subject ?? defaultSubject(selfType, loops);
    const subject = subjectExpression && typed(["subject"], subjectExpression, typeNamed("Object"));
    const message = at(["message"], () => compileSentence(stored.message, scope));
    const [help, variant] = (["help", "case"] as const).map((key) => stored[key] && text([key], stored[key]));
    const related = stored.related.map((entry, index) => ({
      call: typed<CallRecord | null>(["related", index, "call"], entry.call, typeNamed("Call")),
      when: entry.when && typed<boolean>(["related", index, "when"], entry.when, BOOL),
      message: text(["related", index, "message"], entry.message),
      missingWait: entry.missingWait,
    }));
    const describe = (frame: Frame): Description => ({
      message: message(frame),
      help: help?.(frame),
      related: related.flatMap((entry) => {
        const call = !entry.when || entry.when(frame) ? entry.call(frame) : null;
        return call ? [{ call, message: entry.message(frame), missingWait: entry.missingWait }] : [];
      }),
    });
    return (frame) => {
      // The `let` names that only this part uses have just got their slots.
      scope.resetLets(frame);
      const object = subject?.(frame);
      return {
        certain: !certain || certain(frame) === true,
        subject: object instanceof VulkanObject ? object : undefined,
        case: variant?.(frame),
        reorderable: stored.reorderable,
        describe: () => describe(frame),
      };
    };
  };
  // Most checks never fail, and this is the larger part of each. A user's rule pays for it from the start.
  let violation = validating || stored.origin ? compileViolation() : undefined;

  const undecided = (frame: Frame, verdicts: Verdicts): void => {
    verdicts.undecided(
      rule,
      frame.missing && !needs ? frame.missing : () => needs?.(frame) ?? "a value that the trace does not show",
    );
  };

  const judge = (frame: Frame, verdicts: Verdicts): void => {
    const applies = when ? when(frame) : true;
    if (applies === false) return;
    const holds = require(frame);
    if (holds === true) return;
    if (!applies || holds !== false) return undecided(frame, verdicts);
    verdicts.violated(rule, (violation ??= compileViolation())(frame));
  };

  const iterate = (frame: Frame, verdicts: Verdicts, depth: number): void => {
    scope.resetLets(frame);
    frame.missing = undefined;
    const loop = loops[depth];
    if (!loop) return judge(frame, verdicts);
    const items = loop.items(frame);
    if (!items || items.includes(undefined)) undecided(frame, verdicts);
    frame.spend((items?.length ?? 0) * scope.size);
    items?.forEach((item, index) => {
      frame.slots[loop.slot] = item;
      frame.slots[loop.indexSlot] = index;
      if (item !== undefined) iterate(frame, verdicts, depth + 1);
    });
  };

  return (frame, verdicts) => {
    frame.steps = 0;
    try {
      iterate(frame, verdicts, 0);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      if (stored.origin) throw new InputError(stored.origin.path, `rule ${rule.id}: ${error.message}`, stored.origin);
      verdicts.undecided(rule, () => "a call with shorter arrays");
    }
  };
}
