import type { Call } from "./call.js";

/** Marks a call as part of a GFXReconstruct snapshot, and forgets what the snapshot only seems to show. */
export function markSnapshot(call: Call): void {
  call.snapshot = true;
  // The layer keeps one byte for each queue family, not one struct, so the rest reads as zeros.
  if (call.args.pQueueFamilyProperties) call.args.pQueueFamilyProperties = undefined;
}
