import { describe, expect, it } from "vitest";
import { verdictOf } from "./verdict.js";

const call = (name: string, args: object) => ({
  name,
  args: { ...(name.startsWith("vkQueue") ? {} : { device: "dev" }), ...args },
});
const queue = (pQueue: string, flags: unknown = 0, device = "dev") =>
  call("vkGetDeviceQueue2", { device, pQueueInfo: { flags }, pQueue });
const QUEUES = [
  queue("queue"),
  queue("second"),
  queue("free", "VK_DEVICE_QUEUE_CREATE_INTERNALLY_SYNCHRONIZED_BIT_KHR"),
  queue("foreign", 0, "other"),
];

const acquire = call("vkAcquireNextImageKHR", { swapchain: "chain", semaphore: "acquired", pImageIndex: 0 });
const present = call("vkQueuePresentKHR", {
  queue: "queue",
  pPresentInfo: { pSwapchains: ["chain"], pImageIndices: [0] },
});
const recreate = call("vkCreateSwapchainKHR", {
  pCreateInfo: { surface: "window", oldSwapchain: "chain" },
  pSwapchain: "next",
});
const destroy = call("vkDestroySwapchainKHR", { swapchain: "chain" });
const presentWait = call("vkWaitForPresentKHR", { swapchain: "chain", presentId: 1 });
const timing = call("vkGetPastPresentationTimingEXT", { pPastPresentationTimingInfo: { swapchain: "chain" } });
const images = call("vkGetSwapchainImagesKHR", { swapchain: "chain" });
const submit = (on: string, fence?: string) => call("vkQueueSubmit", { queue: on, fence });
const fenceWait = call("vkWaitForFences", { pFences: ["done"] });
const idle = call("vkDeviceWaitIdle", {});

const on = (thread: number, made: object, time?: number[]) => ({ ...made, thread, time });
const verdict = (...calls: object[]) => verdictOf("swaplint/host-sync", [...QUEUES, ...calls]);

describe("calls that overlap", () => {
  it.each([
    ["an acquire and a present", acquire, present, "error"],
    ["a submit and a present", submit("queue"), present, "error"],
    ["submits to two queues", submit("queue"), submit("second"), "holds"],
    ["submits with one fence", submit("free", "done"), submit("second", "done"), "error"],
    ["submits to an internally synchronised queue", submit("free"), submit("free"), "holds"],
    ["submits to a queue that may be so", submit("unseen"), submit("unseen"), "warning"],
    ["a device wait and a submit", idle, submit("second"), "error"],
    ["a device wait and an internally synchronised queue", idle, submit("free"), "holds"],
    ["a device wait and another device's queue", idle, submit("foreign"), "holds"],
    ["a fence wait and its submit", fenceWait, submit("queue", "done"), "holds"],
    ["a fence wait and its destroy", fenceWait, call("vkDestroyFence", { fence: "done" }), "error"],
    ["a fence wait and the device's destroy", fenceWait, call("vkDestroyDevice", {}), "error"],
    [
      "an import and an acquire",
      call("vkImportSemaphoreFdKHR", { pImportSemaphoreFdInfo: { semaphore: "acquired" } }),
      acquire,
      "error",
    ],
    ["a reader and an acquire", images, acquire, "holds"],
    ["a reader and a destroy", images, destroy, "error"],
    ["a present wait and a present", presentWait, present, "holds"],
    ["a present wait and a recreation", presentWait, recreate, "holds"],
    ["a present wait and a destroy", presentWait, destroy, "error"],
    ["a timing query and a present", timing, present, "holds"],
    ["a timing query and a recreation", timing, recreate, "error"],
  ])("%s", async (_, one, other, expected) => {
    const [first, second] = [on(1, one, [10, 30]), on(2, other, [20, 40])];
    expect([await verdict(first, second), await verdict(second, first)]).toEqual([expected, expected]);
  });

  it("are not calls that only touch, nor calls of one thread", async () => {
    expect(await verdict(on(1, acquire, [10, 20]), on(2, present, [20, 30]))).toBe("holds");
    expect(await verdict(on(1, acquire, [10, 30]), on(1, present, [20, 40]))).toBe("holds");
  });

  it("are found when each thread's calls are written together", async () => {
    const submits = [10, 30, 50, 70].map((entry) => on(1, submit("queue"), [entry, entry + 10]));
    expect(await verdict(...submits, on(2, submit("queue"), [35, 36]))).toBe("error");
    expect(await verdict(...submits, on(2, submit("queue"), [42, 48]))).toBe("holds");
  });
});

describe("with no clock", () => {
  it.each([
    ["a recreation within another thread's frame", [on(1, acquire), on(2, recreate), on(1, present)], "warning"],
    ["a destroy within it", [on(1, acquire), on(2, destroy), on(1, present)], "warning"],
    ["a recreation within its own frame", [on(1, acquire), on(1, recreate), on(1, present)], "holds"],
    ["a recreation after the frame", [on(1, acquire), on(1, present), on(2, recreate)], "undecided"],
    ["no thread ids", [acquire, recreate, present], "holds"],
  ])("%s", async (_, calls, expected) => {
    expect(await verdict(...calls)).toBe(expected);
  });

  it("only: a clock can clear the recreation", async () => {
    expect(await verdict(on(1, acquire, [1, 2]), on(2, recreate, [3, 4]), on(1, present, [5, 6]))).toBe("holds");
  });
});
