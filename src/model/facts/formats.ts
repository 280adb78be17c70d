import type { FormatSupport, ImageQuery } from "../devices/format-support.js";
import type { PhysicalDevice } from "../devices/physical-device.js";
import { factsOf } from "./declare.js";

export const FORMAT_FACTS = [
  factsOf<PhysicalDevice>("VkPhysicalDevice", "", {
    format: ["(format: VkFormat) FormatSupport", "What it has said about that format."],
  }),
  factsOf<FormatSupport>("FormatSupport", "The answers about one format, for 2D images with optimal tiling.", {
    usageWithoutFeature: [
      "(usage: VkImageUsageFlags) VkImageUsageFlags",
      "The part of that usage for which the format lacks a feature.",
      "vkGetPhysicalDeviceFormatProperties for the format",
    ],
    featuresCall: ["Call", "The query for its features, or null."],
    imageQueries: ["ImageQuery[]", "The image format queries that the trace shows."],
  }),
  factsOf<ImageQuery>("ImageQuery", "An answer of `vkGetPhysicalDeviceImageFormatProperties`.", {
    call: ["Call", "The query."],
    usage: ["VkImageUsageFlags", "The usage that it asked about."],
    flags: ["VkImageCreateFlags", "The flags that it asked about."],
    supported: ["bool", "Such images are supported."],
    limits: ["VkImageFormatProperties", "Their limits, if they are.", "the output of the query"],
  }),
];
