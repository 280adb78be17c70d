// Which extensions and versions the current call may use.
import { isMet } from "../../vulkan/requirement.js";
import type { Requirement } from "../../vulkan/table-format.js";
import { entryOf } from "../../vulkan/table.js";
import type { Truth } from "../../vulkan/values.js";
import { asNumber } from "../args.js";
import type { Model } from "../model.js";
import type { VulkanObject } from "../object.js";

/** Major and minor, as `apiVersion >>> 12` has them, from `VK_VERSION_1_3` or `1.3.280`. */
function versionIn(text: string): number {
  const [major = 0, minor = 0] = text.match(/\d+/g)?.map(Number) ?? [];
  return (major << 10) | minor;
}

const atLeast = (apiVersion: number | undefined, version: number): Truth =>
  apiVersion === undefined ? undefined : apiVersion >>> 12 >= version;

const deviceVersion = (model: Model): number | undefined => asNumber(model.physicalDevice?.properties?.apiVersion);

/** Its first parameter is a physical device, so a device extension need only be supported. */
export const isPhysicalDeviceCall = (model: Model): boolean => "physicalDevice" in model.args;

function has(model: Model, name: string): Truth {
  if (name.startsWith("VK_VERSION_")) {
    const version = versionIn(name);
    const asked = atLeast(model.instance?.apiVersion, version);
    if (asked === false || "instance" in model.args) return asked;
    return atLeast(deviceVersion(model), version) && asked;
  }
  const extension = entryOf("extensions", name);
  if (!extension) return undefined;
  const itself =
    extension.type === "instance"
      ? model.instance?.hasExtension(name)
      : isPhysicalDeviceCall(model)
        ? model.physicalDevice?.supportsExtension(name)
        : model.device?.hasExtension(name);
  if (itself || !extension.promotedTo) return itself;
  const successor = has(model, extension.promotedTo);
  return successor === false ? itself : successor;
}

/** Presents ask the same in every frame. */
const metBy = new WeakMap<VulkanObject, Set<Requirement>>();

export function isAvailable(model: Model, requirement: Requirement | undefined): Truth {
  if (requirement === undefined) return true;
  const { device } = model;
  const known = device && metBy.get(device);
  if (known?.has(requirement)) return true;
  const met = isMet(requirement, (name) => has(model, name));
  if (met && device) metBy.set(device, (known ?? new Set()).add(requirement));
  return met;
}

/** With maintenance5, a physical device answers a query about any value, defined or not. */
export function takesAnyValue(model: Model): Truth {
  if (!isPhysicalDeviceCall(model)) return false;
  return (
    atLeast(deviceVersion(model), versionIn("1.4")) || model.physicalDevice?.supportsExtension("VK_KHR_maintenance5")
  );
}

/** The application may be using an extension or a version that is newer than the table. */
export function mayOutdateTable(model: Model): boolean {
  const lists = [model.instance?.extensions, ...(isPhysicalDeviceCall(model) ? [] : [model.device?.extensions])];
  // Whoever types an undefined value into a fragment means an invalid one.
  const unseen = model.info.format !== "written";
  const isNew = (name: unknown): boolean => (typeof name === "string" ? !entryOf("extensions", name) : unseen);
  const next = versionIn(entryOf("registry", "version") ?? "") + 1;
  return (
    lists.some((names) => names?.some(isNew) ?? unseen) ||
    (unseen && isPhysicalDeviceCall(model)) ||
    (atLeast(model.instance?.apiVersion, next) === true && atLeast(deviceVersion(model), next) !== false)
  );
}
