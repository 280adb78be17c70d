import { enumType } from "../../vulkan/types.js";
import type { Struct } from "../../vulkan/values.js";
import { hasBit } from "../args.js";
import { forEach, type Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import type { VulkanObject } from "../object.js";

const SYNC_FD = {
  semaphore: enumType("VkExternalSemaphoreHandleTypeFlagBits").value("VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT"),
  fence: enumType("VkExternalFenceHandleTypeFlagBits").value("VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT"),
};
// The same bit for fences.
const TEMPORARY = enumType("VkSemaphoreImportFlagBits").value("VK_SEMAPHORE_IMPORT_TEMPORARY_BIT");

/** A sync fd copies the payload; every other handle type shares it for good. */
export function copiesPayload(kind: keyof typeof SYNC_FD, info: Struct | undefined): boolean {
  return info?.handleType === SYNC_FD[kind];
}

export function isTemporaryImport(kind: keyof typeof SYNC_FD, info: Struct | undefined): boolean {
  return copiesPayload(kind, info) || hasBit(info?.flags, TEMPORARY) === true;
}

/** Handles import or export commands. `apply` is called only for one that succeeded on an object that the trace shows. */
export function payloadHandlers<T extends VulkanObject>(
  commands: string[],
  objectOf: (model: Model, info: Struct | undefined) => T | null | undefined,
  apply: (object: T, info: Struct | undefined) => void,
): Handlers {
  return forEach(commands, (model, args) => {
    // Each takes one struct.
    const info = Object.values(args).find((value): value is Struct => typeof value === "object" && value !== null);
    const object = objectOf(model, info);
    if (object === undefined) model.forgetWork();
    else if (object && !model.call.failed) apply(object, info);
  });
}
