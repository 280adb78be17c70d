// What the names of traces and of rule files stand for on disk.
import { statSync, type Stats } from "node:fs";
import { isAbsolute, normalize, resolve, sep } from "node:path";

export const NEVER_SCANNED = [".git", "node_modules"];

export const isGlob = (text: string): boolean => /[*?[{]/.test(text);

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Opening it will name the cause.
    return undefined;
  }
}

/** The files and folders that a glob matches, sorted. Windows shells leave this to the program. */
export async function expandGlob(pattern: string, cwd = "."): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const matches = await glob(pattern.replaceAll(sep, "/"), {
    cwd: resolve(cwd),
    absolute: isAbsolute(pattern),
    onlyFiles: false,
    expandDirectories: false,
    ignore: NEVER_SCANNED.filter((name) => !pattern.includes(name)).map((name) => `**/${name}/**`),
  });
  return matches.sort().map((match) => normalize(match.replace(/(?<=.)\/$/, "")));
}
