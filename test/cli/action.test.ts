import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { hasTools, root, run, tempFolder } from "../helpers.js";
import { ADDS_ALLOCATOR, BAD, VALID } from "./traces.js";

const action = parse(readFileSync(join(root, "action.yml"), "utf8"));

/** Runs the action's last step as the runner would. */
function runAction(cwd: string, inputs: Record<string, string>) {
  const step = action.runs.steps.at(-1);
  const env: Record<string, string> = { GITHUB_STEP_SUMMARY: join(cwd, "summary.md") };
  for (const [name, expression] of Object.entries<string>(step.env)) {
    const input = /inputs\.([\w-]+)/.exec(expression)?.[1];
    env[name] = input ? (inputs[input] ?? action.inputs[input].default ?? "") : root;
  }
  return run("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], { cwd, env });
}

describe("action.yml", () => {
  it("puts no expression into a script", () => {
    for (const step of action.runs.steps) expect(step.run).not.toContain("${{");
  });

  it.skipIf(!hasTools("bash"))("annotates, and writes the summary and SARIF", () => {
    const cwd = tempFolder({ "my traces/a.yaml": BAD });
    const { status, stdout } = runAction(cwd, { sarif: "out.sarif" });
    expect(status).toBe(1);
    expect(stdout).toContain("::error file=my traces/a.yaml,line=3,");
    for (const file of ["summary.md", "out.sarif"])
      expect(readFileSync(join(cwd, file), "utf8")).toContain(ADDS_ALLOCATOR);
  });

  it.skipIf(!hasTools("bash"))("takes each line of an input as one argument, as it is", () => {
    const cwd = tempFolder({ "$(touch made) a.yaml": BAD, "-b.yaml": VALID });
    const paths = "$(touch made) a.yaml\n\n-b.yaml\n";
    const { status, stdout } = runAction(cwd, {
      paths,
      args: "--rule=01284=warning\n--show-undecided",
      "fail-on": "warning",
    });
    expect([status, existsSync(join(cwd, "made"))]).toEqual([1, false]);
    expect(stdout).toContain("1 warning in 2 files");
  });
});
