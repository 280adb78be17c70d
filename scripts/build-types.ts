// Writes dist/types. tsc declares every module of the program; the package needs only those that index.d.ts leads to.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = resolve(root, "dist", "types");

const { config } = ts.readConfigFile(resolve(root, "tsconfig.types.json"), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const declarations = new Map<string, string>();
ts.createProgram(fileNames, options).emit(undefined, (path, text) => declarations.set(resolve(path), text));

rmSync(outDir, { recursive: true, force: true });
// A set's loop also visits what is added on the way.
const needed = new Set([resolve(outDir, "index.d.ts")]);
for (const path of needed) {
  const text = declarations.get(path);
  if (text === undefined) throw new Error(`no declarations were made for ${path}`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (!fileName.startsWith(".")) throw new Error(`${path} needs ${fileName}, whose types users may not have`);
    needed.add(resolve(dirname(path), fileName.replace(/\.js$/, ".d.ts")));
  }
}
