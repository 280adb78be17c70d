import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { fixture } from "../helpers.js";
import { fixtureText, read, said, saidIn, sortedKeys } from "./text-helpers.js";

const TEXT = fixtureText("api-dump", "recreate-old-in-flight.txt.gz");
const JSON_LOG = fixtureText("api-dump", "recreate-old-in-flight.json.gz");
const CHATTER = 'Validation Error: [ VUID-x ] | {"a": [1]} returns "b"\n\n    Objects: 1\n';
const wantsNone = { wants: () => false };

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

/** Numbers handles in their order of first use, and reads an empty array as null, so that runs can be compared. */
function comparable(calls) {
  const numbers = new Map();
  const walk = (members, values) =>
    members.map(({ name, type, shape }) => {
      const one = (value) => {
        if (!value || shape === "chain") return value?.struct ?? value;
        if (type.kind === "handle") return numbers.get(value) ?? numbers.set(value, numbers.size + 1).size;
        return type.members ? walk(type.members, value) : value;
      };
      const value = name === "pQueueFamilyIndices" ? null : values[name];
      return [name, Array.isArray(value) ? (value.length > 0 ? value.map(one) : null) : one(value)];
    });
  return calls
    .filter(({ name }) => /Swapchain|Queue|Acquire|Fence|Semaphore|Barrier/.test(name))
    .map(({ name, command, args, result }) => [name, walk(command.params, args), result]);
}

describe.each([
  ["api-dump-text", TEXT, "Thread 0, Frame 2", /^vkQueueSubmit.*$/m],
  ["api-dump-json", JSON_LOG, '{\n    "frameNumber" : "2"', /"name" : "vkQueueSubmit"/],
])("%s", (format, log, frameTwo, submit) => {
  it("gives the calls of the same program's capture", async () => {
    const capture = await read(readFileSync(fixture("captures", "recreate-old-in-flight.gfxr")));
    const { calls, info } = await read(log);
    expect(info).toMatchObject({ format, calls: capture.info.calls, truncated: false, nullMayBeDestroyed: false });
    expect(comparable(calls)).toEqual(comparable(capture.calls));
    expect(calls.filter(({ afterGap, time }) => afterGap || time)).toEqual([]);
  });

  it("counts the calls that it skips", async () => {
    const wants = ({ name }) => name === "vkQueuePresentKHR";
    const all = await read(log);
    expect(await read(log, { wants })).toEqual({ ...all, calls: all.calls.filter(wants) });
  });

  it.each([
    ["Windows addresses", () => log.replace(/0x([\da-f]{9,})/g, (_, hex) => hex.toUpperCase().padStart(16, "0"))],
    ["tabs", () => log.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length / 4))],
    ["colour codes", () => log.replace(/^/gm, "\x1b[0m")],
    ["output around it", () => CHATTER + log + CHATTER],
    ["output between calls", () => log.replace(/^(?=Thread| {8}\{)/gm, CHATTER)],
    ["output from a callback", () => log.replace(/(returns \w+|"returnType" : "\w+")/g, `$1${CHATTER}`)],
  ])("reads the same with %s", async (_, change) => {
    expect(await saidIn(change())).toEqual(await saidIn(log));
  });

  it.each(['say "hi", ok', 'a"}b', "C:\\new\\", "x) returns void vkFoo(a) returns void"])(
    "reads the unescaped name %s",
    async (name) => {
      const { calls } = await read(log.replace('"scenario"', `"${name}"`));
      expect(calls[0].args.pCreateInfo.pApplicationInfo.pApplicationName).toBe(name);
      expect(calls).toHaveLength(156);
    },
  );

  it("keeps the whole calls of a log that stops in mid-call", async () => {
    const whole = await saidIn(log);
    const count = whole.findIndex(({ name }) => name === "vkQueueSubmit");
    for (const extra of [5, 60, 400, 1000]) {
      const { calls, info } = await read(log.slice(0, log.search(submit) + extra));
      expect(calls.map(said)).toEqual(whole.slice(0, count));
      expect(info.truncated).toBe(true);
    }
  });

  it("marks a start in mid-run, and frames left out", async () => {
    const gaps = async (text: string) => (await read(text)).calls.filter((call) => call.afterGap).map((c) => c.index);
    const [two, three] = [frameTwo, frameTwo.replace("2", "3")].map((start) => log.indexOf(start));
    expect(await gaps(log.slice(two))).toEqual([1]);
    expect(await gaps(log.slice(two + 700))).toEqual([1]);
    expect(await gaps(log.slice(0, two) + log.slice(three))).toEqual([(await read(log.slice(0, two))).info.calls + 1]);
  });

  it("takes a pointer that the layer did not follow as unknown, not null", async () => {
    const begin = (await read(log)).calls.find(({ name }) => name === "vkBeginCommandBuffer");
    expect(begin.args.pBeginInfo).toMatchObject({ pNext: null, pInheritanceInfo: undefined });
  });

  it("names the setting that hides addresses", async () => {
    await expect(read(log.replace(/0x[\da-f]+/g, "address"))).rejects.toThrow(/no_addr/);
  });

  it("takes the outputs of a failed call as unknown", async () => {
    const failed = log.replace(/(vkAcquireNextImageKHR[^]*?)VK_SUCCESS( \(0\))?/, (_, head, number) =>
      number ? `${head}VK_ERROR_OUT_OF_DATE_KHR (-1000001004)` : `${head}VK_ERROR_OUT_OF_DATE_KHR`,
    );
    const acquire = (await read(failed)).calls.find(({ name }) => name === "vkAcquireNextImageKHR");
    expect([acquire.result, acquire.args.pImageIndex]).toEqual([-1000001004, undefined]);
  });
});

