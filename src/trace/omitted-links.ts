import { isStruct, structOfSType, type Member, type StructType } from "../vulkan/types.js";
import { linksOf, type Struct, type Value } from "../vulkan/values.js";
import type { Call, TraceInfo } from "./call.js";
import { addNote } from "./notes.js";

/** Makes the end of each chain that could have held `omitted` unknown. Returns whether there was one. */
function openChains(members: Member[], holder: Struct, omitted: StructType): boolean {
  let found = false;
  for (const { name, type, shape } of members) {
    if (shape === "chain" || !isStruct(type)) continue;
    for (const struct of [holder[name] as Value[]].flat() as (Struct | null | undefined)[]) {
      if (!struct) continue;
      if (omitted.extends.includes(type.name)) (linksOf(struct).at(-1) ?? struct).pNext = undefined;
      if (openChains(type.members, struct, omitted) || omitted.extends.includes(type.name)) found = true;
    }
  }
  return found;
}

/**
 * GFXReconstruct drops a struct that it does not know from its chain, and leaves a message before the call.
 * Taking that chain as complete would blame the application for the lack.
 */
export class OmittedLinks {
  private readonly pending = new Set<StructType>();

  constructor(private readonly info: TraceInfo) {}

  hear(message: string): void {
    const type = structOfSType(Number(/unrecognized VkStructureType = (\d+)/.exec(message)?.[1]));
    if (type && type.extends.length > 0) this.pending.add(type);
  }

  apply(call: Call): void {
    if (this.pending.size === 0) return;
    for (const type of this.pending) {
      if (!openChains(call.command.params, call.args, type)) continue;
      this.pending.delete(type);
      addNote(this.info, `The capture layer left out ${type.name}, which it did not know; a newer one would keep it.`);
    }
  }
}
