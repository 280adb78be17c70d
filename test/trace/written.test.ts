import { describe, expect, it } from "vitest";
import { fixtureText, read, saidIn } from "./text-helpers.js";

const argsOf = async (name: string, args: string) => (await read(`- name: ${name}\n  args: ${args}\n`)).calls[0].args;
const createInfo = async (members: string) =>
  (await argsOf("vkCreateSwapchainKHR", `{pCreateInfo: {${members}}}`)).pCreateInfo;
const IDLE = "{name: vkDeviceWaitIdle, args: {device: dev}}";

describe("what is left out", () => {
  it("is implied, null or zero, or unknown", async () => {
    expect(await argsOf("vkCreateSwapchainKHR", "{pCreateInfo: {}}")).toEqual({
      device: undefined,
      pAllocator: null,
      pCreateInfo: {
        sType: 1000001000,
        pNext: null,
        flags: 0,
        queueFamilyIndexCount: 0,
        pQueueFamilyIndices: null,
        oldSwapchain: 0,
      },
    });
  });

  it.each([
    ["{pSwapchains: [a, b], pImageIndices: [0]}", 2],
    ["{pSwapchains: null, pImageIndices: [0]}", 1],
    ["{}", 0],
    ["{swapchainCount: 2, pSwapchains: null}", 2],
    ["{pSwapchains: <unknown>}", undefined],
  ])("counts %s as %s", async (info, count) => {
    const { pPresentInfo } = await argsOf("vkQueuePresentKHR", `{pPresentInfo: ${info}}`);
    expect(pPresentInfo.swapchainCount).toBe(count);
  });

  it("includes a count inside another parameter", async () => {
    const args = await argsOf("vkAllocateCommandBuffers", "{pAllocateInfo: {}, pCommandBuffers: [a, b]}");
    expect(args.pAllocateInfo.commandBufferCount).toBe(2);
  });
});

it.each([
  ["imageUsage", "[VK_IMAGE_USAGE_TRANSFER_DST_BIT, vk_image_usage_color_attachment_bit]", 18],
  ["imageUsage", "VK_IMAGE_USAGE_TRANSFER_DST_BIT | 0x10", 18],
  ["imageUsage", '"0x00000012"', 18],
  ["presentMode", "VK_PRESENT_MODE_FIFO_LATEST_READY_EXT", 1000361000],
  ["presentMode", '"77"', 77],
  ["presentMode", "VK_PRESENT_MODE_MAX_ENUM_KHR", 0x7fffffff],
  ["imageFormat", "vk_format_astc_4x4_unorm_block", 157],
  ["minImageCount", "-1", 0xffffffff],
  ["minImageCount", "VK_REMAINING_MIP_LEVELS", 0xffffffff],
  ["clipped", "1", true],
  ["clipped", "VK_FALSE", false],
  ["surface", "null", 0],
  ["surface", "VK_NULL_HANDLE", 0],
  ["surface", '"0x2a"', 42],
  ["surface", "18446744073709551614", "18446744073709551614"],
  ["oldSwapchain", "<unknown>", undefined],
])("reads %s: %s", async (member, text, value) => {
  expect((await createInfo(`${member}: ${text}`))[member]).toBe(value);
});

it.each(["UINT64_MAX", "18446744073709551615", '"18446744073709551615"', "18446744073709552000"])(
  "reads the timeout %s exactly",
  async (text) => expect((await argsOf("vkWaitForFences", `{timeout: ${text}}`)).timeout).toBe(2n ** 64n - 1n),
);

it("reads an array no further than its count", async () => {
  expect((await argsOf("vkResetFences", "{fenceCount: 1, pFences: [a, b]}")).pFences).toEqual(["a"]);
});

