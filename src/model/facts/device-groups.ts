import type { Acquire } from "../swapchains/acquire.js";
import type { PresentCapabilities } from "../devices/device-group.js";
import type { Device } from "../devices/device.js";
import { factsOf } from "./declare.js";

const QUERY = "vkGetDeviceGroupPresentCapabilitiesKHR for {}";

export const DEVICE_GROUP_FACTS = [
  factsOf<Device>("VkDevice", "", {
    physicalDevices: ["VkPhysicalDevice[]", "The members of its device group.", "vkCreateDevice for {}"],
    presentCapabilities: ["PresentCapabilities", "Which of them can present whose images."],
  }),
  factsOf<PresentCapabilities>("PresentCapabilities", "How the physical devices of a group can present.", {
    masks: ["int[]", "For each physical device, the mask of those whose images it can present.", QUERY],
    presenters: ["int", "The mask of the physical devices that have a presentation engine.", QUERY],
    call: ["Call", "The query, or null."],
  }),
  factsOf<Acquire>("Acquire", "", {
    deviceMask: ["int", "Its device mask; null for `vkAcquireNextImageKHR`.", "deviceMask of the acquire"],
  }),
];
