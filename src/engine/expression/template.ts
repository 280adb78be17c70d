import { format, formatSteps } from "./format.js";
import type { Frame } from "./frame.js";
import type { Scope } from "./scope.js";
import type { Template } from "./syntax.js";

export type Render = (frame: Frame) => string;

/** Undefined means that an optional part is to be left out. */
type Part = (frame: Frame) => string | undefined;

function compileParts(template: Template, scope: Scope, optional: boolean): Part {
  const parts = template.map((part): Part => {
    if (typeof part === "string") return () => part;
    if ("optional" in part) {
      const inner = compileParts(part.optional, scope, true);
      return (frame) => inner(frame) ?? "";
    }
    const { type, run } = scope.compile(part.value);
    return (frame) => {
      frame.spend(formatSteps(type));
      const value = run(frame);
      return optional && (value === null || value === undefined) ? undefined : format(value, type);
    };
  });
  return (frame) => {
    const texts = parts.map((part) => part(frame));
    return texts.includes(undefined) ? undefined : texts.join("");
  };
}

export function compileTemplate(template: Template, scope: Scope): Render {
  const render = compileParts(template, scope, false);
  return (frame) => render(frame) ?? "";
}

/** One that starts with an object (`swapchain 3 ...`) gets a capital; a member's name keeps its case. */
export function compileSentence(template: Template, scope: Scope): Render {
  const render = compileTemplate(template, scope);
  const [first] = template;
  if (typeof first !== "object" || !("value" in first)) return render;
  const { type } = scope.compile(first.value);
  if ((type.kind === "list" ? type.of : type).kind !== "facts") return render;
  return (frame) => render(frame).replace(/^(?!vk)[a-z]/, (letter) => letter.toUpperCase());
}
