import { createRequire } from "node:module";

export function swaplintVersion(): string {
  return (createRequire(import.meta.url)("swaplint/package.json") as { version: string }).version;
}
