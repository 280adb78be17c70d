// Writes calls as gfxrecon-convert and api_dump print them.
import { enumType, findStruct, isStruct, type Member, type Type } from "../../src/vulkan/types.js";
import type { Struct, Value } from "../../src/vulkan/values.js";
import type { Step } from "./step.js";

/** What the three text forms share. */
interface Node {
  name: string;
  type: Type;
  pointer: boolean;
  value?: Value;
  members?: Node[];
  elements?: Node[];
}

const ADDRESS = "0x7ffd12345670";

function nodeOf(name: string, type: Type, pointer: boolean, value: Value): Node {
  const node = { name, type, pointer };
  if (pointer && (value ?? null) === null) return { ...node, value: null };
  if (Array.isArray(value)) return { ...node, elements: value.map((item, at) => nodeOf(`[${at}]`, type, false, item)) };
  const struct = name === "pNext" ? findStruct(String((value as Struct).struct)) : type;
  if (!struct || !isStruct(struct)) return { ...node, value: value ?? 0 };
  return { ...node, type: struct, members: nodesOf(struct.members, (value ?? {}) as Struct) };
}

function nodesOf(members: Member[], values: Struct): Node[] {
  return members.map(({ name, type, pointers, fixed }) =>
    nodeOf(name, type, pointers > 0, values[name] ?? (fixed && new Array<Value>(fixed[0] ?? 0).fill(undefined))),
  );
}

const resultName = ({ result }: Step): string | undefined => enumType("VkResult").nameOf(result ?? NaN);

/** Renders each distinct step once. */
function cached(render: (step: Step) => string): (step: Step) => string {
  const texts = new WeakMap<Step, string>();
  return (step) => texts.get(step) ?? (texts.set(step, render(step)).get(step) as string);
}

function converted({ type, value, members, elements }: Node): unknown {
  if (members) return Object.fromEntries(members.map((member) => [member.name, converted(member)]));
  if (elements) return elements.map(converted);
  if (type.kind === "enum" && value !== null) return type.nameOf(value as number) ?? value;
  if (type.kind === "flags" && value !== null) return `0x${(value as number).toString(16).padStart(8, "0")}`;
  return typeof value === "bigint" ? `<${value}>` : value;
}

export function* converterOutput(steps: Iterable<Step>, layout: "lines" | "indented"): Generator<string> {
  const indented = layout === "indented";
  const json = (record: object): string => JSON.stringify(record, null, indented ? 2 : 0).replace(/"<(\d+)>"/g, "$1");
  const render = cached((step) => {
    const args = Object.fromEntries(nodesOf(step.command.params, step.args).map((n) => [n.name, converted(n)]));
    return json({ index: 0, function: { name: step.name, thread: 1, return: resultName(step), args } });
  });
  yield (indented ? "[\n" : "") + json({ header: { "source-path": "made.gfxr", "gfxrecon-version": "1.0.5" } });
  let index = 0;
  for (const step of steps) yield (indented ? ",\n" : "\n") + render(step).replace("0", String(index++));
  yield indented ? "\n]\n" : "\n";
}

function dumped({ type, value }: Node, withNumber: boolean): string {
  if (value === null) return "NULL";
  if (type.kind === "handle") return value ? `0x${(0x55d0_0000_0000 + 16 * Number(value)).toString(16)}` : "0";
  if (type.kind !== "enum" || type.bitmask) return String(typeof value === "boolean" ? Number(value) : value);
  return (type.nameOf(value as number) ?? "UNKNOWN") + (withNumber ? ` (${value})` : "");
}

const typeName = ({ type, pointer }: Node): string => (pointer ? `const ${type.name}*` : type.name);

function dumpLines(node: Node, indent: string, name = node.name): string {
  const head = `${indent}${`${name}:`.padEnd(32)}${" ".repeat(Number(name.length > 30))}${typeName(node)} = `;
  const deeper = `${indent}    `;
  if (node.members) return `${head}${ADDRESS}:\n${node.members.map((member) => dumpLines(member, deeper)).join("")}`;
  if (node.elements)
    return `${head}${ADDRESS}\n${node.elements.map((e) => dumpLines(e, deeper, name + e.name)).join("")}`;
  return `${head}${typeof node.value === "string" ? `"${node.value}"` : dumped(node, true)}\n`;
}

export function* apiDumpText(steps: Iterable<Step>): Generator<string> {
  const render = cached((step) => {
    const nodes = nodesOf(step.command.params, step.args);
    const returns = step.result === undefined ? "void" : `VkResult ${resultName(step)} (${step.result})`;
    const body = nodes.map((node) => dumpLines(node, "    ")).join("");
    return `${step.name}(${nodes.map(({ name }) => name).join(", ")}) returns ${returns}:\n${body}\n`;
  });
  let frame = 0;
  for (const step of steps) {
    yield `Thread 0, Frame ${frame}:\n${render(step)}`;
    if (step.name === "vkQueuePresentKHR") frame++;
  }
}

function dumpJson(node: Node): object {
  const head = { type: typeName(node), name: node.name };
  if (node.value === null) return { ...head, address: "NULL" };
  if (node.value !== undefined) return { ...head, value: dumped(node, false) };
  return { ...head, address: ADDRESS, members: node.members?.map(dumpJson), elements: node.elements?.map(dumpJson) };
}

export function* apiDumpJson(steps: Iterable<Step>): Generator<string> {
  const render = cached((step) => {
    const { name, command } = step;
    const args = nodesOf(command.params, step.args).map(dumpJson);
    const call = { name, thread: "Thread 0", returnType: command.returns, returnValue: resultName(step), args };
    return JSON.stringify(call, null, 4).replace(/": /g, '" : ').replace(/^/gm, "        ");
  });
  let frame = 0;
  const open = (): string => `{\n    "frameNumber" : "${frame++}",\n    "apiCalls" :\n    [\n`;
  yield `[\n${open()}`;
  let separator = "";
  for (const step of steps) {
    const endsFrame = step.name === "vkQueuePresentKHR";
    yield separator + render(step) + (endsFrame ? `\n    ]\n},\n${open()}` : "");
    separator = endsFrame ? "" : ",\n";
  }
  yield "\n    ]\n}\n]\n";
}
