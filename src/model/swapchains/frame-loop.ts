import type { CallRecord } from "../call-record.js";
import type { VulkanObject } from "../object.js";

/** The application's frames. One may present to several windows: it ends when a window is presented to again. */
export class FrameLoop {
  /** The current frame has had an idle wait. */
  idled = false;
  /** It has created or destroyed a swapchain. */
  recreated = false;
  /** How many frames in a row before it had an idle wait. One with a recreation neither counts nor ends the run. */
  idleFrames = 0;
  idleSince: CallRecord | null = null;
  /** Waits before the first acquire or present are part of loading. */
  private running = false;
  private readonly windows = new Set<VulkanObject>();

  noteAcquire(): void {
    this.running = true;
  }

  noteIdle(call: CallRecord): void {
    if (!this.running) return;
    if (this.idleFrames === 0 && !this.idled) this.idleSince = call;
    this.idled = true;
  }

  noteRecreation(): void {
    this.recreated ||= this.running;
    // A window that comes back with a new surface would otherwise never end a frame.
    for (const window of this.windows) if (!window.valid) this.windows.delete(window);
  }

  notePresent(window: VulkanObject): void {
    this.running = true;
    if (this.windows.size === 0 || this.windows.has(window)) {
      if (!this.recreated) this.idleFrames = this.idled ? this.idleFrames + 1 : 0;
      this.idled = this.recreated = false;
      this.windows.clear();
    }
    this.windows.add(window);
  }
}
