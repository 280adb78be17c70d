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
export type { ReadOptions, Trace } from "./trace/trace.js";
