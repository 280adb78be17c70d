import type { CallRecord } from "../call-record.js";
import type { CommandBuffer } from "./command-buffer.js";
import type { Image } from "./image.js";
import type { ImageAccess } from "./recording.js";
import type { Submission } from "../queues/submission.js";
import type { SwapchainImage } from "../swapchains/swapchain-image.js";
import type { Work } from "../queues/work.js";

/** What a command buffer in the current submit does to one image of a swapchain. */
export class ImageUse {
  readonly image: Image;
  readonly recordedBy: CallRecord;
  readonly touches: boolean;
  readonly modifies: boolean;
  readonly transitions: boolean;

  constructor(
    private readonly submission: Submission,
    private readonly work: Work,
    readonly commandBuffer: CommandBuffer,
    private readonly access: ImageAccess,
  ) {
    this.image = access.image;
    this.recordedBy = access.call;
    this.touches = access.touches;
    this.modifies = access.modifies;
    this.transitions = access.transitions;
  }

  get slot(): SwapchainImage | null {
    return this.image.slot;
  }

  get acquireWaited(): boolean | undefined {
    return this.submission.hasWaitedFor(this.slot?.acquire, this.work);
  }

  /** @param outOfOrder Earlier work is waiting for a signal, and so may execute after this. */
  apply(outOfOrder: boolean): void {
    const { access, image, work } = this;
    image.usedBy(work);
    access.view?.usedBy(work);
    for (const slot of image.sharedSlots) {
      const overtakes = outOfOrder && (slot.pendingWork?.queue ?? work.queue) !== work.queue;
      slot.uses.add(work);
      if (access.touches) slot.lastSubmit = work;
      if (access.transitions) slot.setLayout(overtakes ? undefined : access.layout, access.call);
    }
  }
}
