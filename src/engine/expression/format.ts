import type { Struct } from "../../vulkan/values.js";
import { ANY, typeOfMember, type StaticType } from "./types.js";

const MAX_ITEMS = 12;
const MAX_DEPTH = 3;

function formatStruct(struct: Struct, type: StaticType & { kind: "struct" }, depth: number): string {
  const members = type.members.filter(({ name }) => name !== "sType" && name !== "pNext");
  const parts = members.map((member) => format(struct[member.name], typeOfMember(member), depth + 1));
  if (type.name.startsWith("VkExtent")) return parts.join("x");
  if (type.name.startsWith("VkOffset")) return `(${parts.join(", ")})`;
  if (type.name === "VkRect2D") return `${parts[1]} at ${parts[0]}`;
  if (type.name === "VkSurfaceFormatKHR") return parts.join(" in ");
  return `{${members.map(({ name }, at) => `${name}: ${parts[at]}`).join(", ")}}`;
}

/** A value as messages show it: enums by name, objects by kind, handle and debug name. */
export function format(value: unknown, type: StaticType, depth = 0): string {
  if (value === undefined) return "unknown";
  if (Array.isArray(value) || (value === null && type.kind === "list")) {
    const known = ((value ?? []) as unknown[]).filter((item) => item !== undefined);
    const items = known.slice(0, MAX_ITEMS).map((item) => format(item, type.kind === "list" ? type.of : ANY, depth));
    if (known.length > MAX_ITEMS) items.push(`${known.length - MAX_ITEMS} more`);
    return items.join(", ") || "none";
  }
  if (value === null) return type.kind === "facts" && type.isObject ? "VK_NULL_HANDLE" : "null";
  if (type.kind === "number" && (typeof value === "number" || typeof value === "bigint"))
    return type.names?.describe(value) ?? String(value);
  if (typeof value !== "object" || type.kind === "facts") return String(value);
  return type.kind === "struct" && depth < MAX_DEPTH ? formatStruct(value as Struct, type, depth) : "{...}";
}
