import type { Scene, TimelineEvent } from "../../../engine/timeline/types.js";
import type { Finding, Location } from "../../../engine/types.js";
import { plural, stepsOf } from "../../wording.js";

export interface CallRow {
  kind: "call";
  event: TimelineEvent;
  role: "offending" | "related" | "context";
  note: string;
  /** No event is left out between it and the offending call. */
  inWindow: boolean;
}

/** A line of the picture. `missing` stands where a wait for `awaited` should have been. */
export type Row = CallRow | { kind: "gap"; note: string } | { kind: "missing"; awaited: TimelineEvent; note: string };

// The two ways in which a finding says that a wait is missing: work may not be over, or a signal was never taken.
const MAY_BE_BUSY = /\bmay still\b|\bhas yet to\b/;
const NOT_AWAITED = /\bhas (not |been )?waited\b|\bNothing orders\b/;

const bare = (location: Location): TimelineEvent => ({
  ...location,
  kind: "host",
  detail: "",
  times: 1,
  images: [],
  links: [],
});

function missingWait({ message, related }: Finding, scene: Scene | undefined): Row | undefined {
  const unfinished = (scene?.events ?? []).filter(
    ({ index }) => scene?.unfinished.includes(index) && related.some((call) => call.index === index),
  );
  // An acquire that is related to busy work only shows which image came back.
  const work = MAY_BE_BUSY.test(message) && unfinished.findLast(({ kind }) => kind !== "acquire");
  if (work) return { kind: "missing", awaited: work, note: `nothing shows that ${work.kind} #${work.index} is done` };
  const awaited = unfinished.at(-1);
  if (!awaited || !NOT_AWAITED.test([message, ...related.map((call) => call.message)].join())) return undefined;
  return { kind: "missing", awaited, note: `nothing waits for ${awaited.kind} #${awaited.index}` };
}

function gapBetween(before: Location, after: Location): Row {
  const frames = after.frame - before.frame;
  return { kind: "gap", note: frames > 0 ? `${plural(frames, "frame")} later` : "later in the frame" };
}

export function rowsOf(finding: Finding, scene: Scene | undefined): Row[] {
  const from = scene?.from ?? finding.at.index;
  const steps = new Map(stepsOf(finding).map((step) => [step.index, step]));
  // A scene serves every finding of its call, so it may hold old calls that are related to another.
  const known = (scene?.events ?? []).filter(({ index }) => index >= from || steps.has(index));
  const events = new Map([...[...steps.values()].map(bare), ...known].map((event) => [event.index, event]));
  const missing = missingWait(finding, scene);
  const rows: Row[] = [];
  let previous: TimelineEvent | undefined;
  for (const event of [...events.values()].sort((a, b) => a.index - b.index)) {
    const step = steps.get(event.index);
    if (previous && previous.index < from && event.index > previous.index + 1) rows.push(gapBetween(previous, event));
    if (step?.offending && missing) rows.push(missing);
    const role = !step ? "context" : step.offending ? "offending" : "related";
    // The whole message stands above the picture.
    const note = step?.offending ? finding.message.replace(/: [^"]*$/, ".") : (step?.message ?? "");
    rows.push({ kind: "call", event, role, note, inWindow: event.index >= from });
    previous = event;
  }
  return rows;
}
