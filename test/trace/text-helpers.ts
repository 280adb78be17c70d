import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { readTrace, type Call, type ReadOptions } from "../../dist/index.js";
import { fixture } from "../helpers.js";

export async function read(content: string | Uint8Array, options: ReadOptions = {}, path = "trace") {
  const trace = await readTrace(path, { ...options, bytes: Buffer.from(content) });
  const calls: Call[] = [];
  for await (const call of trace) calls.push(call);
  return { calls, info: trace.info };
}

/** What a call says, wherever it stands in its file. */
export const said = ({ name, args, result, thread, time, snapshot, afterGap }: Call) => ({
  name,
  args,
  result,
  thread,
  time,
  snapshot,
  afterGap,
});

export const saidIn = async (content: string | Uint8Array) => (await read(content)).calls.map(said);

export function fixtureText(...parts: string[]) {
  const bytes = readFileSync(fixture(...parts));
  return (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString();
}

/** Sorts the keys of every object, as `jq -S` does. */
export const sortedKeys = (_: string, value: unknown) =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
