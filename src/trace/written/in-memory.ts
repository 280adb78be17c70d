import type { Call } from "../call.js";
import type { Document, Keys } from "../document.js";
import { newInfo, traceOf } from "../read-trace.js";
import type { Trace } from "../trace.js";
import { TraceReader } from "./trace-reader.js";

async function* batchesOf(read: () => Iterable<Call[]>): AsyncGenerator<Call[]> {
  yield* read();
}

/**
 * A written trace that is parsed already: a list of calls, or a map with `calls`. It is the whole document, or the
 * part at `keys`. Values with no file behind them can be passed as `{ path, value, lineOf: () => 1 }`.
 */
export function traceOfDocument(document: Document, keys: Keys = []): Trace {
  const value = keys.reduce((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], document.value);
  const info = newInfo("written");
  const reader = new TraceReader(document.path, info, () => true);
  reader.takeTop(document, keys, value);
  return traceOf(
    document.path,
    info,
    batchesOf(() => reader.finish()),
  );
}
