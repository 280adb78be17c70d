import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { writeTrace } from "../../src/trace/written/write.js";
import { fixture, root } from "../helpers.js";
import { fixtureText, read, said } from "./text-helpers.js";

async function written(calls, options) {
  let text = "";
  for await (const part of writeTrace(calls, options)) text += part;
  return text;
}

const filesIn = (folder: string) => readdirSync(fixture(folder)).map((name) => [folder, name]);
const captures = filesIn("captures").filter(([, name]) => name.endsWith(".gfxr"));

describe("the writer", () => {
  it.each([...captures, ...filesIn("written")])("round-trips %s/%s", async (folder, name) => {
    const { calls, info } = await read(readFileSync(fixture(folder, name)));
    const again = await read(await written(calls, info));
    expect(again.calls.map(said)).toEqual(calls.map(said));
    const { trimmed, nullMayBeDestroyed } = info;
    expect(again.info).toMatchObject({ trimmed, nullMayBeDestroyed, expect: info.expect });
  });

  it("says only what is not implied, and keeps what is unknown", async () => {
    const text = `expect: [swaplint/rule]
calls:
  - name: vkQueuePresentKHR
    args:
      queue: graphics
      pPresentInfo:
        pWaitSemaphores: <unknown>
        pSwapchains: [chain]
        pNext: [{struct: VkPresentIdKHR, pPresentIds: [UINT64_MAX]}, {sType: 123456}, <unknown>]
    return: <unknown>
    afterGap: true
  - name: vkCreateFence
    args: {pCreateInfo: {flags: [VK_FENCE_CREATE_SIGNALED_BIT, 0x8]}}
    return: VK_ERROR_OUT_OF_HOST_MEMORY
`;
    const { calls, info } = await read(text);
    expect(await written(calls, info)).toBe(text);
  });

  it.each(["main queue", "7", "null", "a: [b\n#\u001b[2J\u009b"])("keeps the name %j a name", async (name) => {
    const { calls } = await read("- {name: vkQueueWaitIdle, args: {queue: 7}}");
    const text = await written(calls, { names: new Map([[7, name]]) });
    expect(text).toMatch(/^[\n -~]*$/);
    expect((await read(text)).calls[0].args.queue.replace(/^_/, "")).toBe(name);
  });

  it("writes a trace with no calls", async () => {
    expect((await read(await written([], {}))).calls).toEqual([]);
  });
});

describe("trace.schema.json", () => {
  const text = readFileSync(join(root, "schemas", "trace.schema.json"), "utf8");
  const accepts = new Ajv({ strict: false }).compile(JSON.parse(text));

  it.each(filesIn("written"))("accepts %s/%s", (folder, name) => {
    expect(accepts(parse(fixtureText(folder, name), { merge: true }))).toBe(true);
  });

  it("accepts a capture as the writer gives it", async () => {
    const { calls, info } = await read(readFileSync(fixture("captures", "recreate-old-in-flight.gfxr")));
    expect(accepts(parse(await written(calls, info)))).toBe(true);
  });

  it.each([
    "{name: vkQueueSubmt}",
    "{name: vkQueueSubmit2KHR, args: {pSubmit: []}}",
    "{name: vkCreateSwapchainKHR, args: {pCreateInfo: {presentMode: VK_PRESENT_MODE_FIF}}}",
    "{name: vkQueuePresentKHR, args: {pPresentInfo: {pNext: [{struct: VkPresentIdKHR, ids: [1]}]}}}",
  ])("refuses %s", (call) => {
    expect(accepts({ calls: [parse(call)] })).toBe(false);
  });
});
