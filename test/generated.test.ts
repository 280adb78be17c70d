import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { GENERATED } from "../scripts/docs/generated.js";
import { root } from "./helpers.js";

it.each(Object.entries(GENERATED))("%s is current; `npm run docs` rewrites it", async (path, generate) => {
  const lines = (text: string) => text.split(/\r?\n/);
  expect(lines(readFileSync(join(root, path), "utf8"))).toEqual(lines(await generate()));
});
