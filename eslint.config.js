import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const FOLDERS = ["vulkan", "trace", "model", "engine", "report", "cli"];

/** The import table of docs/architecture.md: what each part may use, and where it may use types alone. */
const IMPORTS = {
  "src/vulkan/**": { values: ["vulkan"] },
  "src/trace/**": { values: ["trace", "vulkan"] },
  "src/model/**": { values: ["model", "vulkan"], types: { trace: "call" } },
  "src/engine/**": { values: ["engine", "vulkan", "trace", "model"] },
  "src/report/**": { values: ["report"], types: { engine: ".*" } },
  "src/index.ts": { values: ["vulkan", "trace", "model", "engine", "report"] },
};

const importTable = Object.entries(IMPORTS).map(([files, { values, types = {} }]) => {
  const patterns = FOLDERS.filter((folder) => !values.includes(folder)).flatMap((folder) => {
    const from = `^(\\.\\.?/)+${folder}/`;
    const message = "See the import table in docs/architecture.md.";
    if (!types[folder]) return [{ regex: from, message }];
    return [
      { regex: `${from}(?!${types[folder]}\\.js$)`, message },
      { regex: `${from}${types[folder]}\\.js$`, allowTypeImports: true, message },
    ];
  });
  patterns.push({ regex: "^(\\.\\./)+index\\.js$", message: "Only users import the library's entry point." });
  return { files: [files], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
});

export default tseslint.config(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["bin/**"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  ...importTable,
);
