import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { block, captureHeader, encodeArguments, rawCallBlock, u32, u64 } from "../../bench/traces/capture.js";
import { step } from "../../bench/traces/step.js";
import { entriesIn } from "../../src/vulkan/table.js";
import { findCommand } from "../../src/vulkan/commands.js";
import { linksOf } from "../../src/vulkan/values.js";
import { tempFolder } from "../helpers.js";
import { blocksOf, call, captureBytes, captureOf, essence, idle, metaData, readAll, stateMarker } from "./captures.js";

const whole = captureBytes("recreate-old-in-flight.gfxr");
const only = async (...blocks: Buffer[]) => (await readAll(captureOf(...blocks))).calls[0];

describe("real captures", () => {
  it("decodes every call to its last byte", async () => {
    const { calls, info } = await readAll(whole);
    expect(info).toMatchObject({ format: "gfxr", calls: 156, trimmed: false, truncated: false, notes: [] });
    expect(calls.find(({ name }) => name === "vkAcquireNextImageKHR")).toMatchObject({
      args: { timeout: 2n ** 64n - 1n, fence: 0, pImageIndex: 0 },
      result: 0,
      thread: 1,
    });
  });

  it.each(["none", "zlib", "zstd"])("gives the same calls with compression %s", async (compression) => {
    const { calls } = await readAll(captureBytes(`recreate-old-in-flight.${compression}.gfxr`));
    expect(essence(calls)).toEqual(essence((await readAll(whole)).calls));
  });

  it("keeps every whole call of a capture that is cut anywhere", async () => {
    const { calls } = await readAll(whole);
    const blocks = blocksOf(whole);
    const index = calls[100].index;
    const start = blocks[index].byteOffset - whole.byteOffset;
    for (let cut = 0; cut < blocks[index].length; cut++) {
      const {
        info,
        calls: kept,
        error,
      } = await readAll(whole.subarray(0, start + cut), { wants: () => cut % 2 === 0 });
      expect([error, info?.calls, info?.truncated]).toEqual([undefined, 100, cut > 0]);
      expect(kept.length).toBe(cut % 2 === 0 ? 100 : 0);
    }
  });

  it("reads the capture of a program that was killed", async () => {
    expect((await readAll(captureBytes("recreate-after-idle.cut.gfxr"))).info).toMatchObject({
      calls: 183,
      truncated: true,
    });
  });
});

describe("blocks", () => {
  it("counts an unwanted call without decompressing it", async () => {
    const damaged = rawCallBlock("vkCmdDraw", Buffer.alloc(9, 0xff), 2 ** 50);
    const wants = ({ name }: { name: string }) => name !== "vkCmdDraw";
    const { calls, info } = await readAll(captureOf(damaged, damaged, idle), { wants });
    expect([calls.map(({ index }) => index), info?.calls]).toEqual([[2], 3]);
  });

  it("skips Direct3D, OpenXR and unknown blocks, which still have an index", async () => {
    const others = [block(6, u32(0x31001), u64(1)), block(4, u32(0x71000), u64(1)), block(99), metaData(77)];
    expect(await readAll(captureOf(...others, idle))).toMatchObject({ calls: [{ index: 4 }], info: { calls: 1 } });
  });

  it("numbers the blocks spliced in from an asset file, without opening it", async () => {
    const splice = metaData(34, u32(3), u64(0), u32(6), Buffer.from("a.gfxa"));
    expect((await only(splice, idle)).index).toBe(4);
  });

  it("notes a command newer than the table", async () => {
    const { info } = await readAll(captureOf(block(4, u32(0x1ffff), u64(1)), idle));
    expect(info).toMatchObject({ calls: 2, notes: [expect.stringContaining("0x1ffff")] });
  });

  it("marks the calls of a snapshot, and forgets its queue families", async () => {
    const families = call("vkGetPhysicalDeviceQueueFamilyProperties", { pQueueFamilyProperties: [{ queueFlags: 7 }] });
    const { calls, info } = await readAll(captureOf(stateMarker(1), families, stateMarker(2), families));
    expect(info?.trimmed).toBe(true);
    expect(calls).toMatchObject([
      { snapshot: true, args: { pQueueFamilyPropertyCount: 1, pQueueFamilyProperties: undefined } },
      { snapshot: false, args: { pQueueFamilyProperties: [{ queueFlags: 7 }] } },
    ]);
  });

  it("takes a tail of zeros, or a block past the end, as a cut", async () => {
    for (const tail of [Buffer.alloc(5000), Buffer.concat([u64(2n ** 63n), idle.subarray(8)])])
      expect(await readAll(captureOf(idle, tail))).toMatchObject({
        info: { calls: 1, truncated: true },
        error: undefined,
      });
  });

  // Windows would write the hole out.
  it.skipIf(process.platform === "win32")("reads on after a block of more than 4 GB", async () => {
    const path = join(tempFolder(), "sparse.gfxr");
    const head = captureOf(idle, u64(5e9), u32(3), u32(0x10002));
    const file = openSync(path, "w");
    writeSync(file, head);
    writeSync(file, idle, 0, idle.length, head.length - 4 + 5e9);
    closeSync(file);
    expect(await readAll(path)).toMatchObject({ calls: [{ index: 0 }, { index: 2 }], info: { truncated: false } });
  });
});

