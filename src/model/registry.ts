import type { Handle, Value } from "../vulkan/values.js";
import type { Model } from "./model.js";
import type { VulkanObject } from "./object.js";

/** Per type. A handle destroyed longer ago than this reads as one that was never created. */
const TOMBSTONES = 1024;

function asHandle(value: Value): Handle | undefined {
  if (typeof value === "bigint") return String(value);
  return typeof value === "number" || typeof value === "string" ? value : undefined;
}

/** The objects of one handle type. */
export class Registry<T extends VulkanObject> {
  /** The trace shows every creation, so an unfamiliar handle is invalid. */
  private complete: boolean;
  /** A live object was recorded as the null handle, so null proves nothing. */
  nullMayBeLive = false;
  private anyDestroyed = false;
  private readonly objects = new Map<Handle, T>();
  private readonly tombstones: T[] = [];

  /** @param origin Applications get `retrieved` handles in so many ways that an unfamiliar one proves nothing. */
  constructor(
    private readonly model: Model,
    private readonly kind: new (model: Model, handle: Handle) => T,
    origin: "created" | "retrieved" = "created",
  ) {
    this.complete = origin === "created";
  }

  /** Null for the null handle; undefined if the trace does not show the handle. */
  get(value: Value): T | null | undefined {
    const handle = asHandle(value);
    if (handle === undefined) return undefined;
    if (handle === 0) return null;
    let object = this.objects.get(handle);
    if (!object) {
      object = this.add(handle);
      object.bogus = this.complete && this.model.whole;
    }
    object.lastSeen = this.model.call;
    return object;
  }

  /** Like `get`, but takes nothing to exist. */
  find(value: Value): T | undefined {
    return this.objects.get(asHandle(value) ?? 0);
  }

  /** Records the output of the current call, if that succeeded. A reused address names a new object. */
  create(value: Value, parent: VulkanObject | null | undefined): T | undefined {
    const { call, args } = this.model;
    if (call.failed || value === null) return undefined;
    const handle = asHandle(value);
    if (!handle) {
      this.complete = false;
      this.nullMayBeLive ||= handle === 0;
      return undefined;
    }
    const namesake = this.objects.get(handle);
    const object = this.add(handle);
    object.ambiguous = namesake?.created !== undefined && namesake.valid && !namesake.parent?.destroyed;
    object.created = call;
    object.parent = parent ?? undefined;
    object.hasAllocator = args.pAllocator === undefined ? undefined : args.pAllocator !== null;
    return object;
  }

  /** Records a handle that the current call hands out, maybe not for the first time. */
  retrieve(value: Value, parent: VulkanObject | null | undefined): T | undefined {
    const known = this.find(value);
    if (!known?.valid || known.parent?.destroyed) return this.create(value, parent);
    known.created ??= this.model.call;
    known.parent ??= parent ?? undefined;
    return known;
  }

  destroy(object: T | null | undefined): void {
    if (object === undefined) return this.model.loseTrack();
    if (!object || object.destroyed) return;
    object.destroy();
    this.anyDestroyed = true;
    this.tombstones.push(object);
    const oldest = this.tombstones.length > TOMBSTONES ? this.tombstones.shift() : undefined;
    if (oldest && this.objects.get(oldest.handle) === oldest) this.objects.delete(oldest.handle);
  }

  /** Whether a recorded null handle was really null: a capture writes a destroyed one the same way. */
  get nullIsNull(): boolean {
    const { info, whole } = this.model;
    return !this.nullMayBeLive && !(info.nullMayBeDestroyed && (this.anyDestroyed || !whole));
  }

  get lastDestroyed(): T | undefined {
    return this.tombstones.at(-1);
  }

  live(): T[] {
    return [...this.objects.values()].filter((object) => object.valid);
  }

  childrenOf(parent: VulkanObject): T[] {
    return this.live().filter((object) => object.parent === parent);
  }

  private add(handle: Handle): T {
    const object = new this.kind(this.model, handle);
    this.objects.set(handle, object);
    return object;
  }
}
