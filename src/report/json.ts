import { printableJson } from "./escape.js";
import type { Outcome } from "./outcome.js";

/** See schemas/report.schema.json. */
export function jsonReport({ files, failures, skipped, ignored, baseline }: Outcome): string {
  // Scripts rely on every field but `error` being there, also for a file that was not recognised.
  const complete = files.map(({ path, format = null, ...rest }) => ({ path, format, ...rest, timeline: undefined }));
  return printableJson({ version: 1, files: complete, failures, skipped, ignored, baseline });
}
