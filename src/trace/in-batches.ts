import type { Call } from "./call.js";

/** Runs `scan` for as long as it fills a batch. If it throws, the calls that it had read are yielded first. */
export function* inBatches(scan: (batch: Call[]) => boolean): Generator<Call[]> {
  for (let full = true; full;) {
    const batch: Call[] = [];
    try {
      full = scan(batch);
    } finally {
      yield batch;
    }
  }
}
