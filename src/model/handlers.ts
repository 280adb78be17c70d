import type { Struct } from "../vulkan/values.js";
import type { Model } from "./model.js";

/** Applies one call to the model. It also sees calls that failed, unless a layer kept them from the driver. */
export type Handler = (model: Model, args: Struct) => void;

/** By the current name of the command. */
export type Handlers = Record<string, Handler>;

export function forEach(commands: string[], handler: Handler): Handlers {
  return Object.fromEntries(commands.map((command) => [command, handler]));
}
