import type { Struct } from "../../vulkan/values.js";
import { asList, asNumber, asStruct } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Fence } from "../sync/fence.js";
import type { Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import { VK_SUBOPTIMAL, VK_SUCCESS } from "../results.js";
import type { Semaphore } from "../sync/semaphore.js";
import type { SwapchainImage } from "./swapchain-image.js";
import type { Work } from "../queues/work.js";

/** A successful acquire. The presentation engine may read the image until its semaphore or fence is signalled. */
export class Acquire {
  /** A wait on its semaphore has been submitted, or the host has seen its fence. */
  waited = false;
  /** The host has seen its fence. */
  complete = false;
  /** Null for vkAcquireNextImageKHR, which takes none. */
  deviceMask: number | null | undefined = null;

  constructor(
    readonly call: CallRecord,
    readonly semaphore: Semaphore | null,
    readonly fence: Fence | null,
    /** The image's last present, which is over by the time this signals. */
    readonly previousPresent: Work | null,
  ) {}

  observe(): void {
    this.waited = this.complete = true;
    if (this.fence) this.previousPresent?.queue.awaited(this.previousPresent, this.fence);
  }
}

/** Getting a presented image back shows that its present, and those of retired predecessors, are done. */
function takeBack({ lastPresent, swapchain }: SwapchainImage): void {
  if (!lastPresent) return;
  lastPresent.finish();
  for (const { history } of swapchain.predecessors) history.doneThrough = history.count;
  swapchain.predecessors.length = 0;
}

function acquire(model: Model, info: Struct | undefined, index: number | undefined): void {
  if (model.isMadeUp) return;
  const { call } = model;
  const swapchain = model.swapchains.get(info?.swapchain);
  const semaphore = model.semaphores.get(info?.semaphore);
  const fence = model.fences.get(info?.fence);
  if (swapchain?.surface) swapchain.surface.lastUse = call;
  swapchain?.noteResult(call.result);
  if (call.result !== undefined && call.result !== VK_SUCCESS && call.result !== VK_SUBOPTIMAL) {
    if (semaphore) semaphore.failedAcquire = call;
    return;
  }
  if (call.result === undefined || swapchain === undefined || semaphore === undefined || fence === undefined)
    return model.forgetWork();

  const image = index === undefined ? undefined : swapchain?.image(index);
  const acquired = new Acquire(call, semaphore, fence, image?.lastPresent?.work ?? null);
  if (call.command === "vkAcquireNextImage2KHR") acquired.deviceMask = asNumber(info?.deviceMask);
  // An external payload is waited on unseen. Having nothing to wait on is a mistake of its own.
  acquired.waited = semaphore ? semaphore.external || semaphore.isTimeline === true : !fence;
  if (semaphore && !semaphore.isTimeline) {
    semaphore.payload = { signal: acquired, lastWait: null, imported: false };
    semaphore.presents = [];
    semaphore.failedAcquire = null;
  }
  fence?.attach(acquired);
  if (swapchain) swapchain.retired ??= false;
  if (!image) return swapchain?.forgetImages();
  takeBack(image);
  image.acquired = image.everAcquired = true;
  image.acquire = acquired;
  image.swapchain.lastAcquired = image;
  image.lastSubmit = null;
}

export const ACQUIRE_HANDLERS: Handlers = {
  vkAcquireNextImageKHR: (model, args) => acquire(model, args, asNumber(args.pImageIndex)),
  vkAcquireNextImage2KHR: (model, args) => acquire(model, asStruct(args.pAcquireInfo), asNumber(args.pImageIndex)),
  vkReleaseSwapchainImagesKHR(model, args) {
    const info = asStruct(args.pReleaseInfo);
    const swapchain = model.swapchains.get(info?.swapchain);
    for (const index of asList(info?.pImageIndices) ?? [undefined]) {
      if (typeof index !== "number" || model.call.failed) swapchain?.forgetImages();
      else swapchain?.image(index).release();
    }
  },
};
