import { enumType } from "./types.js";

/** The flags of a swapchain that carry over to its images. */
const CARRIED = [
  ["SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR", "SPLIT_INSTANCE_BIND_REGIONS_BIT"],
  ["PROTECTED_BIT_KHR", "PROTECTED_BIT"],
  ["MUTABLE_FORMAT_BIT_KHR", "MUTABLE_FORMAT_BIT"],
  ["MUTABLE_FORMAT_BIT_KHR", "EXTENDED_USAGE_BIT"],
  ["MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT", "MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT"],
];

export function impliedImageFlags(swapchainFlags: number): number {
  const [ofSwapchain, ofImage] = [enumType("VkSwapchainCreateFlagBitsKHR"), enumType("VkImageCreateFlagBits")];
  let flags = 0;
  for (const [from, to] of CARRIED)
    if (swapchainFlags & ofSwapchain.value(`VK_SWAPCHAIN_CREATE_${from}`))
      flags |= ofImage.value(`VK_IMAGE_CREATE_${to}`);
  return flags;
}
