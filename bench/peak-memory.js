// Loaded into a measured process: writes its peak resident memory, in bytes, to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // On Linux, maxRSS starts at the peak of the process that forked this one.
  const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  writeSync(3, String(Number(own ?? process.resourceUsage().maxRSS) * 1024));
});
