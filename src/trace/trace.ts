import type { Command } from "../vulkan/commands.js";
import type { Call, TraceInfo } from "./call.js";
import type { Input } from "./input/input.js";

export interface ReadOptions {
  /** Other commands are counted, and skipped before they are decoded. The default wants all. */
  wants?: (command: Command) => boolean;
  /** Called now and then. `total` is undefined for a pipe. */
  onProgress?: (bytes: number, total: number | undefined) => void;
  /** The content, if it is in memory already. The path then only names it. */
  bytes?: Uint8Array;
}

/** An open trace. It can be read once, by either iterator; both close the file when they end or are left. */
export interface Trace extends AsyncIterable<Call> {
  path: string;
  info: TraceInfo;
  /** The calls, some hundreds at a time. On bad input it yields every whole call first, then throws an InputError. */
  batches(): AsyncIterable<Call[]>;
}

/** @internal As `ReadOptions.wants`. */
export type Wants = (command: Command) => boolean;

/** @internal Reads one format. It keeps `info` current; its caller closes the input and reports progress. */
export type Reader = (input: Input, info: TraceInfo, wants: Wants) => AsyncIterable<Call[]>;
