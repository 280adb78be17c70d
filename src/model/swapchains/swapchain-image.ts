import { enumType } from "../../vulkan/types.js";
import type { Acquire } from "./acquire.js";
import type { CallRecord } from "../call-record.js";
import type { Image } from "../images/image.js";
import type { Model } from "../model.js";
import type { Present } from "./present.js";
import type { Swapchain } from "./swapchain.js";
import { Uses, type Work } from "../queues/work.js";

const UNDEFINED = enumType("VkImageLayout").value("VK_IMAGE_LAYOUT_UNDEFINED");

/** One index of a swapchain: who holds it, its layout, and the work on it. */
export class SwapchainImage {
  acquired: boolean | undefined;
  everAcquired: boolean | undefined;
  /** The acquire by which the application holds it. */
  acquire: Acquire | null = null;
  lastPresent: Present | null = null;
  /** Since the last acquire. */
  lastSubmit: Work | null = null;
  /** The recorded command that gave it its layout. */
  layoutSetBy: CallRecord | null = null;
  readonly uses = new Uses();
  private knownLayout: number | undefined;
  /** Its own handle, and images that the application bound to its memory. */
  private handles: Image[] = [];

  constructor(
    private readonly model: Model,
    readonly swapchain: Swapchain,
    readonly index: number,
    fresh: boolean,
  ) {
    if (!fresh) return;
    this.acquired = this.everAcquired = false;
    this.knownLayout = UNDEFINED;
  }

  /** When all submitted work is done. A fragment that never names the image can hide its transitions. */
  get layout(): number | undefined {
    return this.model.whole || this.handles.length > 0 || this.layoutSetBy ? this.knownLayout : undefined;
  }

  get pendingWork(): Work | null {
    return this.uses.pending;
  }

  setLayout(layout: number | undefined, by: CallRecord | null): void {
    this.knownLayout = layout;
    this.layoutSetBy = by;
  }

  bind(image: Image): void {
    if (this.handles.includes(image)) return;
    this.handles = [...this.handles.filter((other) => other.valid), image];
    image.slots = [...image.slots.filter(({ swapchain }) => swapchain.valid), this];
    image.bindsTo = this.swapchain;
    // A driver may hand an old swapchain's image to its successor, in whatever layout it was left.
    if (image.slots.length > 1 && !this.layoutSetBy && this.swapchain.sharedWith.length < 2)
      this.knownLayout = undefined;
  }

  /** The application has given it back, by a present or a release. */
  release(): void {
    this.acquired = false;
    this.acquire = null;
  }

  forget(): void {
    this.acquired = undefined;
    this.everAcquired ||= undefined;
    this.acquire = this.lastSubmit = null;
    this.lastPresent?.finish();
    this.setLayout(undefined, null);
  }

  /** Its handle goes with it, unless another swapchain has it too. */
  destroy(): void {
    for (const image of this.handles)
      if (image.presentable && !image.slots.some(({ swapchain }) => swapchain.valid)) this.model.images.destroy(image);
    this.forget();
    this.lastPresent = null;
    this.handles = [];
  }

  toString(): string {
    const name = this.handles[0]?.name;
    return `image ${this.index}${name ? ` "${name}"` : ""}`;
  }
}
