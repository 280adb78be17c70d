import { factsPage } from "./facts.js";
import { rulesPage } from "./rules.js";
import { traceSchemaText } from "./trace-schema.js";

/** The text of each generated file, by its path from the repository's root. */
export const GENERATED: Record<string, () => string | Promise<string>> = {
  "docs/facts.md": factsPage,
  "docs/rules.md": rulesPage,
  "schemas/trace.schema.json": traceSchemaText,
};
