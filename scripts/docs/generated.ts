import { traceSchemaText } from "../generate-trace-schema.js";
import { factsPage } from "./facts.js";
import { rulesPage } from "./rules.js";

/** The text of each generated file, by its path from the repository's root. */
export const GENERATED: Record<string, () => string | Promise<string>> = {
  "docs/facts.md": factsPage,
  "docs/rules.md": rulesPage,
  "schemas/trace.schema.json": traceSchemaText,
};
