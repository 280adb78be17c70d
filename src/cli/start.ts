// dist/cli.cjs. Loading and compiling code is most of a short check, so the command line is one script
// (dist/program.js, from main.ts) that starts from the bytecode which the build saved. Without that it is compiled.
import { isAscii } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
const source = readFileSync(filename);

/** Bytecode is valid only for the Node that made it. */
export const cache = join(__dirname, `program-${process.version}-${process.platform}-${process.arch}.cache`);

export const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

(script.runInThisContext() as (load: NodeJS.Require, url: string) => void)(require, pathToFileURL(filename).href);
