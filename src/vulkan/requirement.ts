import type { Requirement } from "./table-format.js";
import type { Truth } from "./values.js";

/** The extensions and versions that a requirement names. */
export function namesOf(requirement: Requirement | undefined): string[] {
  return requirement?.match(/[\w:]+/g) ?? [];
}

/** Undefined if the answer rests on a name for which `has` gives undefined. */
export function isMet(requirement: Requirement, has: (name: string) => Truth): Truth {
  const tokens = requirement.match(/[\w:]+|\S/g) ?? [];
  const operand = (): Truth => {
    const token = tokens.shift() ?? "";
    return token === "(" ? group() : has(token);
  };
  // The registry gives `+` and `,` the same precedence.
  const group = (): Truth => {
    let result = operand();
    for (let token = tokens.shift(); token && token !== ")"; token = tokens.shift()) {
      const [decisive, next] = [token === ",", operand()];
      if (result !== decisive && next !== !decisive) result = next;
    }
    return result;
  };
  return group();
}

/** `VK_KHR_swapchain and Vulkan 1.1` */
export function describeRequirement(requirement: Requirement): string {
  return requirement
    .replace(/\(([\w:]+)\)/g, "$1")
    .replace(/^\(([^()]*)\)$/, "$1")
    .replace(/VK_VERSION_(\d+)_(\d+)/g, "Vulkan $1.$2")
    .replaceAll("+", " and ")
    .replaceAll(",", " or ");
}
