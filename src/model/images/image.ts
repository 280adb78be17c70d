import type { Integer } from "../../vulkan/integer.js";
import { findLink, type Struct } from "../../vulkan/values.js";
import { asInteger, asNumber, asStruct, asStructs } from "../args.js";
import type { Handlers } from "../handlers.js";
import { VulkanObject } from "../object.js";
import type { SwapchainImage } from "../swapchains/swapchain-image.js";
import type { Swapchain } from "../swapchains/swapchain.js";
import { Uses, type Work } from "../queues/work.js";

/** An image or a view. Work is followed only on those of a swapchain. */
abstract class Resource extends VulkanObject {
  private uses: Uses | undefined;

  get pendingWork(): Work | null {
    return this.uses?.pending ?? null;
  }

  usedBy(work: Work): void {
    (this.uses ??= new Uses()).add(work);
  }
}

export class Image extends Resource {
  readonly noun = "image";
  /** It came from vkGetSwapchainImagesKHR. */
  presentable: boolean | undefined;
  /** The swapchain that it came from, or that vkCreateImage named; null for an ordinary image. */
  bindsTo: Swapchain | null | undefined;
  /** More than one if swapchains share it, or a successor was given the same handle. */
  slots: SwapchainImage[] = [];

  get swapchain(): Swapchain | null | undefined {
    return this.slot?.swapchain ?? this.bindsTo;
  }

  /** Of the swapchains that have it, the one that the application is drawing for. */
  get slot(): SwapchainImage | null {
    const { slots } = this;
    if (slots.length < 2) return slots[0] ?? null;
    return (
      slots.findLast(({ acquired }) => acquired) ??
      slots.findLast(({ swapchain }) => swapchain.valid) ??
      slots[0] ??
      null
    );
  }

  /** The same image in each live swapchain that shares it. */
  get sharedSlots(): SwapchainImage[] {
    const { slot } = this;
    if (!slot) return [];
    if (slot.swapchain.sharedWith.length < 2) return [slot];
    return slot.swapchain.sharedWith
      .filter((sibling) => sibling.valid)
      .map((sibling) => this.slots.find(({ swapchain }) => swapchain === sibling) ?? sibling.image(slot.index));
  }
}

export class ImageView extends Resource {
  readonly noun = "image view";
  image: Image | undefined;
  /** Kept only for views of a swapchain's images. */
  createInfo: Struct | undefined;

  get usage(): Integer | undefined {
    const wide = findLink(this.createInfo, "VkImageViewUsage2CreateInfoKHR");
    const own = wide === null ? findLink(this.createInfo, "VkImageViewUsageCreateInfo") : wide;
    return own === null ? this.image?.swapchain?.imageUsage : asInteger(own?.usage);
  }
}

export const IMAGE_HANDLERS: Handlers = {
  vkCreateImage(model, args) {
    const image = model.images.create(args.pImage, model.device);
    if (!image) return;
    const link = findLink(asStruct(args.pCreateInfo), "VkImageSwapchainCreateInfoKHR");
    const swapchain = link && model.swapchains.get(link.swapchain);
    image.presentable = false;
    image.bindsTo = link && swapchain === null && !model.swapchains.nullIsNull ? undefined : swapchain;
  },
  vkDestroyImage(model, args) {
    // A swapchain's image is not the application's to destroy, so it lives on.
    const image = model.images.get(args.image);
    if (!image?.presentable) model.images.destroy(image);
  },
  vkBindImageMemory2(model, args) {
    for (const info of model.call.failed ? [] : (asStructs(args.pBindInfos) ?? [])) {
      const link = findLink(info, "VkBindImageMemorySwapchainInfoKHR");
      const index = asNumber(link?.imageIndex);
      const image = link && model.images.get(info?.image);
      if (image && index !== undefined) model.swapchains.get(link.swapchain)?.image(index).bind(image);
    }
  },
  vkCreateImageView(model, args) {
    const view = model.imageViews.create(args.pView, model.device);
    if (!view) return;
    const createInfo = asStruct(args.pCreateInfo);
    view.image = model.images.get(createInfo?.image) ?? undefined;
    if (view.image?.swapchain !== null) view.createInfo = createInfo;
  },
  vkDestroyImageView(model, args) {
    model.imageViews.destroy(model.imageViews.get(args.imageView));
  },
  vkTransitionImageLayout(model, args) {
    for (const transition of model.call.failed ? [] : (asStructs(args.pTransitions) ?? []))
      for (const slot of model.images.get(transition?.image)?.sharedSlots ?? [])
        slot.setLayout(asNumber(transition?.newLayout), model.call);
  },
};
