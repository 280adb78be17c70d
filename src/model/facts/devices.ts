import type { Device } from "../devices/device.js";
import type { Instance } from "../devices/instance.js";
import type { PhysicalDevice } from "../devices/physical-device.js";
import type { Queue } from "../queues/queue.js";
import { factsOf } from "./declare.js";

const INSTANCE = "vkCreateInstance for {}";
const DEVICE = "vkCreateDevice for {}";
const FAMILIES = "the count from vkGetPhysicalDeviceQueueFamilyProperties for {}";

export const DEVICE_FACTS = [
  factsOf<Instance>("VkInstance", "An instance.", {
    createInfo: ["VkInstanceCreateInfo", "What it was created with.", INSTANCE],
    apiVersion: ["int", "The version that the application asked for.", INSTANCE],
    hasExtension: ["(name: string) bool", "The extension is enabled.", INSTANCE],
    children: ["Object[]", "Its undestroyed devices and surfaces.", "a trace of the whole life of {}"],
  }),
  factsOf<PhysicalDevice>("VkPhysicalDevice", "A physical device.", {
    properties: ["VkPhysicalDeviceProperties", "Its properties and limits.", "vkGetPhysicalDeviceProperties for {}"],
    maxTimelineSemaphoreValueDifference: [
      "int",
      "That limit.",
      "vkGetPhysicalDeviceProperties2 with VkPhysicalDeviceTimelineSemaphoreProperties for {}",
    ],
    supportsExtension: [
      "(name: string) bool",
      "It offers the device extension.",
      "vkEnumerateDeviceExtensionProperties for {}",
    ],
    queueFamilyCount: ["int", "How many queue families it has.", FAMILIES],
    hasQueueFamily: ["(index: int) bool", "It has that queue family.", FAMILIES],
  }),
  factsOf<Device>("VkDevice", "A logical device.", {
    createInfo: ["VkDeviceCreateInfo", "What it was created with.", DEVICE],
    hasExtension: ["(name: string) bool", "The extension is enabled.", DEVICE],
    hasFeature: ["(name: string) bool", "The feature with that member name is enabled, in any struct.", DEVICE],
    hasSwapchainMaintenance: ["bool", "The KHR or EXT `swapchain_maintenance1` extension is enabled.", DEVICE],
    queueFamilies: ["int[]", "The families that it has queues of.", DEVICE],
    physicalDeviceCount: ["int", "The size of its device group.", DEVICE],
    lost: ["Call", "The first call that returned `VK_ERROR_DEVICE_LOST`, or null."],
    children: [
      "Object[]",
      "Its undestroyed swapchains; in a whole trace also the other objects that the model follows.",
      "a trace of the whole life of {}",
    ],
  }),
  factsOf<Queue>("VkQueue", "A queue.", {
    family: ["int", "Its queue family.", "vkGetDeviceQueue for {}"],
    lastHostWait: ["HostWait", "The last call that showed the host how far it had come, or null."],
  }),
];
