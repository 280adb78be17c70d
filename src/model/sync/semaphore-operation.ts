import type { Integer } from "../../vulkan/integer.js";
import type { CallRecord } from "../call-record.js";
import type { Present } from "../swapchains/present.js";
import type { BinaryPayload, Semaphore } from "./semaphore.js";
import type { Submission } from "../queues/submission.js";
import type { TimelinePoint } from "./timeline.js";
import { Work } from "../queues/work.js";

/** A wait or a signal in the current call, with the state that earlier batches of that call will have left. */
export class SemaphoreOperation {
  /** Set for a timeline semaphore with a known value. */
  point: TimelinePoint | undefined;

  constructor(
    private readonly submission: Submission,
    readonly work: Work,
    readonly semaphore: Semaphore,
    readonly value: Integer | null | undefined,
    readonly before: BinaryPayload,
  ) {}

  get signaled(): boolean | undefined {
    return this.semaphore.isSignaledIn(this.before);
  }

  get signaledBy(): CallRecord | null {
    return this.before.signal?.call ?? null;
  }

  /** The wait that took the last signal, if nothing has signalled since. */
  get lastWait(): Work | null {
    return this.signaled === false ? this.before.lastWait : null;
  }

  get heldBy(): Present | null {
    return this.signaled === false && this.before === this.semaphore.payload ? this.semaphore.heldBy : null;
  }

  /** A timeline wait, with no signal submitted for it, that the signal of this binary wait comes after. */
  get blockedBy(): TimelinePoint | null {
    const { signal } = this.before;
    if (!(signal instanceof Work) || signal.complete || !this.signaled) return null;
    return this.submission.unresolvedWaits.find(({ work }) => work?.precedes([signal])) ?? null;
  }

  /** For a timeline signal: a value, not lower, that the counter has or gets first; or a lower one that it gets later. */
  get outOfOrderWith(): TimelinePoint | null | undefined {
    const { point, work } = this;
    if (!point) return undefined;
    const { timeline, value } = point;
    const floor = timeline.floorFor(point);
    if (floor === undefined || (floor && floor.value >= value)) return floor;
    const awaited = work.timelineWaits.find((wait) => wait.timeline === timeline && wait.value >= value);
    if (awaited) return awaited;
    const planned = this.submission.signals.slice(0, this.submission.signals.indexOf(this));
    const earlier = planned.find((signal) => signal.point?.timeline === timeline && signal.point.value >= value);
    if (earlier) return earlier.point;
    for (let at = timeline.pending.length - 1; at >= 0; at--) {
      const signal = timeline.pending[at];
      if (!signal || signal.value < value) break;
      if (signal.value === value || signal.work?.precedes([work])) return signal;
    }
    return this.overtaken(point) ?? (timeline.isKnown ? null : undefined);
  }

  toString(): string {
    return String(this.semaphore);
  }

  /** A lower pending signal that sits behind a wait which only this batch ends. */
  private overtaken({ timeline, value }: TimelinePoint): TimelinePoint | undefined {
    const { earlyWaits, unresolvedWaits } = this.submission;
    const ended = earlyWaits.filter((wait) =>
      this.work.timelineSignals.some((signal) => signal.timeline === wait.timeline && signal.value >= wait.value),
    );
    // While this batch is blocked too, a later call may still end that wait first.
    if (ended.length === 0 || unresolvedWaits.some(({ work }) => work?.precedes([this.work]))) return undefined;
    return timeline.pending.find(
      (signal) => signal.value < value && ended.some(({ work }) => signal.work && work?.precedes([signal.work])),
    );
  }
}