it("gives the same findings from a capture and from either log", async () => {
  const logs = ["txt", "json"].map((kind) => fixture("api-dump", `recreate-old-in-flight.${kind}.gz`));
  const { files } = await check([fixture("captures", "recreate-old-in-flight.gfxr"), ...logs]);
  const found = files.map(({ findings }) =>
    findings.map(({ rule, severity, count, at }) => [rule, severity, count, at.call, at.frame]),
  );
  expect(found[0].flat()).toContain("VUID-vkDestroySwapchainKHR-swapchain-01282");
  expect(found).toEqual([found[0], found[0], found[0]]);
});

describe("text", () => {
  const calls = TEXT.split(/(?=^Thread )/m);
  const submit = calls.find((call) => call.includes("vkQueueSubmit("));

  it.each([
    ["no types", () => TEXT.replace(/^( +[\w[\]]+: +)[^=\n]+ = /gm, "$1 = ")],
    ["named handles", () => TEXT.replace(/(VkQueue = 0x\w+)/g, "$1 [main [0] = queue:]")],
    ["no-break spaces", () => TEXT.replaceAll(" ", "\u00a0")],
    ["no blank lines", () => TEXT.replace(/\n+/g, "\n")],
    [
      "pre_dump",
      () =>
        TEXT.replace(
          /returns (\w+)(.*):\n((?: .*\n)+)/g,
          (_, type, result, args) =>
            `returns ${type}:\n<before calling into implementation>\n${args.replaceAll("0x", "0x1")}\n` +
            `${result && `return ${type}${result}:\n`}<after returning from implementation>\n${args}`,
        ),
    ],
  ])("reads the same with %s", async (_, change) => {
    expect(await saidIn(change())).toEqual(await saidIn(TEXT));
  });

  it("marks a frame that starts with no present before it", async () => {
    const at = calls.findIndex((call) => call.includes("vkQueuePresentKHR("));
    const { calls: kept } = await read(calls.toSpliced(at, 1).join(""));
    expect(kept.findIndex(({ afterGap }) => afterGap)).toBe(at);
  });

  it("reads a log with no threads and frames", async () => {
    const whole = (await saidIn(TEXT)).map((call) => ({ ...call, thread: undefined }));
    expect(await saidIn(TEXT.replace(/^Thread.*\n/gm, ""))).toEqual(whole);
  });

  it("names the setting that hides arguments", async () => {
    await expect(read(TEXT.replace(/^ .*\n/gm, ""))).rejects.toThrow(/detailed/);
  });

  it.each([
    ["after its head", submit.indexOf(" VK_SUCCESS")],
    ["among its arguments", submit.indexOf("            pWaitSemaphores:")],
  ])("gives the line of a call with another spliced in %s", async (_, at) => {
    const start = calls.slice(0, 5).join("");
    const log = start + submit.slice(0, at) + calls[6].replace("Thread 0", "Thread 1") + submit.slice(at) + calls[7];
    const message = new RegExp(`^trace:${lineAt(log, start.length) + 1}: this call is spliced`);
    await expect(read(log)).rejects.toThrow(message);
    await expect(read(log, wantsNone)).rejects.toThrow(message);
  });

  const link = (indent: string, name: string, sType: number, rest: string) =>
    `pNext: ${name} = 0x70:\n sType: VkStructureType = VK_STRUCTURE_TYPE (${sType})\n${rest}`.replace(
      /^(?=.)/gm,
      indent,
    );
  const values = (pNext: string) => ` pNext: const void* = ${pNext}\n waitSemaphoreValueCount: uint32_t = 3\n`;
  const TIMELINE = ["VkTimelineSemaphoreSubmitInfo", 1000207003] as const;
  const PROTECTED = ["VkProtectedSubmitInfo", 1000145000] as const;
  const submitWith = (pNext: string, after: string) =>
    `vkQueueSubmit(queue, submitCount, pSubmits, fence) returns VkResult VK_SUCCESS (0):
 queue: VkQueue = 0x1
 submitCount: uint32_t = 2
 pSubmits: const VkSubmitInfo* = 0x2
  pSubmits[0]: const VkSubmitInfo = 0x2:
   sType: VkStructureType = VK_STRUCTURE_TYPE_SUBMIT_INFO (4)
${pNext}   waitSemaphoreCount: uint32_t = 0
   pWaitSemaphores: const VkSemaphore* = 0x9
${after}  pSubmits[1]: const VkSubmitInfo = 0x3:
   sType: VkStructureType = VK_STRUCTURE_TYPE_SUBMIT_INFO (4)
   pNext: const void* = NULL
 fence: VkFence = 0\n\n`;
  const last = link("", ...PROTECTED, " pNext: const void* = NULL\n");
  const named = `   pNext: const void* = ${TIMELINE[0]}\n`;

  it.each([
    ["in place", link("   ", ...TIMELINE, values("").replace(/.*\n/, last.replace(/^(?=.)/gm, " "))), ""],
    ["beside its struct", named, link("  ", ...TIMELINE, values(PROTECTED[0]) + last)],
    ["inside its struct", named, link("   ", ...TIMELINE, values(PROTECTED[0]) + last)],
  ])("follows a chain printed %s", async (_, pNext, after) => {
    const { pSubmits } = (await read(submitWith(pNext, after))).calls[0].args;
    expect(pSubmits).toMatchObject([
      {
        pWaitSemaphores: [],
        pNext: { struct: TIMELINE[0], waitSemaphoreValueCount: 3, pNext: { struct: PROTECTED[0], pNext: null } },
      },
      { pNext: null },
    ]);
  });

  it("cannot see past a struct that the layer did not know", async () => {
    const log = submitWith("   pNext: const void* = NULL\n", "  pNext: const void* = UNKNOWN (1999999000)\n");
    expect((await read(log)).calls[0].args.pSubmits[0].pNext).toStrictEqual({ sType: 1999999000, pNext: undefined });
  });

  it.each(["23056", "0x5a10", "0000000000005A10"])("reads the objectHandle %s as the handle", async (shown) => {
    const log = `vkSetDebugUtilsObjectNameEXT(device, pNameInfo) returns VkResult VK_SUCCESS (0):
    device: VkDevice = 0x1\n    pNameInfo: T = 0x2:\n        objectHandle: uint64_t = ${shown}\n\n`;
    expect((await read(log)).calls[0].args.pNameInfo.objectHandle).toBe("0x5a10");
  });
});

