import type { CallRecord } from "../../model/call-record.js";
import type { Model } from "../../model/model.js";
import type { VulkanObject } from "../../model/object.js";
import type { Call } from "../../trace/call.js";
import { Ring } from "../ring.js";
import { handlesIn, ownHandles } from "../handles.js";

/** Enough for the longest habit that a rule counts, at several dozen calls a frame. */
const WINDOW_CALLS = 8192;
/** Commands that are recorded for other images than a swapchain's are kept only this long. */
const LATEST_CALLS = 256;
/** Per object and command. */
const HISTORY_CALLS = 16;
const MAX_SET_UP_CALLS = 20_000;

const FRAME_WORK = /^vk(Queue|AcquireNext|WaitFor|WaitSem|ResetFences|GetFenceStatus|GetSemaphoreCounter|DeviceWait)/;

/** The calls from which a finding may be rebuilt. */
export interface Excerpt {
  /** The finding's own call, and its related ones. */
  story: Call[];
  /** The frames before it. */
  window: Call[];
  /** Older calls on the objects that those name: how they were created, queried and recorded. */
  setUp: Call[];
  /** The last of the older acquires, submits, presents and waits on the same objects. */
  olderWork: Call[];
  /** By handle. */
  names: Map<string, string>;
}

/** Keeps the recent calls of a trace, and older ones only for as long as the model knows of them or their objects. */
export class Keeper {
  private readonly window = new Ring<Call>(WINDOW_CALLS);
  private readonly latest = new Ring<Call>(LATEST_CALLS);
  private readonly calls = new WeakMap<CallRecord, Call>();
  private readonly histories = new WeakMap<VulkanObject, Map<string, Call[]>>();

  constructor(private readonly model: Model) {}

  /** After the model has applied it. */
  add(call: Call): void {
    const { model } = this;
    const { name } = call.command;
    this.latest.push(call);
    this.calls.set(model.call, call);
    if (name.startsWith("vkCmd") && model.recording.length === 0 && !call.afterGap) return;
    this.window.push(call);
    for (const { type, handle } of ownHandles(call)) {
      const object = model.registries.get(type)?.find(handle);
      if (object) this.remember(object, call);
    }
  }

  excerpt(records: CallRecord[]): Excerpt {
    const story = records.flatMap((record) => this.calls.get(record) ?? []);
    const window = [...this.window.items(), ...this.latest.items()];
    const kept = new Set([...story, ...window.toReversed()]);
    const most = kept.size + MAX_SET_UP_CALLS;
    const objects = new Set<VulkanObject>();
    const older: Call[] = [];
    const names = new Map<string, string>();
    // The set grows as it is walked, so what is nearest to the story comes first.
    for (const call of kept)
      for (const { type, handle } of handlesIn(call)) {
        const object = this.model.registries.get(type)?.find(handle);
        if (!object || objects.has(object)) continue;
        objects.add(object);
        if (object.name !== null) names.set(String(handle), object.name);
        for (const earlier of this.historyOf(object))
          if (!kept.has(earlier) && kept.size < most) {
            kept.add(earlier);
            older.push(earlier);
          }
      }
    const isWork = ({ command }: Call): boolean => FRAME_WORK.test(command.name);
    return { story, window, setUp: older.filter((call) => !isWork(call)), olderWork: older.filter(isWork), names };
  }

  private historyOf(object: VulkanObject): Call[] {
    const created = object.created && this.calls.get(object.created);
    return [created ?? [], ...(this.histories.get(object)?.values() ?? [])].flat();
  }

  private remember(object: VulkanObject, call: Call): void {
    let history = this.histories.get(object);
    if (!history) this.histories.set(object, (history = new Map()));
    const calls = history.get(call.command.name);
    if (!calls) history.set(call.command.name, [call]);
    else if (calls.push(call) > HISTORY_CALLS) calls.shift();
  }
}
