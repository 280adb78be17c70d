import type { PresentTiming, StageQuery } from "../swapchains/present-timing.js";
import type { Swapchain } from "../swapchains/swapchain.js";
import { factsOf } from "./declare.js";

const DOMAINS = "vkGetSwapchainTimeDomainPropertiesEXT for {}";

export const TIMING_FACTS = [
  factsOf<Swapchain>("VkSwapchainKHR", "", {
    timing: ["PresentTiming", "Its time domains and timing queries."],
  }),
  factsOf<PresentTiming>("PresentTiming", "The present timing state of one swapchain.", {
    domainIds: ["int[]", "Every time domain id that it has listed.", `every ${DOMAINS}`],
    domain: ["(id: int) VkTimeDomainKHR", "The time domain with that id.", DOMAINS],
    domainsCall: ["Call", "The last query that listed some, or null."],
    unreported: [
      "StageQuery[]",
      "The presents that have had no complete report yet, oldest first.",
      "every present and timing report of {}",
    ],
  }),
  factsOf<StageQuery>("StageQuery", "A present that asked for the times of its stages.", {
    present: ["Present", "The present."],
    stageCount: ["int", "How many stages it asked about."],
  }),
];
