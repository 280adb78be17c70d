import type { Integer } from "../../vulkan/integer.js";
import type { Acquire } from "../swapchains/acquire.js";
import type { CallRecord } from "../call-record.js";
import { VulkanObject } from "../object.js";
import type { Present } from "../swapchains/present.js";
import { Timeline, TimelinePoint } from "./timeline.js";
import { Uses, type Work } from "../queues/work.js";

/** The payload of a binary semaphore. It is never changed in place, so a submit can be planned on copies. */
export interface BinaryPayload {
  /** The signal that no wait has taken yet: null if there is none, undefined if the trace cannot tell. */
  readonly signal: Work | Acquire | null | undefined;
  readonly lastWait: Work | null;
  /** It comes from a temporary import, and lasts until the next wait. */
  readonly imported: boolean;
}

export const UNKNOWN_PAYLOAD: BinaryPayload = { signal: undefined, lastWait: null, imported: false };

export class Semaphore extends VulkanObject {
  readonly noun = "semaphore";
  isTimeline: boolean | undefined;
  /** Its payload is shared with something outside the trace. */
  external = false;
  payload = UNKNOWN_PAYLOAD;
  readonly timeline = new Timeline(this.model, this);
  readonly uses = new Uses();
  /** The presents that the last wait belongs to, one per swapchain. */
  presents: Present[] = [];
  /** An acquire since the last signal that returned no image, and so signalled nothing. */
  failedAcquire: CallRecord | null = null;

  isSignaledIn({ signal, imported }: BinaryPayload): boolean | undefined {
    return this.external || imported || signal === undefined ? undefined : signal !== null;
  }

  get signaled(): boolean | undefined {
    return this.isSignaledIn(this.payload);
  }

  get signaledBy(): CallRecord | null {
    return this.payload.signal?.call ?? null;
  }

  /** Whoever shares its payload can show the host that the work is done, unseen by the trace. */
  get pendingWork(): Work | null | undefined {
    const { pending } = this.uses;
    return pending && this.external ? undefined : pending;
  }

  /** The Khronos layer frees the semaphore when any one of the presents is done, and programs rely on that. */
  get heldBy(): Present | null {
    return this.presents.some((present) => present.done) ? null : (this.presents[0] ?? null);
  }

  counterBefore(value: Integer): TimelinePoint | null | undefined {
    return this.timeline.floorFor(this.hostPoint(value));
  }

  get lowestPendingSignal(): TimelinePoint | null {
    return this.timeline.pending[0] ?? null;
  }

  distanceTo(value: Integer): Integer | undefined {
    return this.timeline.distanceTo(value);
  }

  /** The host has seen the counter at `value` or above. */
  observe(value: Integer): void {
    const proven: Work[] = [];
    this.timeline.reach(this.hostPoint(value), proven);
    for (const work of proven) work.queue.awaited(work, this);
  }

  signalFromHost(value: Integer): void {
    this.timeline.signal(this.hostPoint(value));
  }

  private hostPoint(value: Integer): TimelinePoint {
    return new TimelinePoint(this.timeline, value, this.model.call, null);
  }

  override forget(): void {
    this.payload = UNKNOWN_PAYLOAD;
    this.presents = [];
    this.timeline.forget();
  }

  override destroy(): void {
    super.destroy();
    this.payload = UNKNOWN_PAYLOAD;
    this.presents = [];
  }
}
