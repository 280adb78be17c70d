import { reportOf } from "../model/calls.js";

/** What became of the rule whose id ends so: a severity, `undecided` or `holds`. */
export async function verdictOf(ending, calls, top = {}) {
  const { findings, undecided } = await reportOf(calls, top);
  const own = ({ rule }) => rule.endsWith(ending);
  return findings.find(own)?.severity ?? (undecided.some(own) ? "undecided" : "holds");
}
