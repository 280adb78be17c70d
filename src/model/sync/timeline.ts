import { toInteger, type Integer } from "../../vulkan/integer.js";
import type { CallRecord } from "../call-record.js";
import type { Model } from "../model.js";
import type { Semaphore } from "./semaphore.js";
import type { Work } from "../queues/work.js";

/** A signal of, or a wait for, one value of a timeline semaphore. */
export class TimelinePoint {
  constructor(
    readonly timeline: Timeline,
    readonly value: Integer,
    readonly call: CallRecord,
    /** Null if the host does it. */
    readonly work: Work | null,
  ) {}

  get semaphore(): Semaphore {
    return this.timeline.semaphore;
  }
}

/** Each thread can owe only one signal, so this is plenty. */
const MAX_UNEXPLAINED = 16;

interface EndedWait {
  wait: TimelinePoint;
  seenBy: CallRecord;
}

/** The payload of a timeline semaphore. */
export class Timeline {
  /** The highest signal known to have executed. */
  reached: TimelinePoint | null = null;
  /** The counter is only taken to have come this far. */
  private assumed: Integer = 0;
  /** The call that showed `reached`. */
  private reachedIn: CallRecord | undefined;
  /** Calls that the trace hides may have signalled any value. */
  private missedSignals = false;
  /** Submitted signals, lowest first. */
  readonly pending: TimelinePoint[] = [];
  /** Waits that ended with no signal for them: a call is written on return, so another thread's may still come. */
  private unexplained: EndedWait[] = [];

  constructor(
    private readonly model: Model,
    readonly semaphore: Semaphore,
  ) {}

  /** The trace shows every signal. */
  get isKnown(): boolean {
    return this.semaphore.fullyTraced && !this.semaphore.external && !this.missedSignals;
  }

  /** The least that the counter can be when this signal of the current call executes. */
  floorFor(signal: TimelinePoint): TimelinePoint | null | undefined {
    if (this.unexplained.some((ended) => this.explains(signal, ended))) return null;
    if (this.assumed > 0 && signal.value < this.assumed) return undefined;
    if (signal.value < (this.reached?.value ?? 0) && this.reachedIn && !this.model.beganAfter(this.reachedIn))
      return undefined;
    return this.unexplained
      .filter(
        ({ seenBy }) => !signal.call.mayBeOnOtherThreadThan(seenBy) || (!this.isKnown && seenBy.thread === undefined),
      )
      .reduce((floor, { wait }) => (wait.value > (floor?.value ?? 0) ? wait : floor), this.reached);
  }

  /** Whether a signal that ends this wait has been submitted. */
  resolves(wait: TimelinePoint): boolean {
    return this.hasReached(wait.value) || this.resolverOf(wait) !== undefined;
  }

  /** The pending signal that will end this wait. One behind the wait in the same queue cannot. */
  resolverOf({ value, work }: TimelinePoint): TimelinePoint | undefined {
    if (value <= (this.reached?.value ?? 0)) return undefined;
    for (let at = this.rankOf(value); at < this.pending.length; at++) {
      const signal = this.pending[at];
      if (!work || signal?.work?.queue !== work.queue || signal.work.serial < work.serial) return signal;
    }
    return undefined;
  }

  /** How far `value` is from the counter or from a pending signal, whichever is more. */
  distanceTo(value: Integer): Integer | undefined {
    if (!this.isKnown) return undefined;
    const distances = [this.reached, this.pending.at(-1)].map((point) => {
      const difference = point ? BigInt(value) - BigInt(point.value) : 0n;
      return difference < 0n ? -difference : difference;
    });
    return toInteger(distances.reduce((a, b) => (a > b ? a : b)));
  }

  /** Takes a signal of the current call. */
  signal(signal: TimelinePoint): void {
    const explained = this.unexplained.filter((ended) => this.explains(signal, ended));
    if (explained.length > 0) this.unexplained = this.unexplained.filter((ended) => !explained.includes(ended));
    if (!signal.work || signal.work.complete) return this.retire(signal, []);
    this.pending.splice(this.rankOf(signal.value), 0, signal);
    if (explained.length > 0 || this.hasReached(signal.value)) signal.work.observe();
  }

  /** A wait has ended. Adds the work that this proves complete to `proven`. */
  reach(wait: TimelinePoint, proven: Work[]): void {
    const resolver = this.resolverOf(wait);
    if (resolver?.work) {
      proven.push(resolver.work);
      // A signal from outside the trace may have ended the wait instead. Neither the work nor the counter can be blamed.
      if (!this.isKnown && resolver.value > wait.value) this.assumed = resolver.value;
    } else if (wait.value > (this.reached?.value ?? 0)) {
      if (this.unexplained.push({ wait, seenBy: this.model.call }) > MAX_UNEXPLAINED) this.unexplained.shift();
      this.proveBelow(wait.value, proven);
    }
  }

  /** A signal has executed, and so have all lower ones. */
  retire(signal: TimelinePoint, proven: Work[]): void {
    const at = this.pending.indexOf(signal);
    if (at >= 0) this.pending.splice(at, 1);
    if (signal.work) this.proveBelow(signal.value, proven);
    if (this.reached && signal.value <= this.reached.value) return;
    this.reached = signal;
    this.reachedIn = this.model.call;
  }

  /** Work that the model has given up on counts as complete, which says nothing of the counter. */
  forget(): void {
    this.missedSignals = true;
    this.reached = null;
  }

  /** Whether this signal may be the one, written late, that ended the wait. */
  private explains({ call, value, work }: TimelinePoint, { wait, seenBy }: EndedWait): boolean {
    if (value < wait.value || !call.mayBeOnOtherThreadThan(seenBy)) return false;
    // Where signals come from outside the trace too, the wait needs no explanation.
    if (!this.isKnown) return value === wait.value && call.thread !== undefined;
    const reached = this.reached?.value ?? 0;
    const followsIt = work?.timelineWaits.some((own) => own.timeline === this && own.value >= wait.value);
    return !followsIt && (reached < wait.value || value < reached);
  }

  private hasReached(value: Integer): boolean {
    return value <= (this.reached?.value ?? 0) || this.unexplained.some(({ wait }) => value <= wait.value);
  }

  private proveBelow(value: Integer, proven: Work[]): void {
    for (const { work } of this.pending.slice(0, this.rankOf(value))) if (work) proven.push(work);
  }

  /** How many pending signals are lower than `value`. */
  private rankOf(value: Integer): number {
    let low = 0;
    for (let high = this.pending.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((this.pending[middle]?.value ?? 0) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
