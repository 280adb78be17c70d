import type { Reporter } from "./outcome.js";
import { textReport } from "./text.js";

export interface Format {
  load(): Promise<Reporter>;
  /** Whether it needs the engine to keep a timeline of each trace. */
  timeline?: boolean;
}

/** The values of `--format` and `--output`. */
export const FORMATS = {
  text: { load: async () => textReport },
  json: { load: async () => (await import("./json.js")).jsonReport },
  sarif: { load: async () => (await import("./sarif.js")).sarifReport },
  junit: { load: async () => (await import("./junit.js")).junitReport },
  github: { load: async () => (await import("./github.js")).githubReport },
  markdown: { load: async () => (await import("./markdown.js")).markdownReport },
  html: { load: async () => (await import("./html/html.js")).htmlReport, timeline: true },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
