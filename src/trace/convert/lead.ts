import { findCommand, type Command } from "../../vulkan/commands.js";

export interface Name {
  text: string;
  /** Undefined if the table lacks it. */
  command: Command | undefined;
  wanted: boolean;
}

const SMALL_INTEGER = 0x3fff_ffff;
const QUOTE = 0x22;
const [INDEX, FUNCTION, VK_FUNC, NAME] = ['"index":', '"function":', '"vkFunc":', '"name":'].map((text) =>
  Buffer.from(text),
) as [Buffer, Buffer, Buffer, Buffer];

/** Just past `token` and any white space before it, or -1. */
function after(bytes: Buffer, from: number, token: Buffer): number {
  if (from < 0) return -1;
  const at = skipSpace(bytes, from);
  if (at + token.length > bytes.length) return -1;
  for (let offset = 0; offset < token.length; offset++) if (bytes[at + offset] !== token[offset]) return -1;
  return at + token.length;
}

function afterByte(bytes: Buffer, from: number, byte: number): number {
  if (from < 0) return -1;
  const at = skipSpace(bytes, from);
  return at < bytes.length && bytes[at] === byte ? at + 1 : -1;
}

function skipSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && (bytes[at] as number) <= 0x20) at++;
  return at;
}

/**
 * Reads `{"index":9,"function":{"name":"vkCmdDraw"`, with which the converter starts each call, straight from the
 * bytes. That is all it takes to skip a call, and it allocates nothing.
 */
export class Lead {
  index = 0;
  /** Of the 0.9 dialect. */
  vkFunc = false;
  private readonly byHash = new Map<number, Name>();
  private readonly byText = new Map<string, Name>();

  constructor(private readonly wants: (command: Command) => boolean) {}

  named(text: string): Name {
    let name = this.byText.get(text);
    if (!name) {
      const command = findCommand(text);
      name = { text, command, wanted: command !== undefined && this.wants(command) };
      if (command) this.byText.set(text, name);
    }
    return name;
  }

  /** Undefined if the object at `start` begins in any other way. */
  read(bytes: Buffer, start: number): Name | undefined {
    const { length } = bytes;
    let at = after(bytes, start + 1, INDEX);
    if (at < 0) return undefined;
    let index = 0;
    for (at = skipSpace(bytes, at); at < length && ((bytes[at] as number) ^ 0x30) < 10; at++)
      index = index * 10 + ((bytes[at] as number) ^ 0x30);
    const key = afterByte(bytes, at, 0x2c);
    at = after(bytes, key, this.vkFunc ? VK_FUNC : FUNCTION);
    const first = afterByte(bytes, after(bytes, afterByte(bytes, at, 0x7b), NAME), QUOTE);
    if (first < 0) return undefined;
    let hash = 0;
    for (at = first; at < length && bytes[at] !== QUOTE; at++) hash = (Math.imul(hash, 31) + (bytes[at] as number)) | 0;
    if (at >= length) return undefined;
    this.index = index;
    const known = this.byHash.get(hash & SMALL_INTEGER);
    let same = known?.text.length === at - first;
    for (let offset = 0; known && same && first + offset < at; offset++)
      same = known.text.charCodeAt(offset) === bytes[first + offset];
    if (same) return known;
    const name = this.named(bytes.toString("latin1", first, at));
    if (name.command) this.byHash.set(hash & SMALL_INTEGER, name);
    return name.command && name;
  }
}
