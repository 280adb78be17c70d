import type { Call } from "../../trace/call.js";
import { InputError } from "../../trace/input-error.js";
import { readTrace } from "../../trace/read-trace.js";
import type { ReadOptions } from "../../trace/trace.js";
import { writeTrace, type WriteOptions } from "../../trace/written/write.js";
import { checkTrace } from "../check-file.js";
import { isWanted } from "../checker.js";
import { planRules, type Plan } from "../plan.js";
import type { RuleSet } from "../rule-set.js";
import type { Finding, Rule } from "../types.js";
import { dropArguments } from "./drop-arguments.js";
import { dropCalls } from "./drop-calls.js";
import { nameHandles } from "./names.js";
import { search, type Found } from "./search.js";
import { Trial, type Signature } from "./trial.js";

/** Where a window starts in mid-run, its first frames lack their past. */
const START_REPAIRS = 16;

export interface Slice extends WriteOptions {
  calls: Call[];
  /** As the source gives it. */
  original: Finding;
  /** As the slice gives it, where a call's index is its position. */
  finding: Finding;
}

/** From the strictest. Frame numbers and debug names do not survive slicing, so none compares them. */
function signatures(debugNames: string[]): Signature[] {
  const plain = (text: string): string =>
    debugNames.reduce((rest, name) => rest.replaceAll(` "${name}"`, ""), text).replace(/\bframes? \d+/g, "frame");
  const telling = (finding: Finding, wording: (text: string) => string): string =>
    JSON.stringify([
      finding.case,
      wording(finding.message),
      finding.related.map(({ index, message }) => [index, wording(message)]),
    ]);
  return [
    (finding) => telling(finding, plain),
    (finding) => telling(finding, (text) => plain(text).replace(/\d+/g, "0")),
    (finding) => finding.case ?? "",
  ];
}

function inOrder(...lists: Call[][]): Call[] {
  return [...new Set(lists.flat())].sort((a, b) => a.index - b.index);
}

/** Traces that may give the finding, from the most faithful. */
function startsOf({ excerpt: { story, window, setUp, olderWork }, tail }: Found): Call[][] {
  const starts = [inOrder(setUp, story, window, tail), inOrder(setUp, olderWork, story, window, tail)];
  const first = inOrder(window)[0];
  return [
    ...starts,
    ...starts.map((calls) => calls.map((call) => (call === first ? { ...call, afterGap: true } : call))),
    // A fragment, in which nothing is known of the semaphores and fences until it uses them.
    ...starts.map((calls) => calls.filter(({ command }) => !/^vkCreate(Instance|Semaphore|Fence)$/.test(command.name))),
  ];
}

function firstTrial(found: Found, plans: Map<string, Plan>, nullMayBeDestroyed: boolean): Trial | undefined {
  const { finding, all, excerpt } = found;
  const told = [finding, ...finding.related].map(({ message }) => message).join();
  const debugNames = [...excerpt.names.values()].filter((name) => told.includes(name));
  const isIn = (findings: Finding[], { rule, severity }: Finding): boolean =>
    findings.some((known) => known.rule === rule && known.severity === severity);
  const onSameCall = all.filter((other) => other !== finding && other.at.index === finding.at.index);
  const tolerances = [
    (other: Finding) => other.at.index === finding.at.index && isIn(onSameCall, other),
    (other: Finding) => other.severity !== "error" || isIn(all, other),
  ];
  const starts = startsOf(found);
  for (const signature of signatures(debugNames))
    for (const tolerates of tolerances) {
      const trial = new Trial(plans, finding, signature, tolerates, nullMayBeDestroyed);
      if (starts.some((calls) => trial.take(calls, START_REPAIRS))) return trial;
    }
  return undefined;
}

/** The findings of a slice, from the very text that a user will get. */
async function findingsOfText(path: string, calls: Call[], options: WriteOptions, rules: RuleSet): Promise<Finding[]> {
  let text = "";
  for await (const piece of writeTrace(calls, options)) text += piece;
  const bytes = Buffer.from(text);
  return (await checkTrace(path, (readOptions) => readTrace(path, { ...readOptions, bytes }), { rules })).findings;
}

/** The fewest calls and arguments that give the first of the gravest findings of `wanted`, for the same cause. */
export async function sliceTrace(
  path: string,
  rules: RuleSet,
  wanted: Rule[],
  onProgress: ReadOptions["onProgress"],
): Promise<Slice> {
  const plans = planRules(rules, undefined);
  const trace = await readTrace(path, { wants: (command) => isWanted(command, plans), onProgress });
  const found = await search(trace, plans, wanted);
  const original = found.finding;
  const trial = firstTrial(found, plans, trace.info.nullMayBeDestroyed);
  const cause = `${original.rule} at call ${original.at.index} rests on calls too far back to slice`;
  const failure = new InputError(path, `${cause}; \`swaplint convert\` writes the whole trace`);
  if (!trial) throw failure;
  dropCalls(trial);
  dropArguments(trial);
  // An argument that has gone may have been all that a call was kept for, and the other way round.
  dropCalls(trial);
  dropArguments(trial);

  const { calls, nullMayBeDestroyed } = trial;
  const options = { names: nameHandles(calls, found.excerpt.names), nullMayBeDestroyed };
  const findings = await findingsOfText(path, calls, options, rules);
  const finding = findings.find(
    ({ rule, severity, at }) =>
      rule === original.rule && severity === original.severity && calls[at.index - 1]?.index === original.at.index,
  );
  if (!finding) throw failure;
  const expect = [...new Set([finding, ...findings].map(({ rule }) => rule))];
  return { ...options, expect, calls, original, finding };
}
