import { asNumber, asStruct } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Device } from "../devices/device.js";
import { forEach, type Handlers } from "../handlers.js";
import { VulkanObject } from "../object.js";
import type { Work } from "./work.js";

/** Older work counts as complete, which keeps memory flat for a program that never waits. */
const MAX_PENDING = 4096;

/** A call by which the host learnt how far a queue had come. */
export interface HostWait {
  call: CallRecord;
  /** The fence, semaphore, swapchain, queue or device. */
  target: VulkanObject;
}

export class Queue extends VulkanObject {
  readonly noun = "queue";
  family: number | undefined;
  flags: number | undefined;
  /** Oldest first. */
  readonly pending: Work[] = [];
  // The `serial` of the last work that was submitted, and of the last that the host saw complete.
  submitted = 0;
  completed = 0;
  /** Presents up to here have let go of their wait semaphores. */
  presentsDone = 0;
  lastHostWait: HostWait | null = null;
  /** The work whose semaphores the last present waited for; later presents come after it too. */
  presentsFollow: Work[] = [];

  get device(): Device | undefined {
    return this.parent as Device | undefined;
  }

  enqueue(work: Work): void {
    this.pending.push(work);
    this.submitted = work.serial;
    if (this.pending.length > MAX_PENDING) this.pending[0]?.observe();
  }

  /** The current call waited on `target`, and so saw `work` complete. */
  awaited(work: Work | undefined, target: VulkanObject): void {
    work?.observe();
    this.lastHostWait = { call: this.model.call, target };
  }

  idle(target: Queue | Device): void {
    this.awaited(this.pending.at(-1), target);
    // With swapchain maintenance, present fences are the proof that the spec asks for.
    if (!this.device?.hasSwapchainMaintenance) this.presentsDone = this.submitted;
  }

  override forget(): void {
    this.pending.at(-1)?.observe();
    this.presentsDone = this.submitted;
  }

  override destroy(): void {
    super.destroy();
    this.forget();
  }
}

export const QUEUE_HANDLERS: Handlers = {
  ...forEach(["vkGetDeviceQueue", "vkGetDeviceQueue2"], (model, args) => {
    const queue = args.pQueue === 0 ? undefined : model.queues.retrieve(args.pQueue, model.device);
    if (!queue) return;
    const info = asStruct(args.pQueueInfo);
    queue.family = asNumber((info ?? args).queueFamilyIndex);
    queue.flags = info ? asNumber(info.flags) : 0;
  }),
  vkQueueWaitIdle(model, args) {
    const queue = model.queues.get(args.queue);
    if (queue === undefined) model.forgetWork();
    else if (!model.call.failed) queue?.idle(queue);
  },
  vkDeviceWaitIdle(model) {
    const { device } = model;
    if (!device) model.forgetWork();
    else if (!model.call.failed)
      for (const queue of model.queues.live()) if ((queue.device ?? device) === device) queue.idle(device);
  },
};
