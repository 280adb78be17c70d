import { expect, it } from "vitest";
import { fuzz, fuzzCases } from "./fuzz.js";

it("gives every damaged trace a report or a clear error", async () => {
  const { files, failures } = await fuzz(await fuzzCases(), 1, 500);
  expect(failures).toEqual([]);
  // Cases that all fell at the first hurdle would prove nothing.
  expect(new Set(files.filter(({ error }) => !error).map(({ format }) => format)).size).toBe(5);
  expect(files.filter(({ error }) => error).length).toBeGreaterThan(50);
  expect(files.filter(({ findings }) => findings.length > 0).length).toBeGreaterThan(50);
});
