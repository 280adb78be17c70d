import { ACQUIRE_HANDLERS } from "./acquire.js";
import { COMMAND_BUFFER_HANDLERS } from "./command-buffer.js";
import { DEBUG_NAME_HANDLERS } from "./debug-names.js";
import { DEVICE_GROUP_HANDLERS } from "./device-group.js";
import { DEVICE_HANDLERS } from "./device.js";
import { DISPLAY_PLANE_HANDLERS } from "./display-planes.js";
import { DISPLAY_HANDLERS } from "./display.js";
import { FENCE_HANDLERS } from "./fence.js";
import { FORMAT_SUPPORT_HANDLERS } from "./format-support.js";
import { HABIT_HANDLERS } from "./habits.js";
import type { Handler } from "./handlers.js";
import { IMAGE_HANDLERS } from "./image.js";
import { INSTANCE_HANDLERS } from "./instance.js";
import { PHYSICAL_DEVICE_HANDLERS } from "./physical-device.js";
import { PRESENT_TIMING_HANDLERS } from "./present-timing.js";
import { PRESENT_HANDLERS } from "./present.js";
import { QUEUE_HANDLERS } from "./queue.js";
import { RENDER_PASS_HANDLERS } from "./render-pass.js";
import { SEMAPHORE_HANDLERS } from "./semaphore.js";
import { SUBMISSION_HANDLERS } from "./submission.js";
import { SURFACE_QUERY_HANDLERS } from "./surface-queries.js";
import { SURFACE_HANDLERS } from "./surface.js";
import { SWAPCHAIN_HANDLERS } from "./swapchain.js";

/** Where two handle one command, they run in this order. */
const TABLES = [
  INSTANCE_HANDLERS,
  PHYSICAL_DEVICE_HANDLERS,
  DEVICE_HANDLERS,
  DEVICE_GROUP_HANDLERS,
  QUEUE_HANDLERS,
  DISPLAY_HANDLERS,
  DISPLAY_PLANE_HANDLERS,
  SURFACE_HANDLERS,
  SURFACE_QUERY_HANDLERS,
  SWAPCHAIN_HANDLERS,
  IMAGE_HANDLERS,
  RENDER_PASS_HANDLERS,
  COMMAND_BUFFER_HANDLERS,
  FENCE_HANDLERS,
  SEMAPHORE_HANDLERS,
  ACQUIRE_HANDLERS,
  SUBMISSION_HANDLERS,
  PRESENT_HANDLERS,
  PRESENT_TIMING_HANDLERS,
  DEBUG_NAME_HANDLERS,
  FORMAT_SUPPORT_HANDLERS,
  HABIT_HANDLERS,
];

/** Every command that the model follows. */
export const HANDLERS = new Map<string, Handler[]>();
for (const [command, handler] of TABLES.flatMap((table) => Object.entries(table)))
  HANDLERS.set(command, [...(HANDLERS.get(command) ?? []), handler]);
