import { readFileSync } from "node:fs";
import type { Sections } from "./table-format.js";

// A check needs a few hundred of the entries. Parsing them all would take 30 ms, so the sorted lines are bisected.
const text = readFileSync(new URL("./table.json", import.meta.url), "latin1");
const END = text.lastIndexOf("}");

const nextLine = (offset: number): number => text.indexOf("\n", offset) + 1;

/** The offset of the first line that does not sort before `prefix`. */
function seek(prefix: string): number {
  let low = nextLine(0);
  let high = END;
  while (low < high) {
    const line = text.lastIndexOf("\n", ((low + high) >> 1) - 1) + 1;
    if (text.slice(line, line + prefix.length) < prefix) low = nextLine(line);
    else high = line;
  }
  return low;
}

function valueAt<T>(line: number): T {
  return JSON.parse(text.slice(text.indexOf(":", line) + 1, nextLine(line)).replace(/,?\s*$/, "")) as T;
}

function linesIn(section: keyof Sections): [name: string, line: number][] {
  const prefix = `"${section}/`;
  const lines: [string, number][] = [];
  for (let line = seek(prefix); text.startsWith(prefix, line); line = nextLine(line))
    lines.push([text.slice(line + prefix.length, text.indexOf('"', line + 1)), line]);
  return lines;
}

/** Takes microseconds: keep the result where it is needed per call. */
export function entryOf<S extends keyof Sections>(section: S, name: string): Sections[S] | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const key = `"${section}/${name}"`;
  const line = seek(key);
  return text.startsWith(key, line) ? valueAt(line) : undefined;
}

export function namesIn(section: keyof Sections): string[] {
  return linesIn(section).map(([name]) => name);
}

export function entriesIn<S extends keyof Sections>(section: S): [string, Sections[S]][] {
  return linesIn(section).map(([name, line]) => [name, valueAt(line)]);
}

/** The current name of a type or command. */
export function canonicalName(name: string): string {
  return entryOf("aliases", name) ?? name;
}

let aliases: [string, string][] | undefined;

export function aliasesOf(name: string): string[] {
  return (aliases ??= entriesIn("aliases")).filter(([, current]) => current === name).map(([alias]) => alias);
}
