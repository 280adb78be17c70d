// The commands by which the host makes, waits on, signals and shares semaphores.
import { enumType } from "../../vulkan/types.js";
import { findLink, type Struct, type Value } from "../../vulkan/values.js";
import { asInteger, asList, asStruct, hasBit } from "../args.js";
import { copiesPayload, isTemporaryImport, payloadHandlers } from "./external.js";
import type { Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import { UNKNOWN_PAYLOAD, type Semaphore } from "./semaphore.js";
import { Work } from "../queues/work.js";

const TIMELINE = enumType("VkSemaphoreType").value("VK_SEMAPHORE_TYPE_TIMELINE");
const WAIT_ANY = enumType("VkSemaphoreWaitFlagBits").value("VK_SEMAPHORE_WAIT_ANY_BIT");

function withValue(model: Model, handle: Value, value: Value, action: "observe" | "signalFromHost"): void {
  const semaphore = model.semaphores.get(handle);
  const integer = asInteger(value);
  if (semaphore === undefined || integer === undefined) model.forgetWork();
  else if (semaphore && semaphore.isTimeline !== false) semaphore[action](integer);
}

const semaphoreOf = (model: Model, info: Struct | undefined): Semaphore | null | undefined =>
  model.semaphores.get(info?.semaphore);

export const SEMAPHORE_HANDLERS: Handlers = {
  vkCreateSemaphore(model, args) {
    const semaphore = model.semaphores.create(args.pSemaphore, model.device);
    if (!semaphore) return;
    const type = findLink(asStruct(args.pCreateInfo), "VkSemaphoreTypeCreateInfo");
    semaphore.isTimeline =
      type === null ? false : type?.semaphoreType === undefined ? undefined : type.semaphoreType === TIMELINE;
    if (semaphore.isTimeline) semaphore.signalFromHost(asInteger(type?.initialValue) ?? 0);
    else if (!model.call.snapshot) semaphore.payload = { ...UNKNOWN_PAYLOAD, signal: null };
  },
  vkDestroySemaphore(model, args) {
    model.semaphores.destroy(model.semaphores.get(args.semaphore));
  },
  vkWaitSemaphores(model, args) {
    if (!model.call.succeeded) return;
    const info = asStruct(args.pWaitInfo);
    const handles = asList(info?.pSemaphores) ?? [undefined];
    if (handles.length > 1 && hasBit(info?.flags, WAIT_ANY)) return;
    handles.forEach((handle, at) => withValue(model, handle, asList(info?.pValues)?.[at], "observe"));
  },
  vkGetSemaphoreCounterValue(model, args) {
    if (!model.call.failed) withValue(model, args.semaphore, args.pValue, "observe");
  },
  vkSignalSemaphore(model, args) {
    const info = asStruct(args.pSignalInfo);
    if (!model.call.failed) withValue(model, info?.semaphore, info?.value, "signalFromHost");
  },
  vkLatencySleepNV(model, args) {
    const info = asStruct(args.pSleepInfo);
    if (!model.call.failed) withValue(model, info?.signalSemaphore, info?.value, "signalFromHost");
  },
  ...payloadHandlers(
    ["vkImportSemaphoreFdKHR", "vkImportSemaphoreWin32HandleKHR", "vkImportSemaphoreZirconHandleFUCHSIA"],
    semaphoreOf,
    (semaphore, info) => {
      semaphore.forget();
      if (isTemporaryImport("semaphore", info)) semaphore.payload = { ...UNKNOWN_PAYLOAD, imported: true };
      else semaphore.external = true;
    },
  ),
  ...payloadHandlers(
    ["vkGetSemaphoreFdKHR", "vkGetSemaphoreWin32HandleKHR", "vkGetSemaphoreZirconHandleFUCHSIA"],
    semaphoreOf,
    (semaphore, info) => {
      // Whoever gets the handle can wait on it where the trace does not see.
      const { signal, imported } = semaphore.payload;
      if (copiesPayload("semaphore", info)) {
        signal?.observe();
        semaphore.payload = { ...UNKNOWN_PAYLOAD, signal: imported ? undefined : null };
      } else {
        if (!(signal instanceof Work)) signal?.observe();
        semaphore.external = true;
      }
    },
  ),
};