describe("arguments", () => {
  it("has a decoder for every command that has a call id", async () => {
    const names = entriesIn("callIds").flatMap(([, name]) => (findCommand(name) ? [name] : []));
    expect(names.length).toBeGreaterThan(600);
    // A short block gets as far as building the decoder.
    for (const name of names)
      expect((await readAll(captureOf(idle, rawCallBlock(name, Buffer.alloc(1))))).error).toContain(
        `${name} (block 1)`,
      );
  });

  it("keeps 64-bit values exact, and tells an empty array from a null one", async () => {
    const pWaitInfo = { pSemaphores: [2n ** 64n - 4n, 7], pValues: [2n ** 53n + 1n, 2 ** 40] };
    expect((await only(call("vkWaitSemaphoresKHR", { pWaitInfo }))).args.pWaitInfo).toMatchObject({
      pSemaphores: ["18446744073709551612", 7],
      pValues: pWaitInfo.pValues,
    });
    const { args } = await only(call("vkQueueSubmit", { pSubmits: [{ pWaitSemaphores: [], pCommandBuffers: null }] }));
    expect(args.pSubmits).toMatchObject([{ pWaitSemaphores: [], pCommandBuffers: null }]);
  });

  it("leaves the outputs of a failed call unknown", async () => {
    const parameters = Buffer.concat([u64(4), u64(9), u32(0x42), u64(1), u32(0x44), u64(1), u64(3), u32(-1)]);
    const { args, result } = await only(rawCallBlock("vkGetSwapchainImagesKHR", parameters));
    expect([args, result]).toStrictEqual([
      { device: 4, swapchain: 9, pSwapchainImageCount: undefined, pSwapchainImages: undefined },
      -1,
    ]);
  });

  it.each([0, 1])("takes a returned VkBool32 of %s as the result", async (answer) => {
    const parameters = Buffer.concat([u64(3), u32(0), u32(answer)]);
    expect((await only(rawCallBlock("vkGetPhysicalDeviceWin32PresentationSupportKHR", parameters))).result).toBe(
      answer,
    );
  });

  it("takes a snapshot's single VkSubmitInfo as a list", async () => {
    const list = encodeArguments(step("vkQueueSubmit", { pSubmits: [{ pCommandBuffers: [8] }] }));
    const single = Buffer.concat([list.subarray(0, 12), u32(0xe2), u64(1), list.subarray(32)]);
    expect((await only(rawCallBlock("vkQueueSubmit", single))).args.pSubmits).toMatchObject([{ pCommandBuffers: [8] }]);
  });

  it("loses only the arguments after an unknown sType, and says so", async () => {
    const pCreateInfo = { pNext: [{ struct: "VkSwapchainCounterCreateInfoEXT" }, { sType: 1999999000 }], surface: 3 };
    const { calls, info } = await readAll(
      captureOf(call("vkCreateSwapchainKHR", { device: 4, pCreateInfo, pSwapchain: 9 }), idle),
    );
    expect(calls[0]).toMatchObject({ result: 0, args: { device: 4, pAllocator: undefined, pSwapchain: 9 } });
    expect(calls[0].args.pCreateInfo).toMatchObject({
      surface: undefined,
      clipped: undefined,
      pNext: { pNext: { sType: 1999999000 } },
    });
    expect(calls[1].args).toEqual({ device: 4 });
    expect(info?.notes).toEqual([expect.stringMatching(/vkCreateSwapchainKHR.*sType 1999999000/)]);
  });

  it("trusts nothing in a call that is longer than its layout", async () => {
    const { calls, info } = await readAll(
      captureOf(rawCallBlock("vkDeviceWaitIdle", Buffer.concat([u64(4), u32(1), u32(0)]))),
    );
    expect([calls[0].args.device, info?.notes.length]).toEqual([undefined, 1]);
  });

  it("does not take a chain as whole when the layer says it dropped a link", async () => {
    const message = metaData(
      1,
      Buffer.from("A pNext value with unrecognized VkStructureType = 1000275001 was omitted"),
    );
    const present = call("vkQueuePresentKHR", { pPresentInfo: { pSwapchains: [9] } });
    const { calls } = await readAll(captureOf(message, present, present));
    expect(calls.map(({ args }) => args.pPresentInfo)).toMatchObject([{ pNext: undefined }, { pNext: null }]);
  });

  it("follows a chain of 1000 links, and refuses a longer one", async () => {
    const chained = (links: number) => {
      const heads = new Array(links + 1).fill(Buffer.concat([u32(0xe2), u64(1), u32(8)]));
      const parameters = [
        u64(4),
        ...heads,
        u32(0x23),
        Buffer.alloc(4 * (links + 1)),
        u32(0x23),
        u32(0xc2),
        u64(1),
        u64(9),
        u32(0),
      ];
      return captureOf(rawCallBlock("vkCreateFence", Buffer.concat(parameters)));
    };
    expect(linksOf((await readAll(chained(1000))).calls[0].args.pCreateInfo as never).length).toBe(1000);
    expect((await readAll(chained(1001))).error).toMatch(/more than 1000 links/);
  });
});

