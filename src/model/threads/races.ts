import type { OpenList } from "../args.js";
import type { CallRecord } from "../call-record.js";
import { hostAccessesOf, type AccessMode, type HostAccess } from "./host-access.js";
import type { Model } from "../model.js";
import type { VulkanObject } from "../object.js";

/** Per object. Calls in order of entry or of exit need only the last of each lane; the rest allow for other orders. */
const MAX_LANES = 64;
const MAX_CALLS_PER_LANE = 64;

const NONE: OpenList<Race> = [];
const UNKNOWN: OpenList<Race> = [undefined];

/** Another thread was in a call on the same object at the same time as the current one. */
export interface Race {
  object: VulkanObject;
  other: CallRecord;
  destroys: boolean;
  certain: boolean;
}

/** One thread's latest calls on an object in one mode, oldest first. */
interface Lane extends HostAccess {
  thread: CallRecord["thread"];
  calls: CallRecord[];
}

function excludes(a: AccessMode, b: AccessMode): boolean {
  return a === "destroys" || (a === "retires" ? b !== "reads" : a === "writes" && b === "writes");
}

function overlap({ time: a }: CallRecord, { time: b }: CallRecord): boolean {
  return a !== undefined && b !== undefined && a[0] < b[1] && b[0] < a[1];
}

/** Finds overlapping calls. It learns of a call when it is asked about it, so it costs nothing unless a rule asks. */
export class Races {
  private readonly lanes = new WeakMap<VulkanObject, Lane[]>();
  private firstThread: CallRecord["thread"];
  private threaded = false;
  private asked: CallRecord | undefined;
  private found = NONE;

  constructor(private readonly model: Model) {}

  get current(): OpenList<Race> {
    const { call } = this.model;
    if (call.thread === undefined) return NONE;
    this.threaded ||= call.thread !== (this.firstThread ??= call.thread);
    if (!call.time) return this.threaded ? UNKNOWN : NONE;
    if (this.asked !== call) {
      this.asked = call;
      const races = hostAccessesOf(this.model).flatMap((access) => this.record(access, call));
      // Two calls that share several objects make one mistake.
      races.sort((a, b) => Number(b.certain) - Number(a.certain));
      this.found = [...new Map(races.toReversed().map((race) => [race.other, race])).values()];
    }
    return this.found;
  }

  private record(access: HostAccess, call: CallRecord): Race[] {
    const { object, mode, certain } = access;
    const lanes = this.lanes.get(object) ?? [];
    const races = lanes.flatMap((lane): Race[] => {
      const clashes = lane.thread !== call.thread && (excludes(mode, lane.mode) || excludes(lane.mode, mode));
      const other = clashes && lane.calls.findLast((earlier) => overlap(earlier, call));
      const destroys = mode === "destroys" || lane.mode === "destroys";
      return other ? [{ object, other, destroys, certain: certain && lane.certain && !object.ambiguous }] : [];
    });
    const own = lanes.find((lane) => lane.thread === call.thread && lane.mode === mode && lane.certain === certain) ?? {
      ...access,
      thread: call.thread,
      calls: [],
    };
    if (own.calls.push(call) > MAX_CALLS_PER_LANE) own.calls.shift();
    this.lanes.set(object, [...lanes.filter((lane) => lane !== own), own].slice(-MAX_LANES));
    return races;
  }
}
