import { namesIn } from "../../vulkan/table.js";
import { findLink, type Struct } from "../../vulkan/values.js";
import { asNumber, asStruct, openUnless, type OpenList } from "../args.js";
import type { CallRecord } from "../call-record.js";
import { forEach, type Handlers } from "../handlers.js";
import { VulkanObject } from "../object.js";
import type { PhysicalDevice } from "../devices/physical-device.js";
import { Recreation } from "../swapchains/recreation.js";
import { SurfaceAnswers } from "./surface-answers.js";
import type { Swapchain } from "../swapchains/swapchain.js";

/** Where each platform's create info names its window. */
const WINDOW_MEMBERS = ["window", "hwnd", "surface", "pLayer", "pView", "imagePipeHandle", "streamDescriptor"];

/** What one physical device has said about a surface. */
interface Queries {
  /** By queue family. */
  support: Map<number, boolean>;
  supportCall?: CallRecord;
  /** By VkFullScreenExclusiveEXT, on which the answers depend. */
  answers: Map<number | undefined, SurfaceAnswers>;
}

export class Surface extends VulkanObject {
  readonly noun = "surface";
  createInfo: Struct | undefined;
  /** The last acquire or present: the window may have changed since any answer before it. */
  lastUse: CallRecord | null = null;
  /** Undestroyed, retired ones too. */
  readonly swapchainSet = new Set<Swapchain>();
  recreation: Recreation = new Recreation(this.model, this);
  private readonly queries = new Map<PhysicalDevice | undefined, Queries>();

  /** `Xcb` for vkCreateXcbSurfaceKHR. */
  get platform(): string | undefined {
    return this.created?.command.replace(
      /^vkCreate(\w*)Surface([A-Z]+)$/,
      (_, name: string, vendor: string) => name || vendor,
    );
  }

  get displayInfo(): Struct | null | undefined {
    return this.created && (this.created.command === "vkCreateDisplayPlaneSurfaceKHR" ? this.createInfo : null);
  }

  get swapchains(): OpenList<Swapchain> {
    const certain = [...this.swapchainSet].filter(({ createdSinceLastGap }) => createdSinceLastGap);
    return openUnless(this.created !== undefined && certain.length === this.swapchainSet.size, certain);
  }

  /** Through any surface or device. */
  get windowSwapchains(): OpenList<Swapchain> {
    const found: Swapchain[] = [];
    let complete = this.created !== undefined;
    for (const swapchain of this.model.activeSwapchains) {
      const same = swapchain.surface && this.sameWindow(swapchain.surface);
      if (same && swapchain.retired === false) found.push(swapchain);
      else if (same !== false) complete = false;
    }
    return openUnless(complete, found);
  }

  sameWindow(other: Surface): boolean | undefined {
    if (other === this) return true;
    const [plane, otherPlane] = [this.displayInfo, other.displayInfo];
    if (plane && otherPlane) return this.planesDiffer(plane, otherPlane) ? false : undefined;
    if (plane || otherPlane) return plane === null || otherPlane === null ? false : undefined;
    const [mine, theirs] = [this.window, other.window];
    return mine === undefined || theirs === undefined ? undefined : mine === theirs;
  }

  /** Two surfaces on one plane of one display may or may not be one window. */
  private planesDiffer(...infos: [Struct, Struct]): boolean {
    const planes = infos.map(({ planeIndex }) => planeIndex);
    const displays = infos.map(({ displayMode }) => this.model.displayModes.find(displayMode)?.display);
    return [planes, displays].some(([a, b]) => a !== undefined && b !== undefined && a !== b);
  }

  get connection(): string | null | undefined {
    const { platform, createInfo } = this;
    if (platform !== "Xlib" && platform !== "Xcb") return platform === undefined ? undefined : null;
    const address = createInfo?.dpy ?? createInfo?.connection;
    return address === undefined ? undefined : String(address);
  }

  /** Xlib and XCB name the same windows. */
  private get window(): string | undefined {
    const { platform, createInfo } = this;
    if (platform === "Headless") return `headless ${this.created?.index}`;
    const id = WINDOW_MEMBERS.map((member) => createInfo?.[member]).find(Boolean);
    return id === undefined ? undefined : `${platform === "Xlib" ? "Xcb" : platform} ${String(id)}`;
  }

  /** For the current call's physical device, as are the other answers. */
  supportedBy(family: number): boolean | undefined {
    // Every queue of an Android device can present to every window.
    return this.asked.support.get(family) ?? (this.platform === "Android" || undefined);
  }

  get supported(): boolean | undefined {
    return this.supportedOn(this.model.physicalDevice);
  }

  supportedOn(physicalDevice: PhysicalDevice | undefined): boolean | undefined {
    const queries = physicalDevice ? this.queries.get(physicalDevice) : this.asked;
    const answers = [...(queries?.support.values() ?? [])];
    if (answers.includes(true) || this.platform === "Android") return true;
    return answers.length >= (physicalDevice?.queueFamilyCount ?? Infinity) ? false : undefined;
  }

  recordSupport(family: number, supported: boolean): void {
    this.asked.support.set(family, supported);
    this.asked.supportCall = this.model.call;
  }

  supportCall(physicalDevice: PhysicalDevice): CallRecord | null {
    return this.queries.get(physicalDevice)?.supportCall ?? null;
  }

  get answers(): SurfaceAnswers {
    return this.answersFor({ pNext: null });
  }

  /** @param info A swapchain create info or a surface info; its chain may ask for exclusive full screen. */
  answersFor(info: Struct): SurfaceAnswers {
    const fullScreen = findLink(info, "VkSurfaceFullScreenExclusiveInfoEXT");
    const key = fullScreen === null ? 0 : asNumber(fullScreen?.fullScreenExclusive);
    const { answers } = this.asked;
    const found = answers.get(key) ?? new SurfaceAnswers(this);
    answers.set(key, found);
    return found;
  }

  private get asked(): Queries {
    const { physicalDevice } = this.model;
    // A fragment may not say which physical device its device is on. If it asked only one, that is the one.
    const [only, second] = physicalDevice ? [] : this.queries.values();
    const queries = this.queries.get(physicalDevice) ?? (second ? undefined : only);
    if (queries) return queries;
    const fresh: Queries = { support: new Map(), answers: new Map() };
    if (physicalDevice) this.queries.set(physicalDevice, fresh);
    return fresh;
  }

  override forget(): void {
    for (const { answers } of this.queries.values()) answers.clear();
    this.recreation = new Recreation(this.model, this);
  }

  override destroy(): void {
    super.destroy();
    // Destroying the surface too early is one mistake: its swapchains must not also block the window.
    for (const swapchain of this.swapchainSet) swapchain.leaveSurface();
  }
}

export const SURFACE_HANDLERS: Handlers = {
  ...forEach(
    namesIn("commands").filter((command) => /^vkCreate\w*Surface[A-Z]+$/.test(command)),
    (model, args) => {
      const surface = model.surfaces.create(args.pSurface, model.instance);
      if (surface) surface.createInfo = asStruct(args.pCreateInfo);
    },
  ),
  vkDestroySurfaceKHR(model, args) {
    model.surfaces.destroy(model.surfaces.get(args.surface));
  },
};
