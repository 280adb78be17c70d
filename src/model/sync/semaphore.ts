import type { Integer } from "../../vulkan/integer.js";
import { enumType } from "../../vulkan/types.js";
import { findLink, type Value } from "../../vulkan/values.js";
import type { Acquire } from "../swapchains/acquire.js";
import { asInteger, asList, asStruct, hasBit } from "../args.js";
import type { CallRecord } from "../call-record.js";
import { copiesPayload, infoOf, isTemporaryImport } from "./external.js";
import { forEach, type Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import { VulkanObject } from "../object.js";
import type { Present } from "../swapchains/present.js";
import { VK_SUCCESS } from "../results.js";
import { Timeline, TimelinePoint } from "./timeline.js";
import { Uses, Work } from "../queues/work.js";

const TIMELINE = enumType("VkSemaphoreType").value("VK_SEMAPHORE_TYPE_TIMELINE");
const WAIT_ANY = enumType("VkSemaphoreWaitFlagBits").value("VK_SEMAPHORE_WAIT_ANY_BIT");

/** The payload of a binary semaphore. It is never changed in place, so a submit can be planned on copies. */
export interface BinaryPayload {
  /** The signal that no wait has taken yet: null if there is none, undefined if the trace cannot tell. */
  readonly signal: Work | Acquire | null | undefined;
  readonly lastWait: Work | null;
  /** It comes from a temporary import, and lasts until the next wait. */
  readonly imported: boolean;
}

const UNKNOWN: BinaryPayload = { signal: undefined, lastWait: null, imported: false };

export class Semaphore extends VulkanObject {
  readonly noun = "semaphore";
  isTimeline: boolean | undefined;
  /** Its payload is shared with something outside the trace. */
  external = false;
  payload = UNKNOWN;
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

  /** The layer frees the semaphore when any one of the presents is done, and programs rely on that. */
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
    this.payload = UNKNOWN;
    this.presents = [];
    this.timeline.forget();
  }

  override destroy(): void {
    super.destroy();
    this.payload = UNKNOWN;
    this.presents = [];
  }
}

function withValue(model: Model, handle: Value, value: Value, action: "observe" | "signalFromHost"): void {
  const semaphore = model.semaphores.get(handle);
  const integer = asInteger(value);
  if (semaphore === undefined || integer === undefined) model.forgetWork();
  else if (semaphore && semaphore.isTimeline !== false) semaphore[action](integer);
}

export const SEMAPHORE_HANDLERS: Handlers = {
  vkCreateSemaphore(model, args) {
    const semaphore = model.semaphores.create(args.pSemaphore, model.device);
    if (!semaphore) return;
    const type = findLink(asStruct(args.pCreateInfo), "VkSemaphoreTypeCreateInfo");
    semaphore.isTimeline =
      type === null ? false : type?.semaphoreType === undefined ? undefined : type.semaphoreType === TIMELINE;
    if (semaphore.isTimeline) semaphore.signalFromHost(asInteger(type?.initialValue) ?? 0);
    else if (!model.call.snapshot) semaphore.payload = { ...UNKNOWN, signal: null };
  },
  vkDestroySemaphore(model, args) {
    model.semaphores.destroy(model.semaphores.get(args.semaphore));
  },
  vkWaitSemaphores(model, args) {
    if ((model.call.result ?? VK_SUCCESS) !== VK_SUCCESS) return;
    const info = asStruct(args.pWaitInfo);
    const handles = asList(info?.pSemaphores) ?? [undefined];
    if (handles.length > 1 && hasBit(info?.flags, WAIT_ANY)) return;
    handles.forEach((handle, at) => withValue(model, handle, asList(info?.pValues)?.[at], "observe"));
  },
  vkGetSemaphoreCounterValue(model, args) {
    if (!model.call.failed) withValue(model, args.semaphore, args.pValue, "observe");
  },
  vkSignalSemaphore(model, args) {
    const info = asStruct(args.pSignalInfo);
    if (!model.call.failed) withValue(model, info?.semaphore, info?.value, "signalFromHost");
  },
  vkLatencySleepNV(model, args) {
    const info = asStruct(args.pSleepInfo);
    if (!model.call.failed) withValue(model, info?.signalSemaphore, info?.value, "signalFromHost");
  },
  ...forEach(
    ["vkImportSemaphoreFdKHR", "vkImportSemaphoreWin32HandleKHR", "vkImportSemaphoreZirconHandleFUCHSIA"],
    (model, args) => {
      const info = infoOf(args);
      const semaphore = model.semaphores.get(info?.semaphore);
      if (semaphore === undefined) model.forgetWork();
      if (!semaphore || model.call.failed) return;
      semaphore.forget();
      if (isTemporaryImport("semaphore", info)) semaphore.payload = { ...UNKNOWN, imported: true };
      else semaphore.external = true;
    },
  ),
  ...forEach(
    ["vkGetSemaphoreFdKHR", "vkGetSemaphoreWin32HandleKHR", "vkGetSemaphoreZirconHandleFUCHSIA"],
    (model, args) => {
      const info = infoOf(args);
      const semaphore = model.semaphores.get(info?.semaphore);
      if (semaphore === undefined) model.forgetWork();
      if (!semaphore || model.call.failed) return;
      // Whoever gets the handle can wait on it where the trace does not see.
      const { signal, imported } = semaphore.payload;
      if (copiesPayload("semaphore", info)) {
        signal?.observe();
        semaphore.payload = { ...UNKNOWN, signal: imported ? undefined : null };
      } else {
        if (!(signal instanceof Work)) signal?.observe();
        semaphore.external = true;
      }
    },
  ),
};
