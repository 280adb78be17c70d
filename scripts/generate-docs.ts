// Rewrites the files that are made from the code, the rules and the Vulkan table. Usage: npm run docs
import { writeFileSync } from "node:fs";
import { GENERATED } from "./docs/generated.js";

for (const [path, generate] of Object.entries(GENERATED))
  writeFileSync(new URL(`../${path}`, import.meta.url), await generate());
