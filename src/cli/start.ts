// dist/cli.js. Loading and compiling code is most of a short check, so the command line is one script
// (dist/program.js, from main.ts) that starts from the bytecode which the build saved. Without that it is compiled.
import { createRequire } from "node:module";

// Importing these as ES modules would load all that they export lazily.
const require = createRequire(import.meta.url);
const { isAscii } = require("node:buffer") as typeof import("node:buffer");
const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
const { Script } = require("node:vm") as typeof import("node:vm");

const program = new URL("./program.js", import.meta.url);
const source = readFileSync(program);

/** Bytecode is valid only for the Node that made it. */
export const cache = new URL(`./program-${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url);

export const script = new Script(source.toString(isAscii(source) ? "latin1" : "utf8"), {
  filename: program.href,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

(script.runInThisContext() as (load: typeof require, url: string) => void)(require, import.meta.url);
