import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkJson, swaplint, tempFolder } from "../helpers.js";
import { ADDS_ALLOCATOR, BAD, immediate, TEAM_RULE, trace, WARNS } from "./traces.js";

/** The severity of ADDS_ALLOCATOR in each file. */
function levels(args: string[], cwd: string) {
  return Object.fromEntries(
    checkJson(args, { cwd }).files.map(({ path, findings }) => [
      path.replaceAll("\\", "/"),
      findings.find(({ rule }) => rule === ADDS_ALLOCATOR)?.severity ?? "off",
    ]),
  );
}

describe("swaplint.yaml", () => {
  it.each([
    ["# nothing yet", "error"],
    [`rules: {${ADDS_ALLOCATOR}: off}`, "off"],
    ["rules: {01284: note}", "note"],
    ["rules: {01284: Note}\nfailOn: ERROR\nmaxWarnings: '5'\nfailOnTruncated: 'false'", "note"],
    ["# bare carriage returns\rrules:\r  01284: note\r", "note"],
    ["```yaml\r\r\nrules:\r\r\n  01284: note\r\r\n```", "note"],
    ['// JSON\n{"rules": {"01284": "note"}}', "note"],
    ["rules: {'VUID-vkDestroy*': warning}", "warning"],
    [`rules: {${ADDS_ALLOCATOR}: note, '*': off}`, "note"],
  ])("%s gives the level %s", (config, level) => {
    expect(levels(["a.yaml"], tempFolder({ "swaplint.yaml": config, "a.yaml": BAD }))).toEqual({ "a.yaml": level });
  });

  it("is found upward, and its paths start at its own folder", () => {
    const folder = tempFolder({
      "swaplint.yaml": `
rules: {01284: warning}
overrides:
  - {files: traces/old, rules: {01284: off}}
  - {files: ["b.*"], rules: {01284: note}}
ignore: [vendor/, "!**/ours.yaml", /a.yaml]
ruleFiles: [lint/*.yaml]`,
      "lint/team.yaml": TEAM_RULE,
      "traces/a.yaml": BAD,
      "traces/old/a.yaml": BAD,
      "traces/old/b.yaml": BAD,
      "traces/vendor/a.yaml": BAD,
      "traces/vendor/ours.yaml": BAD,
    });
    const cwd = join(folder, "traces");
    const scanned = { "a.yaml": "warning", "old/a.yaml": "off", "old/b.yaml": "note", "vendor/ours.yaml": "warning" };
    expect(levels(["."], cwd)).toEqual(scanned);
    expect(levels(["old/a.yaml", "--rule", "01284=note", "--rule", "*-01284=error"], cwd)).toEqual({
      "old/a.yaml": "error",
    });
    expect(levels(["a.yaml", "--no-config"], cwd)).toEqual({ "a.yaml": "error" });
    expect(swaplint(["-"], { cwd, input: trace(immediate()) }).stdout).toContain("team/no-immediate");
  });

  it("does not ignore a file named outright, unless forced to", () => {
    const cwd = tempFolder({ "ci/lint.yaml": "ignore: ['*.yaml']", "a.yaml": BAD });
    const status = (...args: string[]) => swaplint([...args, "--config", "ci/lint.yaml"], { cwd }).status;
    expect([status("a.yaml"), status("a.yaml", "--force-ignore"), status("."), status("a*")]).toEqual([1, 0, 2, 2]);
  });

  it("sets limits, which the command line overrides", () => {
    const cwd = tempFolder({ "swaplint.yaml": "maxWarnings: 0", "a.yaml": WARNS });
    expect(swaplint(["a.yaml"], { cwd }).status).toBe(1);
    expect(swaplint(["a.yaml", "--max-warnings", "1"], { cwd }).status).toBe(0);
  });

  it.each([
    ["rules: {}\nignores: []", 'swaplint.yaml:2: unknown key "ignores"; did you mean ignore?'],
    ["overrides:\n  - rules: {}\n    file: a", ':3: unknown key "file" in overrides[0]; did you mean files?'],
    ["rules:\n  01284: warn", "did you mean warning?"],
    [
      "rules:\n  swaplint/create-faild: off",
      ':2: unknown rule "swaplint/create-faild"; did you mean swaplint/create-failed?',
    ],
    ["overrides:\n  - files: none\n    rules: {'x*': off}", ':3: no rule matches "x*"'],
    ["- a", "the file must be a map of keys and values"],
    ["rules: [\n", "swaplint.yaml:"],
    ["ruleFiles: [gone.yaml]", "gone.yaml"],
  ])("refuses %j", (config, message) => {
    const cwd = tempFolder({ "swaplint.yaml": config, "a.yaml": BAD });
    expect(swaplint(["a.yaml"], { cwd })).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe("the same from the command line", () => {
  it("takes an alias", () => {
    const rules = JSON.parse(swaplint(["rules", "--format", "json"]).stdout);
    const { aliases } = rules.find((rule) => rule.aliases.length > 0);
    expect(swaplint(["-", "--rule", `${aliases[0]}=off`], { input: BAD })).toMatchObject({ status: 1, stderr: "" });
  });

  it.each([
    [["--rule", "create-failed=off"], "did you mean swaplint/create-failed?"],
    [["--rule", "01284=eror"], "did you mean error?"],
    [["--output", "json=-"], "--format chooses"],
    [["--config", "gone.yaml"], "gone.yaml"],
    [["--rules", "broken.yaml"], "broken.yaml:4"],
  ])("refuses %j", (args, message) => {
    const cwd = tempFolder({ "broken.yaml": TEAM_RULE.replace("summary", "sumary"), "a.yaml": BAD });
    expect(swaplint(["a.yaml", ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
