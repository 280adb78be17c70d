import { enumType } from "../../vulkan/types.js";
import type { Struct } from "../../vulkan/values.js";
import { hasBit } from "../args.js";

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

/** The one struct that an import or export command takes. */
export function infoOf(args: Struct): Struct | undefined {
  return Object.values(args).find((value): value is Struct => typeof value === "object" && value !== null);
}
