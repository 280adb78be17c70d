export { check, type CheckOptions } from "./engine/run/check-paths.js";
export { loadRules, type RuleSet } from "./engine/rules/rule-set.js";
export type {
  FileReport,
  Finding,
  Level,
  Location,
  Related,
  Report,
  Rule,
  Severity,
  Undecided,
} from "./engine/types.js";
export type { Call, TraceFormat, TraceInfo } from "./trace/call.js";
export { InputError, type Place } from "./trace/input-error.js";
export { readTrace } from "./trace/read-trace.js";
export type { ReadOptions, Trace } from "./trace/trace.js";