describe("pNext", () => {
  const modes = "struct: VkSwapchainPresentModesCreateInfoEXT, pPresentModes: [2]";
  const formats = "sType: VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO_KHR";

  it("is the same nested or listed, under current names", async () => {
    const { pNext } = await createInfo(`pNext: [{${modes}}, {${formats}}]`);
    expect(pNext).toMatchObject({
      struct: "VkSwapchainPresentModesCreateInfoKHR",
      sType: 1000275002,
      pNext: { struct: "VkImageFormatListCreateInfo", pNext: null },
    });
    expect((await createInfo(`pNext: {${modes}, pNext: {${formats}}}`)).pNext).toEqual(pNext);
  });

  it("keeps a struct and an sType that disagree", async () => {
    const { pNext } = await createInfo(`pNext: {${modes}, sType: 1}`);
    expect(pNext).toMatchObject({ struct: "VkSwapchainPresentModesCreateInfoKHR", sType: 1 });
  });

  it("may nest as deep as real chains do, but not without end", async () => {
    const nested = await createInfo(`${`pNext: {${formats}, `.repeat(300)}${"}".repeat(300)}`);
    expect(JSON.stringify(nested).split("VkImageFormatListCreateInfo")).toHaveLength(301);
    await expect(createInfo(`pNext: [${`{${formats}}, `.repeat(1001)}]`)).rejects.toThrow(/at most 1000 links/);
  });
});

describe("the forms of a file", () => {
  const json = '{"name": "vkDeviceWaitIdle", "args": {"device": "dev"}}';

  it.each([
    ["a bare list", `- ${IDLE}\n- ${IDLE}`],
    ["a flow list", `calls: [${IDLE}, ${IDLE}]`],
    ["an indented document", `  calls:\n    - ${IDLE}\n    - ${IDLE}`],
    ["markers and comments", `%YAML 1.2\n---\ncalls: # two\n# first\n  - ${IDLE}\n\n# second\n  - ${IDLE}\n...\n`],
    ["anchors under a free key", `shared: &idle ${IDLE}\ncalls:\n- *idle\n- <<: *idle`],
    ["a JSON list", `[${json}, ${json}]`],
    ["JSON Lines", `${json}\n\n${json}`],
    ["items copied out of a JSON array", `${json},\n${json.replaceAll(", ", ",\n")},\n`],
    ["pasted converter records", `calls:\n- {"index": 7, "function": ${json}}\n- {"frame": {}}\n- {"vkFunc": ${json}}`],
  ])("may be %s", async (_, text) => {
    expect(await saidIn(text)).toEqual(await saidIn(`calls:\n- ${IDLE}\n- ${IDLE}\n`));
  });

  it("gives each call its position and line, through aliases too", async () => {
    const { calls, info } = await read(fixtureText("written", "frame-loop.yaml"));
    expect(calls.map(({ line }) => line)).toEqual([4, 6, 8, 10, 14, 15, 17, 21, 8, 10, 14]);
    expect(calls.at(-1).index).toBe(11);
    expect(info).toMatchObject({ format: "written", calls: 11, expect: [], trimmed: false });
  });

  it("takes a snapshot from pasted state markers", async () => {
    const marker = (type: string) => `- {state: {marker_type: ${type}}}`;
    const { calls } = await read(
      ["calls:", marker("BeginMarker"), `- ${IDLE}`, marker("EndMarker"), `- ${IDLE}`].join("\n"),
    );
    expect(calls.map(({ snapshot }) => snapshot)).toEqual([true, false]);
  });

  it("takes its keys after the calls too", async () => {
    const text = `calls:\n- {name: vkDeviceWaitIdle, snapshot: true, thread: 2, time: [1, 2.5], return: -4}\nexpect: [a]\nnullMayBeDestroyed: true`;
    const { calls, info } = await read(text);
    expect(calls).toMatchObject([{ snapshot: true, thread: 2, time: [1, 2.5], result: -4 }]);
    expect(info).toMatchObject({ expect: ["a"], nullMayBeDestroyed: true, trimmed: true });
  });

  it("may be far larger than a YAML document", async () => {
    const { calls } = await read(`calls:\n- &idle ${IDLE}\n${`- ${IDLE}\n`.repeat(50_000)}- *idle\n`);
    expect(calls.at(-1)).toMatchObject({ index: 50_002, line: 50_003, args: { device: "dev" } });
  });
});

it("counts unwanted calls, and hands their gap on", async () => {
  const wants = ({ name }) => name === "vkDeviceWaitIdle";
  const { calls, info } = await read(`- {name: vkCmdDraw, afterGap: true}\n- ${IDLE}\n- ${IDLE}`, { wants });
  expect(calls.map(({ index, afterGap }) => [index, afterGap])).toEqual([
    [2, true],
    [3, false],
  ]);
  expect(info.calls).toBe(3);
});

it.each([
  ["- name: vkQueueSubmt", /:3: .*did you mean vkQueueSubmit\?/],
  ["- name: vkQueueSubmit\n  args:\n    pSubmits:\n    - pWaitSemaphore: [a]", /:6: .*did you mean pWaitSemaphores\?/],
  ["- name: vkQueueWaitIdle\n  return: VK_ERROR_DEVICE_LST", /:4: .*did you mean VK_ERROR_DEVICE_LOST\?/],
  ["- name: vkCreateFence\n  args:\n    pCreateInfo:\n      flags: [VK_FENCE_SIGNALED]", /:6: .*CREATE_SIGNALED_BIT\?/],
  [
    "- name: vkCreateImage\n  args:\n    pCreateInfo:\n      pNext:\n      - sType: 1\n      - struct: VkImageFormatListInfo",
    /:8: .*did you mean VkImageFormatListCreateInfo\?/,
  ],
  ["- {name: vkCreateImage, args: {pCreateInfo: {pNext: {swapchain: a}}}}", /needs `struct` or `sType`/],
  ["- {name: vkQueueWaitIdle, queue: q}", /belongs under `args`/],
  ["- {name: vkQueueWaitIdle, retrun: 0}", /did you mean return\?/],
  ["- {name: vkQueueWaitIdle, args: {__proto__: {}}}", /no parameter "__proto__"/],
  ["- {name: vkQueueWaitIdle, time: [2, 1]}", /before the entry/],
  ["- {name: vkGetDeviceQueue, args: {queueIndex: 4294967296}}", /does not fit in uint32_t/],
  ["- vkQueueWaitIdle", /:3: a call is a map/],
  ["expects: []", /:3: .*did you mean expect\?/],
  [`---\ncalls:\n- ${IDLE}`, /:5: a second list of calls/],
])("refuses %j", async (text, message) => {
  await expect(read(`calls:\n- ${IDLE}\n${text}\n`)).rejects.toThrow(message);
});
