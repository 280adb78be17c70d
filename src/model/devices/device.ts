import { findLink, linksOf } from "../../vulkan/values.js";
import { asList, asNumber, asStruct, asStructs, openUnless, type OpenList } from "../args.js";
import type { CallRecord } from "../call-record.js";
import { PresentCapabilities } from "./device-group.js";
import type { Handlers } from "../handlers.js";
import { Configured } from "./instance.js";
import type { VulkanObject } from "../object.js";
import type { PhysicalDevice } from "./physical-device.js";

export class Device extends Configured {
  readonly noun = "device";
  lost: CallRecord | null = null;
  readonly presentCapabilities = new PresentCapabilities(this);
  private features: Set<string> | undefined;

  get physicalDevice(): PhysicalDevice | undefined {
    return this.parent as PhysicalDevice | undefined;
  }

  /** By member name, in whichever struct enabled it. */
  hasFeature(name: string): boolean | undefined {
    if (!this.createInfo) return undefined;
    this.features ??= new Set(
      [asStruct(this.createInfo.pEnabledFeatures), ...linksOf(this.createInfo)]
        .flatMap((struct) => Object.entries(asStruct(struct?.features) ?? struct ?? {}))
        .flatMap(([member, value]) => (value === true ? [member] : [])),
    );
    return this.features.has(name) || (this.chainIsKnown ? false : undefined);
  }

  /** The extension, in either spelling; it changes what an idle wait proves. */
  get hasSwapchainMaintenance(): boolean | undefined {
    return this.hasExtension("VK_KHR_swapchain_maintenance1") || this.hasExtension("VK_EXT_swapchain_maintenance1");
  }

  get queueFamilies(): OpenList<number> | undefined {
    return asStructs(this.createInfo?.pQueueCreateInfos)?.map((queues) => asNumber(queues?.queueFamilyIndex));
  }

  get physicalDeviceCount(): number | undefined {
    const group = findLink(this.createInfo, "VkDeviceGroupDeviceCreateInfo");
    const count = group === null ? 1 : asNumber(group?.physicalDeviceCount);
    return count === 0 ? 1 : count;
  }

  get physicalDevices(): OpenList<PhysicalDevice> {
    const group = findLink(this.createInfo, "VkDeviceGroupDeviceCreateInfo");
    const handles = group === null ? [] : (asList(group?.pPhysicalDevices) ?? [undefined]);
    if (handles.length === 0) return [this.physicalDevice];
    return handles.map((handle) => this.model.physicalDevices.get(handle) ?? undefined);
  }

  get children(): OpenList<VulkanObject> {
    const { model } = this;
    // A fragment tends to leave out the teardown of everything but its subject.
    const others = model.whole
      ? [
          model.semaphores,
          model.fences,
          model.imageViews,
          model.framebuffers,
          model.renderPasses,
          model.commandPools,
          model.images,
        ]
      : [];
    const children = [model.swapchains, ...others].flatMap((registry): VulkanObject[] => registry.childrenOf(this));
    return openUnless(
      model.whole,
      children.filter(({ created }) => created && model.isSinceLastGap(created)),
    );
  }

  override destroy(): void {
    super.destroy();
    // A leak is one mistake: it must not also block the window, or outlive the surface.
    for (const swapchain of this.model.swapchains.childrenOf(this)) swapchain.leaveSurface();
    for (const queue of this.model.queues.childrenOf(this)) this.model.queues.destroy(queue);
  }
}

export const DEVICE_HANDLERS: Handlers = {
  vkCreateDevice(model, args) {
    const device = model.devices.create(args.pDevice, model.physicalDevice);
    if (device) device.createInfo = asStruct(args.pCreateInfo);
  },
  vkDestroyDevice(model) {
    model.devices.destroy(model.device);
  },
};
