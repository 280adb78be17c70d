// Bundles src/ into dist/. Start-up time is spent mostly on finding and compiling modules, so the libraries that a
// plain check needs are bundled (they are devDependencies), and what is imported lazily stays in chunks of its own.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile } from "esbuild";
import { builtInRules } from "./rules/built-in.js";
import { builtInExamples } from "./rules/examples.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

interface Manifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
}

const manifestIn = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** The licence of each bundled library, which must travel with its code. */
function notices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set(folders)]
    .sort()
    .map((relative) => {
      const folder = join(root, relative);
      const { name, version } = manifestIn(folder);
      const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (!licence) throw new Error(`${name} is bundled, but has no licence file`);
      return `===== ${name} ${version} =====\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
    })
    .join("\n");
}

mkdirSync(dist, { recursive: true });
// build-types.ts writes dist/types.
for (const name of readdirSync(dist)) if (name !== "types") rmSync(join(dist, name), { recursive: true });

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/engine/run/worker.ts" },
  // Chunks lie flat, so that `new URL("./table.json", import.meta.url)` works from each.
  outdir: dist,
  chunkNames: "[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifestIn(root).dependencies),
  // yaml's ES module build, which Node's export condition hides; unused parts of it can be dropped.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  // Bundled CommonJS libraries require Node's own modules.
  banner: { js: 'import { createRequire as _require } from "node:module"; const require = _require(import.meta.url);' },
  metafile: true,
  logLevel: "warning",
});

writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), notices(metafile));
copyFileSync(join(root, "src", "vulkan", "table.json"), join(dist, "table.json"));
writeFileSync(join(dist, "rules.json"), JSON.stringify(await builtInRules()));
writeFileSync(join(dist, "examples.json"), JSON.stringify(await builtInExamples()));
