import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { check, InputError, loadRules, readTrace } from "../../dist/index.js";
import { checkJson, tempFolder } from "../helpers.js";
import { ADDS_ALLOCATOR, addsAllocator, BAD, immediate, TEAM_RULE, trace, VALID } from "./traces.js";

describe("the library", () => {
  it("gives the report of the command line", async () => {
    const folder = tempFolder({ "a.yaml": BAD, "b.yaml": VALID });
    expect(await check(folder)).toEqual({ version: 1, files: checkJson([folder]).files });
  });

  it("takes levels and own rules", async () => {
    const folder = tempFolder({ "a.yaml": trace(addsAllocator(), immediate()), "team.yaml": TEAM_RULE });
    const options = {
      rules: { "team/*": "note", "*": "off", "team/no-immediate": "warning" },
      ruleFiles: [join(folder, "team.yaml")],
    };
    const { files } = await check([join(folder, "a.yaml")], options);
    expect(files[0].findings).toMatchObject([{ rule: "team/no-immediate", severity: "warning" }]);
  });

  it("reports a bad trace, and throws for bad options", async () => {
    expect((await check("gone.gfxr")).files).toMatchObject([{ error: expect.stringContaining("gone.gfxr") }]);
    await expect(check("gone.gfxr", { rules: { nothing: "off" } })).rejects.toThrow(InputError);
    await expect(check([])).rejects.toThrow(InputError);
  });

  it("reads rules and calls", async () => {
    expect((await loadRules()).find(ADDS_ALLOCATOR)).toMatchObject([{ severity: "error" }]);
    const names = [];
    for await (const call of await readTrace(join(tempFolder({ "a.yaml": VALID }), "a.yaml"))) names.push(call.name);
    expect(names).toEqual(["vkCreateSwapchainKHR", "vkDestroySwapchainKHR"]);
  });
});
