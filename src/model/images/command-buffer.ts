import { asList, asStruct, type OpenList } from "../args.js";
import type { Device } from "../devices/device.js";
import { forEach, type Handlers } from "../handlers.js";
import { VulkanObject } from "../object.js";
import { RECORDERS, type ImageAccess } from "./recording.js";

export class CommandPool extends VulkanObject {
  readonly noun = "command pool";
  readonly buffers = new Set<CommandBuffer>();

  override destroy(): void {
    super.destroy();
    for (const buffer of this.buffers) this.model.commandBuffers.destroy(buffer);
  }
}

export class CommandBuffer extends VulkanObject {
  readonly noun = "command buffer";
  pool: CommandPool | undefined;
  /** The net effect on each swapchain image, per view of it. */
  private recorded: ImageAccess[] = [];
  /** The trace hides some of what it does. */
  private opaque = true;

  get device(): Device | undefined {
    return this.parent as Device | undefined;
  }

  /** In an order that leaves each image in its final layout. */
  get accesses(): OpenList<ImageAccess> {
    return this.opaque ? [...this.recorded, undefined] : this.recorded;
  }

  begin(): void {
    this.recorded = [];
    this.opaque = false;
  }

  record(access: ImageAccess | undefined): void {
    if (!access) {
      this.opaque = true;
      return;
    }
    const at = this.recorded.findIndex(({ image, view }) => image === access.image && view === access.view);
    const earlier = this.recorded[at];
    if (!earlier) {
      this.recorded.push(access);
    } else if (access.transitions) {
      this.recorded.splice(at, 1);
      this.recorded.push(access);
    } else {
      this.recorded[at] = {
        ...earlier,
        touches: earlier.touches || access.touches,
        modifies: earlier.modifies || access.modifies,
      };
    }
  }

  override forget(): void {
    this.recorded = [];
    this.opaque = true;
  }

  override destroy(): void {
    super.destroy();
    this.forget();
    this.pool?.buffers.delete(this);
  }
}

export const COMMAND_BUFFER_HANDLERS: Handlers = {
  vkCreateCommandPool(model, args) {
    model.commandPools.create(args.pCommandPool, model.device);
  },
  vkDestroyCommandPool(model, args) {
    model.commandPools.destroy(model.commandPools.get(args.commandPool));
  },
  vkAllocateCommandBuffers(model, args) {
    const pool = model.commandPools.get(asStruct(args.pAllocateInfo)?.commandPool) ?? undefined;
    for (const handle of asList(args.pCommandBuffers) ?? []) {
      const buffer = model.commandBuffers.create(handle, model.device);
      if (!buffer) continue;
      buffer.pool = pool;
      pool?.buffers.add(buffer);
    }
  },
  vkFreeCommandBuffers(model, args) {
    for (const handle of asList(args.pCommandBuffers) ?? [])
      model.commandBuffers.destroy(model.commandBuffers.get(handle));
  },
  // A reset needs no handler: nothing can be submitted before the next begin.
  vkBeginCommandBuffer(model, args) {
    if (args.commandBuffer === undefined) model.loseTrack();
    model.commandBuffers.get(args.commandBuffer)?.begin();
  },
  ...forEach(Object.keys(RECORDERS), (model, args) => {
    const { recording } = model;
    const buffer = recording.length > 0 ? model.commandBuffers.get(args.commandBuffer) : null;
    for (const access of recording) buffer?.record(access);
  }),
};
