import { bitsOf, type Integer } from "../vulkan/integer.js";
import { findLink, type Struct, type Value } from "../vulkan/values.js";
import { asInteger, asList, asStruct, asStructs, openUnless, type OpenList } from "./args.js";
import type { CallRecord } from "./call-record.js";
import type { Handlers } from "./handlers.js";
import type { Model } from "./model.js";
import type { Swapchain } from "./swapchain.js";

/** Of time domains, and of presents that await their report. Beyond this the list is only part of the truth. */
const REMEMBERED = 256;

/** A present that asked for the times of its stages. */
export interface StageQuery {
  call: CallRecord;
  id: Integer | undefined;
  stageCount: number;
}

/** What VK_EXT_present_timing keeps for one swapchain. */
export class PresentTiming {
  domainsCall: CallRecord | null = null;
  private readonly domains = new Map<Value, Value>();
  private domainsHidden = false;
  /** Oldest first. Undefined once the trace has hidden a present or a report. */
  private queries: StageQuery[] | undefined = [];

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
    return this.swapchain.history.complete ? this.queries : undefined;
  }

  recordDomains(answer: Struct | undefined): void {
    const ids = asList(answer?.pTimeDomainIds) ?? [undefined];
    for (const [index, id] of ids.entries()) {
      if (id === undefined || this.domains.size >= REMEMBERED) this.domainsHidden = true;
      else this.domains.set(id, asList(answer?.pTimeDomains)?.[index]);
      this.domainsCall = this.model.call;
    }
  }

  recordQuery(id: Integer | undefined, stages: Integer | undefined): void {
    if (stages === undefined || this.queries?.length === REMEMBERED) this.queries = undefined;
    else if (stages) this.queries?.push({ call: this.model.call, id, stageCount: bitsOf(stages).length });
  }

  recordReport(report: Struct | undefined): void {
    if (report?.reportComplete === false || !this.queries) return;
    const candidates = this.queries.filter(({ id }) => id === report?.presentId);
    // Presents with no id are told apart only by their number of stages.
    const query = candidates.find(({ stageCount }) => stageCount === report?.presentStageCount) ?? candidates[0];
    this.queries = query && report?.reportComplete ? this.queries.filter((other) => other !== query) : undefined;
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
    for (const { swapchain, image, id, position, call } of model.presents)
      if (image?.lastPresent?.call === call)
        swapchain.timing.recordQuery(id, asInteger(infos?.[position]?.presentStageQueries));
  },
  vkGetPastPresentationTimingEXT(model, args) {
    const swapchain = model.swapchains.get(asStruct(args.pPastPresentationTimingInfo)?.swapchain);
    const reports = asStructs(asStruct(args.pPastPresentationTimingProperties)?.pPresentationTimings);
    if (!model.call.failed) for (const report of reports ?? [undefined]) swapchain?.timing.recordReport(report);
  },
};
