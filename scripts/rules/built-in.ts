import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadRuleFile } from "../../src/engine/rule-file.js";
import type { BuiltInRules } from "../../src/engine/stored-rules.js";
import { implicitOwners } from "./implicit.js";

export function yamlFilesIn(folder: string): string[] {
  const url = new URL(`../../${folder}/`, import.meta.url);
  const names = readdirSync(url).filter((name) => name.endsWith(".yaml"));
  return names.sort().map((name) => fileURLToPath(new URL(name, url)));
}

/** Validates and parses rules/, so that a check need not. */
export async function builtInRules(): Promise<BuiltInRules> {
  const stored: BuiltInRules = { rules: [], enums: {}, implicit: implicitOwners() };
  for (const path of yamlFilesIn("rules")) await loadRuleFile(path, stored, false);
  return stored;
}
