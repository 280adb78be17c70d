import { enumType } from "../../vulkan/types.js";
import type { Struct } from "../../vulkan/values.js";
import type { Acquire } from "../swapchains/acquire.js";
import { asList, asStruct, hasBit } from "../args.js";
import type { CallRecord } from "../call-record.js";
import { copiesPayload, isTemporaryImport, payloadHandlers } from "./external.js";
import { forEach, type Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import { VulkanObject } from "../object.js";
import type { Present } from "../swapchains/present.js";
import { Work } from "../queues/work.js";

const SIGNALED = enumType("VkFenceCreateFlagBits").value("VK_FENCE_CREATE_SIGNALED_BIT");

export class Fence extends VulkanObject {
  readonly noun = "fence";
  /** Its payload is shared with something outside the trace: until the next reset, or for good. */
  external: "temporary" | "permanent" | null = null;
  /** Its state while nothing is to signal it. */
  restsSignaled: boolean | undefined;
  /** What it was given to since the last reset. */
  private signal: Work | Acquire | null = null;
  private present: Present | null = null;
  /** A wait that ended though nothing was to signal it: another thread's submit has yet to be written. */
  private earlyWait: CallRecord | null = null;

  /** Known to be signalled; a pending signal does not count. */
  get signaled(): boolean | undefined {
    if (this.external) return undefined;
    return this.signal ? this.signal.complete : this.restsSignaled;
  }

  get pending(): boolean | undefined {
    if (this.signal && !this.external) return !this.signal.complete;
    return this.signaled === undefined ? undefined : false;
  }

  get pendingWork(): Work | null {
    return this.signal instanceof Work && !this.signal.complete ? this.signal : null;
  }

  get lastUse(): CallRecord | null {
    return this.signal?.call ?? null;
  }

  attach(signal: Work | Acquire, present: Present | null = null): void {
    const late = this.earlyWait && signal.call.mayBeOnOtherThreadThan(this.earlyWait);
    this.earlyWait = null;
    this.signal = signal;
    this.present = present;
    // The wait on an external fence may happen where the trace does not see.
    if (!late && !this.external) return;
    this.observe();
    this.forget();
  }

  /** The host has seen it signalled. */
  observe(): void {
    const { signal } = this;
    if (signal instanceof Work) signal.queue.awaited(signal, this);
    else if (signal) signal.observe();
    else if (this.restsSignaled === false) this.earlyWait = this.model.call;
    this.restsSignaled = true;
    this.present?.observeFence();
  }

  reset(): void {
    this.forget();
    this.restsSignaled = false;
    if (this.external === "temporary") this.external = null;
  }

  override forget(): void {
    this.signal = this.present = null;
    this.restsSignaled = undefined;
  }

  override destroy(): void {
    super.destroy();
    this.forget();
  }
}

const fenceOf = (model: Model, info: Struct | undefined): Fence | null | undefined => model.fences.get(info?.fence);

export const FENCE_HANDLERS: Handlers = {
  vkCreateFence(model, args) {
    const fence = model.fences.create(args.pFence, model.device);
    if (fence) fence.restsSignaled = hasBit(asStruct(args.pCreateInfo)?.flags, SIGNALED);
  },
  ...forEach(["vkRegisterDeviceEventEXT", "vkRegisterDisplayEventEXT"], (model, args) => {
    const fence = model.fences.create(args.pFence, model.device);
    if (fence) fence.external = "permanent";
  }),
  vkDestroyFence(model, args) {
    model.fences.destroy(model.fences.get(args.fence));
  },
  vkResetFences(model, args) {
    const handles = asList(args.pFences);
    if (!handles || handles.includes(undefined)) model.forgetWork();
    else if (!model.call.failed) for (const handle of handles) model.fences.get(handle)?.reset();
  },
  vkWaitForFences(model, args) {
    if (!model.call.succeeded) return;
    const handles = asList(args.pFences);
    if (!handles || handles.includes(undefined)) return model.forgetWork();
    const fences = handles.flatMap((handle) => model.fences.get(handle) ?? []);
    if (args.waitAll !== false || fences.length === 1) return fences.forEach((fence) => fence.observe());
    // A wait for any one proves nothing, unless only one can have ended it.
    const candidates = fences.filter((fence) => fence.signaled !== false || fence.pending);
    if (candidates.length === 1) candidates[0]?.observe();
  },
  vkGetFenceStatus(model, args) {
    if (args.fence === undefined) model.forgetWork();
    else if (model.call.succeeded) model.fences.get(args.fence)?.observe();
  },
  ...payloadHandlers(["vkImportFenceFdKHR", "vkImportFenceWin32HandleKHR"], fenceOf, (fence, info) => {
    fence.forget();
    fence.external = isTemporaryImport("fence", info) ? (fence.external ?? "temporary") : "permanent";
  }),
  ...payloadHandlers(["vkGetFenceFdKHR", "vkGetFenceWin32HandleKHR"], fenceOf, (fence, info) => {
    if (fence.pending) fence.observe();
    if (copiesPayload("fence", info)) fence.reset();
    else fence.external = "permanent";
  }),
};
