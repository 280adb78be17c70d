import type { TraceInfo } from "./call.js";

/** Why a capture, or its conversion, gave nothing to check. */
export function whyNoCalls(direct3d: boolean, { truncated }: TraceInfo): string {
  if (direct3d)
    return "this is a Direct3D capture with no Vulkan calls, and swaplint checks only Vulkan; record the program's Vulkan renderer, or use the Direct3D debug layer";
  if (truncated)
    return "the file ends before its first Vulkan call; record it again with GFXRECON_CAPTURE_FILE_FLUSH=true";
  return "the capture holds no Vulkan calls; check that the program uses Vulkan, and reaches the frames to be captured";
}
