import { bitsOf, type Integer } from "../../vulkan/integer.js";
import { findLink, type Struct, type Value } from "../../vulkan/values.js";
import { asInteger, asList, asStruct, asStructs, openUnless, type OpenList } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Handlers } from "../handlers.js";
import type { Model } from "../model.js";
import type { Present } from "./present.js";
import type { Swapchain } from "./swapchain.js";

/** How many time domains, and presents that await their report, are kept. Beyond it they count as unknown. */
const REMEMBERED = 256;

/** A present that asked for the times of its stages. */
export interface StageQuery {
  present: Present;
  stageCount: number;
}

/** What VK_EXT_present_timing keeps for one swapchain. */
export class PresentTiming {
  domainsCall: CallRecord | null = null;
  private readonly domains = new Map<Value, Value>();
  private domainsHidden = false;
  /** Oldest first. */
  private queries: StageQuery[] = [];
  private queriesHidden = false;

  constructor(
    private readonly model: Model,
    private readonly swapchain: Swapchain,
  ) {}

  /** A fragment that never asks may just have left the query out. */
  get domainIds(): OpenList<Value> {
    const asked = this.model.whole || this.domains.size > 0;
    return openUnless(asked && this.swapchain.fullyTraced && !this.domainsHidden, this.domains.keys());
  }

  domain(id: Integer): Value {
    return this.domains.get(id);
  }

  get unreported(): StageQuery[] | undefined {
    return this.swapchain.history.complete && !this.queriesHidden ? this.queries : undefined;
  }

  recordDomains(answer: Struct | undefined): void {
    const ids = asList(answer?.pTimeDomainIds) ?? [undefined];
    for (const [index, id] of ids.entries()) {
      if (id === undefined || this.domains.size >= REMEMBERED) this.domainsHidden = true;
      else this.domains.set(id, asList(answer?.pTimeDomains)?.[index]);
      this.domainsCall = this.model.call;
    }
  }

  recordQuery(present: Present, stages: Integer | undefined): void {
    if (stages) this.queries.push({ present, stageCount: bitsOf(stages).length });
    const dropped = this.queries.length > REMEMBERED && this.queries.shift();
    if (dropped || stages === undefined) this.queriesHidden = true;
  }

  /** A complete report also shows that its present is over. */
  recordReport(report: Struct | undefined): void {
    if (report?.reportComplete === false) return;
    const candidates = this.queries.filter(({ present }) => present.id === (report?.presentId ?? present.id));
    // Presents with no id are told apart only by their order and their number of stages.
    const query = candidates.find(({ stageCount }) => stageCount === report?.presentStageCount) ?? candidates[0];
    if (!query || !report?.reportComplete) this.queriesHidden = true;
    this.queries = this.queries.filter((other) => other !== query);
    query?.present.observe();
  }

  clear(): void {
    this.queries = [];
  }

  toString(): string {
    return String(this.swapchain);
  }
}

export const PRESENT_TIMING_HANDLERS: Handlers = {
  vkGetSwapchainTimeDomainPropertiesEXT(model, args) {
    if (!model.call.failed)
      model.swapchains.get(args.swapchain)?.timing.recordDomains(asStruct(args.pSwapchainTimeDomainProperties));
  },
  vkQueuePresentKHR(model, args) {
    const link = findLink(asStruct(args.pPresentInfo), "VkPresentTimingsInfoEXT");
    if (link === null || link?.pTimingInfos === null) return;
    const infos = asStructs(link?.pTimingInfos);
    for (const present of model.presents)
      if (present.image?.lastPresent === present)
        present.swapchain.timing.recordQuery(present, asInteger(infos?.[present.position]?.presentStageQueries));
  },
  vkGetPastPresentationTimingEXT(model, args) {
    const swapchain = model.swapchains.get(asStruct(args.pPastPresentationTimingInfo)?.swapchain);
    const reports = asStructs(asStruct(args.pPastPresentationTimingProperties)?.pPresentationTimings);
    if (!model.call.failed) for (const report of reports ?? [undefined]) swapchain?.timing.recordReport(report);
  },
};
