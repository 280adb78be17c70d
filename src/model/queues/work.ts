import type { CallRecord } from "../call-record.js";
import type { Fence } from "../sync/fence.js";
import type { Queue } from "./queue.js";
import type { TimelinePoint } from "../sync/timeline.js";

/** One batch on a queue: part of a submit or a sparse bind, or a present. */
export class Work {
  fence: Fence | null = null;
  /** Work that ends before this does, other than by its place in the queue or through a timeline. */
  after: Work[] = [];
  timelineWaits: TimelinePoint[] = [];
  timelineSignals: TimelinePoint[] = [];

  constructor(
    readonly queue: Queue,
    /** Its place in the queue, from 1. */
    readonly serial: number,
    readonly call: CallRecord,
  ) {}

  /** The host has seen it complete. */
  get complete(): boolean {
    return this.serial <= this.queue.completed;
  }

  get isPresent(): boolean {
    return this.call.command === "vkQueuePresentKHR";
  }

  /** The host saw this complete, which proves the same of earlier work on the queue and of all they waited for. */
  observe(): void {
    const proven: Work[] = [this];
    for (let work = proven.pop(); work; work = proven.pop()) {
      const { queue } = work;
      while (queue.completed < work.serial) {
        const next = queue.pending.shift();
        queue.completed = next?.serial ?? work.serial;
        next?.retire(proven);
      }
    }
  }

  /** Whether this ends before any of `later` can. */
  precedes(later: Work[]): boolean {
    const open = [...later];
    const searched = new Map<Queue, number>();
    for (let work = open.pop(); work; work = open.pop()) {
      const { queue, serial } = work;
      if (queue === this.queue && serial >= this.serial) return true;
      const from = searched.get(queue) ?? 0;
      if (serial <= from) continue;
      searched.set(queue, serial);
      // The work itself may only be planned, and so not pending yet.
      for (const earlier of [...queue.pending.filter((other) => other.serial > from && other.serial < serial), work])
        open.push(
          ...earlier.after,
          ...earlier.timelineWaits.flatMap((wait) => wait.timeline.resolverOf(wait)?.work ?? []),
        );
    }
    return false;
  }

  private retire(proven: Work[]): void {
    for (const work of this.after) proven.push(work);
    for (const wait of this.timelineWaits) wait.timeline.reach(wait, proven);
    for (const signal of this.timelineSignals) signal.timeline.retire(signal, proven);
    // Finished work must not keep the whole history alive.
    this.after.length = this.timelineWaits.length = this.timelineSignals.length = 0;
  }

  toString(): string {
    return `the ${this.isPresent ? "present" : "submit"} of frame ${this.call.frame}`;
  }
}

/** The last work on each queue that uses one object. */
export class Uses {
  private works: Work[] = [];

  add(work: Work): void {
    const slot = this.works.findIndex((other) => other.queue === work.queue || other.complete);
    this.works[slot < 0 ? this.works.length : slot] = work;
  }

  /** The latest that the host has not seen complete. */
  get pending(): Work | null {
    let latest: Work | null = null;
    for (const work of this.works)
      if (!work.complete && (!latest || work.call.index > latest.call.index)) latest = work;
    return latest;
  }
}
