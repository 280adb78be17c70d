import { readFileSync } from "node:fs";
import { block, callBlock, captureHeader, u32, u64 } from "../../bench/traces/capture.js";
import { step } from "../../bench/traces/step.js";
import { InputError, readTrace, type Call, type ReadOptions } from "../../dist/index.js";
import { fixture } from "../helpers.js";

export const captureBytes = (name: string) => readFileSync(fixture("captures", name));
export const convertedText = (name: string) => readFileSync(fixture("converted", name), "utf8");

/** Reads a path, or bytes, as far as they can be read. */
export async function readAll(source: string | Uint8Array, options: ReadOptions = {}) {
  const calls: Call[] = [];
  const inMemory = typeof source !== "string";
  let info;
  try {
    const trace = await readTrace(inMemory ? "trace" : source, inMemory ? { ...options, bytes: source } : options);
    info = trace.info;
    for await (const call of trace) calls.push(call);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { calls, info, error: error.message };
  }
  return { calls, info, error: undefined };
}

/** Calls without what may differ between two forms of one trace. */
export const essence = (calls: Call[]) =>
  calls.map(({ name, index, args, result, snapshot, afterGap }) => ({ name, index, args, result, snapshot, afterGap }));

export const call = (name: string, args: object, result?: string) => callBlock(step(name, args, result));
export const captureOf = (...blocks: Buffer[]) => Buffer.concat([captureHeader(), ...blocks]);
export const metaData = (kind: number, ...body: Buffer[]) => block(3, u32(0x10000 + kind), u64(1), ...body);
export const stateMarker = (kind: 1 | 2) => block(2, u32(kind), u64(5));
export const idle = call("vkDeviceWaitIdle", { device: 4 });

/** The blocks of a capture with one option in its header. */
export function blocksOf(capture: Buffer) {
  const blocks: Buffer[] = [];
  for (let at = 24; at < capture.length; at += blocks[blocks.length - 1].length)
    blocks.push(capture.subarray(at, at + 12 + capture.readUInt32LE(at)));
  return blocks;
}
