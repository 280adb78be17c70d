import fc from "fast-check";
import { expect, it } from "vitest";
import * as vk from "./calls.js";

const PACINGS = ["fence", "poll", "timeline", "queue idle", "device idle", "present fence", "present wait"];
const RESIZES = ["device idle", "present queue idle", "present fence", "deferred"];

const programs = fc.record({
  inFlight: fc.integer({ min: 1, max: 3 }),
  images: fc.integer({ min: 2, max: 4 }),
  presentQueue: fc.constantFrom("queue", "other"),
  pacing: fc.constantFrom(...PACINGS),
  resize: fc.constantFrom(...RESIZES),
  frames: fc.array(fc.record({ image: fc.nat(3), resized: fc.nat(5).map((roll) => roll === 0) }), {
    minLength: 4,
    maxLength: 14,
  }),
});

/** Writes a valid program. Each wait that it cannot do without has `without`: what is left if it is taken out. */
function write({ inFlight, images, presentQueue, pacing, resize, frames }) {
  if (resize === "deferred" && presentQueue === "other") resize = "device idle";
  const presentFences = pacing === "present fence" || resize === "present fence";
  const frameFences = pacing === "fence" || pacing === "poll";
  const slots = Array.from({ length: inFlight }, (_, slot) => slot);
  const calls = [
    vk.instance,
    vk.surface(),
    ...vk.device({ maintenance: presentFences }),
    vk.timeline(),
    ...vk.semaphores(...slots.map((slot) => `acquired${slot}`)),
    ...vk.fences(...slots.map((slot) => `done${slot}`)),
  ];
  const chainOf = [];
  const retired = [];
  let chain;
  // The host has seen the submits of the frames before this one complete.
  let seen = 0;
  const wait = (call, through, needed = through >= seen) => {
    calls.push(needed ? { ...call, without: [] } : call);
    seen = Math.max(seen, through + 1);
  };

  const create = (frame) => {
    const oldSwapchain = chain ?? null;
    chain = `chain${frame}.`;
    calls.push(...vk.swapchain(chain, { images, oldSwapchain }));
    calls.push(...vk.semaphores(...Array.from({ length: images }, (_, image) => `drawn${chain}${image}`)));
    return oldSwapchain;
  };

  const finishPresents = (last) => {
    if (resize === "present fence") wait(vk.waitFences(`shown${last}`), last, true);
    else wait(resize === "present queue idle" ? vk.queueIdle(presentQueue) : vk.deviceIdle, last, true);
  };

  const pace = (frame) => {
    const earlier = frame - inFlight;
    const fence = `done${frame % inFlight}`;
    if (pacing === "fence") wait(vk.waitFences(fence), earlier);
    if (pacing === "poll") wait(vk.call("vkGetFenceStatus", { device: "dev", fence }), earlier);
    if (pacing === "timeline") wait(vk.waitValue(earlier + 1), earlier);
    if (pacing === "present fence") wait(vk.waitFences(`shown${earlier}`), earlier);
    if (pacing === "queue idle" && earlier >= seen) wait(vk.queueIdle(), frame - 1);
    if (pacing === "device idle" && earlier >= seen) wait(vk.deviceIdle, frame - 1);
    // A retired swapchain's presents cannot be waited for.
    if (pacing === "present wait" && chainOf[earlier] === chain) wait(vk.waitPresent(earlier + 1, chain), earlier);
    else if (pacing === "present wait" && earlier >= seen) wait(vk.waitValue(earlier + 1), earlier);
    if (frameFences) calls.push(vk.resetFence(fence));
  };

  create(0);
  frames.forEach(({ image, resized }, frame) => {
    if (resized && frame > 0) {
      if (resize !== "deferred") finishPresents(frame - 1);
      retired.push({ name: create(frame), after: resize === "deferred" ? frame + 1 : 0 });
    }
    if (frame >= inFlight) pace(frame);
    while (retired[0]?.after <= seen) calls.push(vk.destroySwapchain(retired.shift().name));

    chainOf[frame] = chain;
    const [slot, index] = [frame % inFlight, image % images];
    const [acquired, drawn] = [`acquired${slot}`, `drawn${chain}${index}`];
    const batch = {
      commands: ["commands"],
      signals: [drawn, ["timeline", frame + 1]],
      fence: frameFences ? `done${slot}` : null,
    };
    calls.push(vk.acquire(index, { swapchain: chain, semaphore: acquired }), vk.begin(), vk.barrier(chain + index));
    calls.push({ ...vk.submit({ ...batch, waits: [acquired] }), without: [vk.submit(batch)] });
    if (presentFences) calls.push(...vk.fences(`shown${frame}`));
    const fence = presentFences ? `shown${frame}` : null;
    calls.push(vk.present(index, { queue: presentQueue, swapchain: chain, waits: [drawn], fence, id: frame + 1 }));
  });
  finishPresents(frames.length - 1);
  return [...calls, ...[...retired.map(({ name }) => name), chain].map((name) => vk.destroySwapchain(name))];
}

const plain = (call) => ({ ...call, without: undefined });

it("finds no error in a valid frame loop, and one as soon as a needed wait is gone", async () => {
  const property = fc.asyncProperty(programs, fc.nat(), fc.boolean(), async (program, pick, onHost) => {
    const calls = write(program);
    expect(await vk.errorsOf(calls.map(plain))).toEqual([]);

    const waits = calls.filter(({ name, without }) => without && (name !== "vkQueueSubmit") === onHost);
    const dropped = waits[pick % waits.length];
    expect(await vk.errorsOf(calls.flatMap((call) => (call === dropped ? call.without : [plain(call)])))).not.toEqual(
      [],
    );
  });
  await fc.assert(property, { seed: 1282, numRuns: Number(process.env.FRAME_LOOPS ?? 150) });
});
