import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { openInput } from "../input/open.js";
import { isConverterOutput } from "./detect.js";

const FRAME_FILE = /^(.*)_(\d{5,})\.jsonl?(?:\.gz)?$/i;

/** The files that `gfxrecon-convert --file-per-frame` wrote into a folder, in order; none for any other path. */
export async function frameFiles(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const frames = names.flatMap((name) => {
    const [, stem, number] = FRAME_FILE.exec(name) ?? [];
    return stem === undefined ? [] : [{ path: join(folder, name), stem, number: Number(number) }];
  });
  const [first] = frames.sort((a, b) => a.number - b.number);
  if (!first || frames.some(({ stem }) => stem !== first.stem)) return [];
  const input = await openInput(first.path);
  try {
    return isConverterOutput((await input.peek(4096)).toString("latin1")) ? frames.map(({ path }) => path) : [];
  } finally {
    await input.close();
  }
}
