import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** The nearest of `names` in the working folder or above it. */
export function findUpward(...names: string[]): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    const found = names.map((name) => join(folder, name)).find((path) => existsSync(path));
    if (found || folder === dirname(folder)) return found;
  }
}

/** An absolute path without symbolic links. Its last parts need not exist. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync(absolute);
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(realPath(parent), relative(parent, absolute));
  }
}

const leavesFolder = (way: string): boolean => /^\.\.(\/|$)/.test(way) || isAbsolute(way);

/** The way from a folder to a path, with forward slashes, and the same by whichever link the folder was reached. */
export function pathFrom(folder: string, path: string): string {
  const way = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/") || ".";
  const direct = way(folder, path);
  if (!leavesFolder(direct)) return direct;
  return way(realPath(folder), realPath(path));
}

/** A path as GitHub wants it: from the root of the Git repository, or else the working folder. Undefined outside it. */
export function repositoryPath(path: string): string | undefined {
  const git = findUpward(".git");
  const way = pathFrom(git ? dirname(git) : ".", realPath(path));
  return leavesFolder(way) ? undefined : way;
}
