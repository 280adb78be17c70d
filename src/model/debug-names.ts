import { enumType } from "../vulkan/types.js";
import type { Value } from "../vulkan/values.js";
import { asNumber, asStruct } from "./args.js";
import type { Handlers } from "./handlers.js";
import type { Model } from "./model.js";

/** Longer names are cut, so that a trace cannot fill memory or a report with them. */
const MAX_NAME_LENGTH = 256;

function setName(model: Model, typeEnum: string, type: Value, handle: Value, name: Value): void {
  // VK_OBJECT_TYPE_SWAPCHAIN_KHR and VK_DEBUG_REPORT_OBJECT_TYPE_SWAPCHAIN_KHR_EXT both spell VkSwapchainKHR.
  const spelling = enumType(typeEnum)
    .nameOf(asNumber(type) ?? 0)
    ?.replace(/^.*OBJECT_TYPE_|_EXT$|_/g, "");
  for (const [handleType, registry] of model.registries) {
    const object = handleType.slice(2).toUpperCase() === spelling && registry.get(handle);
    if (object) object.name = typeof name === "string" && name !== "" ? name.slice(0, MAX_NAME_LENGTH) : null;
  }
}

export const DEBUG_NAME_HANDLERS: Handlers = {
  vkSetDebugUtilsObjectNameEXT(model, args) {
    const info = asStruct(args.pNameInfo);
    setName(model, "VkObjectType", info?.objectType, info?.objectHandle, info?.pObjectName);
  },
  vkDebugMarkerSetObjectNameEXT(model, args) {
    const info = asStruct(args.pNameInfo);
    setName(model, "VkDebugReportObjectTypeEXT", info?.objectType, info?.object, info?.pObjectName);
  },
};
