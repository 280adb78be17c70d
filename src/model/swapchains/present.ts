import type { Integer } from "../../vulkan/integer.js";
import { findLink, type Struct, type Value } from "../../vulkan/values.js";
import { asInteger, asList, asNumber, asStruct } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Fence } from "../sync/fence.js";
import type { Model } from "../model.js";
import * as results from "../results.js";
import type { SwapchainImage } from "./swapchain-image.js";
import type { Swapchain } from "./swapchain.js";
import { Work } from "../queues/work.js";

/** With these the image goes back to the presentation engine, shown or not. */
export const TAKES_IMAGE = new Set([
  results.VK_SUCCESS,
  results.VK_SUBOPTIMAL,
  results.VK_ERROR_OUT_OF_DATE,
  results.VK_ERROR_SURFACE_LOST,
  results.VK_ERROR_FULL_SCREEN_LOST,
]);

/** The entry of a chained struct's array: null if either is absent. */
function chained(info: Struct, struct: string, member: string, at: number): Value {
  const link = findLink(info, struct);
  const list = link && asList(link[member]);
  return list && (at < list.length ? list[at] : null);
}

/** One swapchain's part of a vkQueuePresentKHR. */
export class Present {
  readonly call: CallRecord;
  readonly image: SwapchainImage | undefined;
  readonly result: number | undefined;
  /** Unknown where `result` may be that of another swapchain of the call. */
  readonly ownResult: number | undefined;
  /** 0 if it has none. */
  readonly id: Integer | undefined;
  readonly fence: Fence | null | undefined;
  /** Null if it does not switch the mode. */
  readonly newMode: number | null | undefined;
  /** Its place among the swapchain's presents, from 1. */
  serial = 0;
  /** The host has seen its own fence signalled. */
  fenceWaited = false;
  private finished = false;

  constructor(
    private readonly model: Model,
    readonly work: Work,
    readonly swapchain: Swapchain,
    info: Struct,
    /** Its index in `pSwapchains`. */
    readonly position: number,
  ) {
    this.call = model.call;
    const index = asNumber(asList(info.pImageIndices)?.[position]);
    this.image = index === undefined ? undefined : swapchain.image(index);
    const alone = asList(info.pSwapchains)?.length === 1;
    // The call's result is the worst of its swapchains', so it speaks for each only where all took their image.
    const overall = alone || this.call.result !== results.VK_ERROR_TIMING_QUEUE_FULL ? this.call.result : undefined;
    const own = alone ? overall : asNumber(asList(info.pResults)?.[position]);
    this.result = own ?? overall;
    this.ownResult = own ?? (overall === results.VK_SUCCESS ? overall : undefined);
    const id =
      chained(info, "VkPresentId2KHR", "pPresentIds", position) ||
      chained(info, "VkPresentIdKHR", "pPresentIds", position);
    this.id = id === null ? 0 : asInteger(id);
    const fence = chained(info, "VkSwapchainPresentFenceInfoKHR", "pFences", position);
    this.fence = fence === null ? null : model.fences.get(fence);
    const mode = chained(info, "VkSwapchainPresentModeInfoKHR", "pPresentModes", position);
    this.newMode = mode === null ? null : asNumber(mode);
  }

  get acquireCall(): CallRecord | null {
    const { image, swapchain } = this;
    return (image && (image.acquire?.call ?? swapchain.heldAtDestroy.get(image.index))) ?? null;
  }

  get mode(): number | undefined {
    return this.newMode === null ? this.swapchain.presentMode : this.newMode;
  }

  /** It has let go of its wait semaphores. A fence on later work does not show this. */
  get done(): boolean {
    const { work, swapchain } = this;
    return (
      this.finished ||
      !swapchain.valid ||
      this.serial <= swapchain.history.doneThrough ||
      work.serial <= work.queue.presentsDone
    );
  }

  // `acquireWaited` and `ordered` hold only while this present is the current call.

  get acquireWaited(): boolean | undefined {
    return this.model.submission.hasWaitedFor(this.image?.acquire, this.work);
  }

  /** A semaphore or a host wait puts it after the last work on its image. */
  get ordered(): boolean | undefined {
    const submit = this.image?.lastSubmit;
    if (!submit || submit.complete) return true;
    const { waits } = this.model.submission;
    if (submit.precedes([...this.work.queue.presentsFollow, ...signalsOf(this.model)])) return true;
    return waits.some((wait) => wait.signaled !== true) ? undefined : false;
  }

  finish(): void {
    this.finished = true;
  }

  /** The host has seen it shown, and so the swapchain's earlier presents too. */
  observe(): void {
    const { history } = this.swapchain;
    history.doneThrough = Math.max(history.doneThrough, this.serial);
    this.work.queue.awaited(this.work, this.fenceWaited && this.fence ? this.fence : this.swapchain);
  }

  observeFence(): void {
    this.fenceWaited = true;
    this.observe();
  }

  apply(): void {
    const { swapchain, image, result } = this;
    swapchain.noteResult(result);
    // A full timing queue drops the present, and the retry may have the same id.
    if (result !== results.VK_ERROR_TIMING_QUEUE_FULL) swapchain.history.add(this);
    this.work.fence ??= this.fence ?? null;
    this.fence?.attach(this.work, this);
    if (result === undefined || !image) {
      this.finish();
      return swapchain.forgetImages();
    }
    if (!TAKES_IMAGE.has(result)) {
      this.finish();
      return this.work.observe();
    }
    swapchain.presentMode = this.mode;
    image.uses.add(this.work);
    image.lastPresent = this;
    if (swapchain.hasSharedPresentMode === false) image.release();
    else if (swapchain.hasSharedPresentMode === undefined) image.acquired = undefined;
    // Only a present fence can tell when the present of a shared image is done, so without them nothing is asked.
    if (swapchain.hasSharedPresentMode && !swapchain.device?.hasSwapchainMaintenance) this.finish();
    if (swapchain.retired) this.handOver();
  }

  /** A retired swapchain gets no image back, so its newest successor has to show that this is done. */
  private handOver(): void {
    let heir = this.swapchain.successor;
    while (heir?.successor) heir = heir.successor;
    if (!heir?.valid) this.finish();
    else if (!heir.predecessors.includes(this.swapchain)) heir.predecessors.push(this.swapchain);
  }

  toString(): string {
    return String(this.work);
  }
}

/** The work that signals the current call's wait semaphores. */
export function signalsOf(model: Model): Work[] {
  return model.submission.waits.flatMap(({ before }) => (before.signal instanceof Work ? [before.signal] : []));
}

export function presentsOf(model: Model): Present[] {
  const info = asStruct(model.args.pPresentInfo);
  const work = info && model.submission.works[0];
  const presents: Present[] = [];
  asList(info?.pSwapchains)?.forEach((handle, position) => {
    const swapchain = model.swapchains.get(handle);
    if (info && work && swapchain) presents.push(new Present(model, work, swapchain, info, position));
  });
  return presents;
}
