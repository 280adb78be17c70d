import type { Command } from "../../vulkan/commands.js";
import type { Call, TraceInfo } from "../call.js";
import { InputError } from "../input-error.js";
import type { Progress } from "../input/source.js";
import type { Reader } from "../trace.js";

export const readConverted: Reader = (input) => {
  throw new InputError(input.path, "converter output cannot be read yet");
};

export const readFrameFiles: (
  paths: string[],
  info: TraceInfo,
  wants: (command: Command) => boolean,
  progress: Progress,
) => AsyncIterable<Call[]> = (paths) => {
  throw new InputError(String(paths[0]), "converter output cannot be read yet");
};
