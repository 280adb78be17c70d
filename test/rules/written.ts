import { join } from "node:path";
import { check } from "../../dist/index.js";
import { tempFolder } from "../helpers.js";

/** `error`, `warning`, `undecided` or `holds`: what a trace of these calls says of the rules whose id ends so. */
export async function verdictOn(ending: string, calls: object[], top: object = {}) {
  const path = join(tempFolder({ "trace.json": JSON.stringify({ ...top, calls }) }), "trace.json");
  const [{ findings, undecided, error }] = (await check(path)).files;
  if (error) throw new Error(error);
  const own = ({ rule }) => rule.endsWith(ending);
  return findings.find(own)?.severity ?? (undecided.some(own) ? "undecided" : "holds");
}