describe("errors", () => {
  const fences = (length: number | bigint, data: Buffer) =>
    rawCallBlock("vkResetFences", Buffer.concat([u64(4), u32(1), u32(0xc4), u64(1), u64(length), data, u32(0)]));
  const packed = (compression: "lz4" | "zlib" | "zstd", data: Buffer, size: number) =>
    Buffer.concat([captureHeader(compression), idle, rawCallBlock("vkResetFences", data, size)]);

  it.each([
    [
      "a length that the block cannot hold",
      captureOf(idle, fences(2n ** 60n, u64(7))),
      /at byte 60: vkResetFences.*only 8 bytes/,
    ],
    ["a length that is one too many", captureOf(idle, fences(2, u64(7))), /length of 2/],
    ["too many values", captureOf(idle, fences(1e6 + 1, Buffer.alloc(8e6 + 8))), /more than 1000000 values/],
    ["a block shorter than its arguments", captureOf(idle, rawCallBlock("vkResetFences", u64(4))), /ends before/],
    ["a huge decompressed size", packed("lz4", u64(0), 2 ** 40), /limit is 64 MiB/],
    ["damaged LZ4", packed("lz4", Buffer.alloc(9, 0xff), 40), /damaged/],
    ["a zlib bomb", packed("zlib", deflateSync(Buffer.alloc(1e6)), 40), /damaged/],
    [
      "a Zstandard frame that claims 2 GB",
      packed("zstd", Buffer.from("28b52ffda000000070030010ff", "hex"), 40),
      /damaged/,
    ],
    ["zeros in the middle", captureOf(idle, Buffer.alloc(100), idle), /at byte 60: .*no valid header/],
  ])("names %s, after the calls before it", async (_, bytes, cause) => {
    expect(await readAll(bytes)).toMatchObject({ calls: [{ index: 0 }], error: expect.stringMatching(cause) });
  });

  it.each([
    [
      "a Direct3D capture",
      captureOf(block(4, u32(0x31000), u64(1)), block(6, u32(0x31001), u64(1))),
      /Direct3D capture/,
    ],
    ["an asset file", captureOf(metaData(7, u64(0))), /\.gfxa.*check the \.gfxr/],
    ["an asset file of descriptor sets", captureOf(call("vkUpdateDescriptorSets", {})), /\.gfxa/],
    ["a header alone", captureOf(), /no Vulkan calls/],
    ["half a header", captureOf().subarray(0, 18), /inside its header/],
    ["an unknown compression", Buffer.concat([captureOf().subarray(0, 20), u32(9), idle]), /compression method 9/],
  ])("refuses %s", async (_, bytes, cause) => expect((await readAll(bytes)).error).toMatch(cause));
});
