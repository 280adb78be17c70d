// What each vkCmd* command does to the images of swapchains.
import { UINT32_MAX } from "../../vulkan/integer.js";
import { findLink, type Struct, type Value } from "../../vulkan/values.js";
import { asList, asNumber, asStruct, asStructs } from "../args.js";
import type { CallRecord } from "../call-record.js";
import type { Image, ImageView } from "./image.js";
import type { Model } from "../model.js";

export interface ImageAccess {
  call: CallRecord;
  image: Image;
  view: ImageView | null;
  /** It reads or writes the pixels, or changes their layout. A barrier that does neither only names the image. */
  touches: boolean;
  modifies: boolean;
  transitions: boolean;
  /** Afterwards, if it transitions. */
  layout: number | undefined;
}

/** An undefined entry is an access that the trace hides. */
type Accesses = (ImageAccess | undefined)[];
type Recorder = (model: Model, args: Struct) => Accesses;
type Effect = Partial<Pick<ImageAccess, "view" | "touches" | "modifies" | "transitions" | "layout">>;

const NONE: Accesses = [];
const HIDDEN: Accesses = [undefined];

function access(model: Model, image: Image | null | undefined, effect: Effect): Accesses {
  if (image === undefined) return HIDDEN;
  if (!image?.slot) return NONE;
  const { view = null, touches = true, modifies = true, transitions = false, layout } = effect;
  return [{ call: model.call, image, view, touches, modifies, transitions, layout }];
}

/** One layout per image is followed, so a transition of some of its layers leaves it unknown. */
function coversAllLayers(image: Image, range: Value): boolean {
  const layers = asNumber(image.swapchain?.createInfo?.imageArrayLayers);
  const { baseArrayLayer, layerCount } = asStruct(range) ?? {};
  return layers === 1 || (baseArrayLayer === 0 && (layerCount === layers || layerCount === UINT32_MAX));
}

function barriers(model: Model, list: Value): Accesses {
  return (asStructs(list) ?? HIDDEN).flatMap((barrier) => {
    const { image: handle, oldLayout, newLayout, subresourceRange } = (barrier ?? {}) as Struct;
    const image = model.images.get(handle);
    if (!image?.slot) return access(model, image, {});
    const transitions = oldLayout !== newLayout || newLayout === undefined;
    const layout = coversAllLayers(image, subresourceRange) ? asNumber(newLayout) : undefined;
    return access(model, image, { touches: transitions, modifies: transitions, transitions, layout });
  });
}

function dependency(model: Model, info: Value): Accesses {
  return barriers(model, asStruct(info)?.pImageMemoryBarriers);
}

function beginRenderPass(model: Model, args: Struct): Accesses {
  const begin = asStruct(args.pRenderPassBegin);
  const imageless = asList(findLink(begin, "VkRenderPassAttachmentBeginInfo")?.pAttachments);
  const views = imageless?.length
    ? imageless.map((view) => model.imageViews.get(view))
    : model.framebuffers.get(begin?.framebuffer)?.attachments;
  const attachments = asList(model.renderPasses.get(begin?.renderPass)?.createInfo?.pAttachments);
  return (views ?? [undefined]).flatMap((view, at) => {
    if (!view?.image?.slot) return access(model, view && view.image, {});
    const { initialLayout, finalLayout } = asStruct(attachments?.[at]) ?? {};
    const layout = coversAllLayers(view.image, view.createInfo?.subresourceRange) ? asNumber(finalLayout) : undefined;
    return access(model, view.image, {
      view,
      transitions: initialLayout !== finalLayout || layout === undefined,
      layout,
    });
  });
}

function beginRendering(model: Model, args: Struct): Accesses {
  const attachments = asStructs(asStruct(args.pRenderingInfo)?.pColorAttachments) ?? [undefined];
  return attachments.flatMap((attachment) =>
    [attachment?.imageView, attachment?.resolveMode ? attachment.resolveImageView : 0].flatMap((handle) => {
      const view = model.imageViews.get(handle);
      return access(model, view && view.image, { view });
    }),
  );
}

/** @param info The parameter that holds the arguments of a `2` command. */
function transfer(source: string | null, target: string | null, info?: string): Recorder {
  return (model, args) => {
    const holder = info ? asStruct(args[info]) : args;
    return [
      ...(source ? access(model, model.images.get(holder?.[source]), { modifies: false }) : NONE),
      ...(target ? access(model, model.images.get(holder?.[target]), {}) : NONE),
    ];
  };
}

export const RECORDERS: Record<string, Recorder> = {
  vkCmdPipelineBarrier: (model, args) => barriers(model, args.pImageMemoryBarriers),
  vkCmdWaitEvents: (model, args) => barriers(model, args.pImageMemoryBarriers),
  vkCmdPipelineBarrier2: (model, args) => dependency(model, args.pDependencyInfo),
  vkCmdWaitEvents2: (model, args) =>
    (asList(args.pDependencyInfos) ?? [undefined]).flatMap((info) => dependency(model, info)),
  vkCmdBeginRenderPass: beginRenderPass,
  vkCmdBeginRenderPass2: beginRenderPass,
  vkCmdBeginRendering: beginRendering,
  vkCmdClearColorImage: transfer(null, "image"),
  vkCmdCopyImage: transfer("srcImage", "dstImage"),
  vkCmdBlitImage: transfer("srcImage", "dstImage"),
  vkCmdResolveImage: transfer("srcImage", "dstImage"),
  vkCmdCopyBufferToImage: transfer(null, "dstImage"),
  vkCmdCopyImageToBuffer: transfer("srcImage", null),
  vkCmdCopyImage2: transfer("srcImage", "dstImage", "pCopyImageInfo"),
  vkCmdBlitImage2: transfer("srcImage", "dstImage", "pBlitImageInfo"),
  vkCmdResolveImage2: transfer("srcImage", "dstImage", "pResolveImageInfo"),
  vkCmdCopyBufferToImage2: transfer(null, "dstImage", "pCopyBufferToImageInfo"),
  vkCmdCopyImageToBuffer2: transfer("srcImage", null, "pCopyImageToBufferInfo"),
  vkCmdExecuteCommands: (model, args) =>
    (asList(args.pCommandBuffers) ?? [undefined]).flatMap(
      (handle) => model.commandBuffers.get(handle)?.accesses ?? HIDDEN,
    ),
};

export function recordingOf(model: Model): Accesses {
  return RECORDERS[model.call.command]?.(model, model.args) ?? NONE;
}