describe("JSON", () => {
  const frames = JSON.parse(JSON_LOG);

  it.each([
    ["the null addresses of older layers", () => JSON_LOG.replaceAll(': "address"', ': "NULL"')],
    ["no closing brackets", () => JSON_LOG.replace(/[\s\]}]*$/, "}]}")],
    ["no whitespace", () => JSON.stringify(frames)],
    ["sorted keys", () => JSON.stringify(frames, sortedKeys, 1)],
  ])("reads the same with %s", async (_, change) => {
    const { calls, info } = await read(change());
    expect(calls.map(said)).toEqual(await saidIn(JSON_LOG));
    expect(info.truncated).toBe(false);
  });

  it("finds a gap where the frame's number follows its calls", async () => {
    const { calls } = await read(JSON.stringify([frames[0], frames[2]], sortedKeys));
    expect(calls.findIndex(({ afterGap }) => afterGap)).toBe(frames[0].apiCalls.length);
  });

  it("unescapes a name that a JSON tool has escaped", async () => {
    const { calls } = await read(JSON.stringify(frames).replace('"scenario"', JSON.stringify('é "a"}\\')));
    expect(calls[0].args.pCreateInfo.pApplicationInfo.pApplicationName).toBe('é "a"}\\');
  });

  it("names the setting that hides arguments", async () => {
    const bare = JSON.stringify(frames, (key, value) => (key === "args" ? undefined : value), 4);
    await expect(read(bare)).rejects.toThrow(/detailed/);
  });

  it("gives the line of a call with another spliced in", async () => {
    const [, other] = /\n( {8}\{\n[^]*?\n {8}\})/.exec(JSON_LOG);
    const log = JSON_LOG.replace(/"name" : "vkQueueSubmit"[^]*?"VkResult",\n/, (head) => head + other);
    const message = new RegExp(`^trace:${lineAt(log, log.indexOf('"vkQueueSubmit"')) - 1}: this call is spliced`);
    await expect(read(log)).rejects.toThrow(message);
    await expect(read(log, wantsNone)).rejects.toThrow(message);
  });

  it("refuses values nested without end", async () => {
    await expect(read(`[{"apiCalls":[${'{"members":['.repeat(5000)}`)).rejects.toThrow(/nest at most/);
  });
});
