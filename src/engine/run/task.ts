import { checkFile } from "../check-file.js";
import type { RuleSet } from "../rule-set.js";
import type { FileReport, Level } from "../types.js";
import type { Target } from "./find-traces.js";

/** One trace to check. It is plain data, so that it can go to another thread. */
export interface Task extends Target {
  levels?: ReadonlyMap<string, Level>;
  timeline?: boolean;
}

export function failedReport(path: string, error: string): FileReport {
  const counts = { calls: 0, frames: 0, swapchains: 0 };
  return { path, ...counts, trimmed: false, truncated: false, notes: [], findings: [], undecided: [], error };
}

/** A fault of ours in one file must not cost the reports of the others. */
export function crashReport(path: string, fault: unknown): FileReport {
  const cause = fault instanceof Error ? fault.message : String(fault);
  return failedReport(path, `${path}: swaplint failed on this file, which is a bug in swaplint: ${cause}`);
}

export async function runTask(task: Task, rules: RuleSet, onProgress: (bytes: number) => void): Promise<FileReport> {
  const { path, error, levels, timeline } = task;
  if (error) return failedReport(path, error);
  try {
    return await checkFile(path, { rules, levels, timeline, onProgress });
  } catch (fault) {
    return crashReport(path, fault);
  }
}
