// Regenerates src/vulkan/table.json. Usage: npm run table -- VK_XML [CALL_IDS]
import { readFileSync, writeFileSync } from "node:fs";
import type { Table } from "../src/vulkan/table-format.js";
import { entriesIn } from "../src/vulkan/table.js";
import { buildTable } from "./table/table.js";
import { parseXml } from "./table/xml.js";

const TABLE = new URL("../src/vulkan/table.json", import.meta.url);

/** Reads lines of `id<TAB>command`, or GFXReconstruct's own api_call_id.h. */
function readCallIds(path: string): Table["callIds"] {
  const text = readFileSync(path, "utf8");
  const listed = [...text.matchAll(/^(0x[\da-f]+)\t(vk\w+)/gim)].map(([, id, name]) => [Number(id), name]);
  const declared = [...text.matchAll(/ApiCall_(vk\w+)\s*=\s*MakeApiCallId\(ApiFamily_Vulkan, (0x[\da-f]+)\)/gi)].map(
    ([, name, id]) => [0x10000 + Number(id), name],
  );
  if (listed.length + declared.length === 0) throw new Error(`${path} holds no call ids`);
  return Object.fromEntries([...listed, ...declared]) as Table["callIds"];
}

/** The loader bisects these lines, so their order matters. */
function serialise(table: Table): string {
  const lines = Object.entries(table).flatMap(([section, entries]) =>
    Object.entries(entries).map(([name, entry]) => `"${section}/${name}":${JSON.stringify(entry)}`),
  );
  return `{\n${lines.sort().join(",\n")}\n}\n`;
}

const [xmlPath, callIdsPath] = process.argv.slice(2);
const registry = xmlPath && parseXml(readFileSync(xmlPath, "utf8")).all("registry")[0];
if (!registry) {
  console.error("usage: npm run table -- VK_XML [CALL_IDS]");
  process.exit(2);
}
const callIds = callIdsPath ? readCallIds(callIdsPath) : Object.fromEntries(entriesIn("callIds"));
writeFileSync(TABLE, serialise(buildTable(registry, callIds)));
