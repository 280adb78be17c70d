import { linksOf, type Struct, type Value } from "../../vulkan/values.js";
import { asNumber, openUnless, type OpenList } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Surface } from "./surface.js";

/** A chain with an unknown end, in which a later link is found before an earlier one. */
function openChain(links: Struct[]): Struct | undefined {
  return links.reduce<Struct | undefined>((pNext, link) => ({ ...link, pNext }), undefined);
}

/** The latest answer to the capability queries for one present mode, or for none. */
export class CapabilityAnswer {
  private readonly links = new Map<Value, { link: Struct; call: CallRecord }>();
  compatibleModes: OpenList<Value> | undefined;
  compatibleModesCall: CallRecord | null = null;
  private compatibleModeCount = 0;

  constructor(
    readonly surface: Surface,
    public call: CallRecord,
    public capabilities: Struct,
  ) {}

  /** Each struct that any of the queries had chained. The end is unknown, as is every struct never asked for. */
  get pNext(): Struct | undefined {
    return openChain([...this.links.values()].map(({ link }) => link));
  }

  get outdated(): boolean {
    return this.call.snapshot || (this.surface.lastUse?.index ?? -1) > this.call.index;
  }

  callWith(struct: string): CallRecord | null {
    return this.links.get(struct)?.call ?? null;
  }

  record(call: CallRecord, capabilities: Struct, head: Struct): void {
    this.call = call;
    this.capabilities = capabilities;
    for (const link of linksOf(head)) {
      this.links.set(link.struct, { link, call });
      if (link.struct === "VkSurfacePresentModeCompatibilityKHR") this.recordCompatibility(call, link);
    }
  }

  toString(): string {
    return String(this.surface);
  }

  /** This query never returns VK_INCOMPLETE, so only an earlier count shows that a list was cut short. */
  private recordCompatibility(call: CallRecord, { presentModeCount, pPresentModes }: Struct): void {
    if (!Array.isArray(pPresentModes) || pPresentModes.length === 0) {
      this.compatibleModeCount = asNumber(presentModeCount) ?? 0;
    } else {
      this.compatibleModes = openUnless(pPresentModes.length >= this.compatibleModeCount, pPresentModes);
      this.compatibleModesCall = call;
    }
  }
}

/** What a physical device has told the application about a surface. */
export class SurfaceAnswers {
  formats: OpenList<Value> | undefined;
  formatsCall: CallRecord | null = null;
  presentModes: OpenList<Value> | undefined;
  presentModesCall: CallRecord | null = null;
  /** From vkGetPhysicalDeviceSurfaceCapabilities2EXT. */
  supportedCounters: number | undefined;
  /** Of whichever capability query came last. */
  latest: CapabilityAnswer | undefined;
  private readonly byMode = new Map<number | null, CapabilityAnswer>();

  constructor(readonly surface: Surface) {}

  get general(): CapabilityAnswer | undefined {
    return this.byMode.get(null);
  }

  forMode(mode: number): CapabilityAnswer | undefined {
    return this.byMode.get(mode);
  }

  /** For capabilities that do not depend on the present mode. */
  get pNext(): Struct | undefined {
    const links = [...this.byMode.values()]
      .sort((a, b) => a.call.index - b.call.index)
      .flatMap(({ pNext }) => linksOf({ pNext }));
    return openChain(links);
  }

  compatibleModes(mode: number): OpenList<Value> | undefined {
    return this.forMode(mode)?.compatibleModes;
  }

  recordCapabilities(call: CallRecord, mode: number | null, capabilities: Struct, head: Struct): void {
    this.latest = this.byMode.get(mode) ?? new CapabilityAnswer(this.surface, call, capabilities);
    this.byMode.set(mode, this.latest);
    this.latest.record(call, capabilities, head);
  }

  toString(): string {
    return String(this.surface);
  }
}
