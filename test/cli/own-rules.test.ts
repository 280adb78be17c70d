import { describe, expect, it } from "vitest";
import { swaplint, tempFolder } from "../helpers.js";
import { ADDS_ALLOCATOR, BAD, immediate, TEAM_RULE, trace, unknownOrigin, VALID, WARNS } from "./traces.js";

describe("rules", () => {
  it("lists built-in, implicit and own rules", () => {
    const cwd = tempFolder({ "lint/team.yaml": TEAM_RULE });
    const rules = JSON.parse(swaplint(["rules", "--format", "json", "--rules", "lint"], { cwd }).stdout);
    for (const id of [ADDS_ALLOCATOR, "VUID-vkDestroySwapchainKHR-swapchain-parent", "team/no-immediate"])
      expect(rules).toContainEqual(
        expect.objectContaining({ id, aliases: [], severity: "error", summary: expect.any(String) }),
      );
  });

  it("lists those that a glob matches", () => {
    expect(swaplint(["rules", "*create-failed"]).stdout).toMatch(/^warning +swaplint\/create-failed .*\n\n1 rule\./);
  });
});

describe("explain", () => {
  it("takes a bare number, and prints the fix, both examples and the link", () => {
    const { status, stdout } = swaplint(["explain", "01284"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^VUID-\S+-01284 +error\n.*fix: .*breaking example.*vkDestroy.*valid example.*spec: https:/s,
    );
  });

  it("takes a former id", () => {
    const { stdout } = swaplint(["explain", "VUID-VkSwapchainPresentModesCreateInfoEXT-pPresentModes-07763"]);
    expect(stdout).toMatch(/^VUID-VkSwapchainPresentModesCreateInfoKHR-pPresentModes-07763/);
  });

  it("suggests the nearest id", () => {
    expect(swaplint(["explain", "swaplint/hostsync"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("swaplint/host-sync?"),
    });
  });
});

describe("test", () => {
  const test = (files: Record<string, string>, ...args: string[]) =>
    swaplint(["test", "--rules", "team.yaml", ...args], { cwd: tempFolder({ ...files, "team.yaml": TEAM_RULE }) });

  it("passes traces that give what they expect", () => {
    const files = {
      "a.yaml": `${trace(immediate())}expect: [team/no-immediate]`,
      "b.yaml": `${VALID}expect: []`,
      "c.yaml": BAD,
    };
    expect(test(files, ".")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("2 passed, 0 failed, 1 skipped"),
    });
  });

  it.each([
    [`${VALID}expect: [${ADDS_ALLOCATOR}]`, `missed: ${ADDS_ALLOCATOR} was expected`],
    [`${trace(unknownOrigin())}expect: [${ADDS_ALLOCATOR}]`, "is undecided; it needs"],
    [`${BAD}expect: []`, `false alarm: ${ADDS_ALLOCATOR} at a.yaml:3`],
  ])("tells a miss from a false alarm: %#", (text, verdict) => {
    expect(test({ "a.yaml": text }, "a.yaml")).toMatchObject({ status: 1, stdout: expect.stringContaining(verdict) });
  });

  it("counts built-in warnings only when strict", () => {
    const files = { "a.yaml": `${WARNS}expect: []` };
    expect([test(files, ".").status, test(files, ".", "--strict").status]).toEqual([0, 1]);
  });

  it.each([
    [VALID, "a.yaml", "it has no `expect`"],
    [VALID, ".", "no trace here has an `expect`"],
    [`${VALID}expect: [team/no-imediate]`, ".", "did you mean team/no-immediate?"],
  ])("cannot pass by accident: %#", (text, path, message) => {
    expect(test({ "a.yaml": text }, path)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
