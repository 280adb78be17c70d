import { describe, expect, it } from "vitest";
import {
  acquire,
  call,
  destroySemaphore,
  destroySwapchain,
  device,
  draw,
  errorsOf,
  instance,
  on,
  present,
  returning,
  semaphores,
  surface,
  swapchain,
  waitPresent,
} from "../model/calls.js";
import { verdictOf } from "./verdict.js";

const timedChain = swapchain("chain", { flags: "VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT" });
const domains = (id) =>
  call("vkGetSwapchainTimeDomainPropertiesEXT", {
    device: "dev",
    swapchain: "chain",
    pSwapchainTimeDomainProperties: { pTimeDomains: ["VK_TIME_DOMAIN_SWAPCHAIN_LOCAL_EXT"], pTimeDomainIds: [id] },
  });

function timedPresent(index, presentStageQueries = 0) {
  const entry = present(index, { id: index + 1 });
  const pTimingInfos = [{ timeDomainId: 7, targetTime: 0, presentStageQueries }];
  entry.args.pPresentInfo.pNext.push({ struct: "VkPresentTimingsInfoEXT", pTimingInfos });
  return entry;
}

const report = (presentId, presentStageCount, reportComplete = true) =>
  call("vkGetPastPresentationTimingEXT", {
    device: "dev",
    pPastPresentationTimingInfo: { swapchain: "chain" },
    pPastPresentationTimingProperties: { pPresentationTimings: [{ presentId, presentStageCount, reportComplete }] },
  });

describe("time domain ids", () => {
  it("stay valid after a later query lists others", async () => {
    expect(await verdictOf("12400", [timedChain, domains(7), domains(8), timedPresent(0)])).toBe("holds");
  });

  it("must have been asked for, which only a whole trace shows", async () => {
    expect(await verdictOf("12400", [timedChain, timedPresent(0)])).toBe("undecided");
    expect(await verdictOf("12400", [instance, device(), surface(), timedChain, timedPresent(0)])).toBe("error");
  });
});

describe("timing reports", () => {
  const twoStages = [timedChain, domains(7), semaphores("drawn"), draw(0, { fence: null }), timedPresent(0, 3)];

  it("leave the room undecided where the driver may have lowered the count", async () => {
    expect(await verdictOf("12231", [twoStages, report(1, 1, false)])).toBe("undecided");
  });

  it("show the count as passed when a layer stops the call", async () => {
    const stopped = returning("VK_ERROR_VALIDATION_FAILED_EXT", report(1, 1, false));
    expect(await verdictOf("12231", [twoStages, stopped])).toBe("error");
  });

  it("need no room for a present that has been reported", async () => {
    expect(await verdictOf("12231", [twoStages, timedPresent(1, 1), report(1, 2), report(2, 1)])).toBe("holds");
  });

  it("prove the present over once they are complete", async () => {
    const teardown = [destroySemaphore("drawn"), destroySwapchain()];
    expect(await errorsOf([twoStages, report(1, 2), teardown])).toEqual([]);
    expect(await errorsOf([twoStages, report(1, 2, false), teardown])).toEqual(["05149", "01282"]);
  });
});

describe("present ids", () => {
  const first = present(0, { id: 1 });

  it("can be used again after a full timing queue dropped the present", async () => {
    const dropped = returning("VK_ERROR_PRESENT_TIMING_QUEUE_FULL_EXT", first);
    expect(await verdictOf("04999", [swapchain(), acquire(0), dropped, first])).toBe("holds");
  });

  it("start again on a new swapchain", async () => {
    const again = present(0, { id: 1, swapchain: "next" });
    expect(await verdictOf("04999", [swapchain(), first, swapchain("next", { oldSwapchain: "chain" }), again])).toBe(
      "holds",
    );
  });

  it("are compared exactly above 2^53", async () => {
    const ids = ["9007199254740992", "9007199254740993"].map((id, at) => present(at, { id }));
    expect(await verdictOf("04999", [swapchain(), ids])).toBe("holds");
  });

  it("may be waited for before another thread's present is written", async () => {
    const wait = call("vkWaitForPresent2KHR", {
      device: "dev",
      swapchain: "chain",
      pPresentWait2Info: { presentId: 1 },
    });
    expect(await verdictOf("10817", [on(1, swapchain()), on(2, wait), on(1, first)])).toBe("warning");
    expect(await verdictOf("10817", on(1, swapchain(), wait, first))).toBe("error");
  });
});

describe("a present wait that returns after another thread has retired the swapchain", () => {
  const [recreate] = swapchain("next", { oldSwapchain: "chain" });
  const timed = (start) => [
    on(1, swapchain(), { ...recreate, time: [10, 20] }),
    on(2, { ...waitPresent(1), time: [start, 40] }),
  ];

  it("is judged by the clock", async () => {
    expect(await verdictOf("04997", timed(5))).toBe("holds");
    expect(await verdictOf("04997", timed(30))).toBe("error");
  });

  it("is a warning with no clock, unless its thread has made a call in between", async () => {
    const retired = on(1, swapchain(), recreate);
    expect(await verdictOf("04997", [retired, on(2, waitPresent(1))])).toBe("warning");
    expect(await verdictOf("04997", [retired, on(2, semaphores("own"), waitPresent(1))])).toBe("error");
  });
});
