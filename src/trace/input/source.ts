import { close, fstat, open, read } from "node:fs";
import { promisify } from "node:util";
import { InputError } from "../input-error.js";

/** Where bytes come from. */
export interface Source {
  /** Fills some of `target`; 0 means the end. */
  read(target: Buffer): Promise<number>;
  /** Moves on without reading, where that is possible. Returns how far it got. */
  seek?(bytes: number): number;
  close(): Promise<void>;
}

/** Counts the bytes taken from the file itself, whatever decodes them afterwards. */
export interface Progress {
  bytes: number;
  total: number | undefined;
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission to read it is denied",
  EPERM: "permission to read it is denied",
  EISDIR: "this is a folder, not a file",
  EBUSY: "another program has locked the file; close that program first",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the path is too long",
};

/** Words a failure of the file system for the user. */
export function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(path, CAUSES[code] ?? `cannot be read: ${message}`);
}

export async function fileSource(path: string, progress: Progress): Promise<Source> {
  const fd = await promisify(open)(path, "r");
  const stats = await promisify(fstat)(fd);
  // A FIFO or a device has no size and no positions.
  const size = stats.isFile() && stats.size > 0 ? stats.size : undefined;
  const readAt = promisify(read);
  progress.total = size;
  return {
    async read(target) {
      const { bytesRead } = await readAt(fd, target, 0, target.length, size === undefined ? null : progress.bytes);
      progress.bytes += bytesRead;
      return bytesRead;
    },
    seek(bytes) {
      const step = size === undefined ? 0 : Math.max(0, Math.min(bytes, size - progress.bytes));
      progress.bytes += step;
      return step;
    },
    close: () => promisify(close)(fd),
  };
}

export function chunkSource(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>, progress?: Progress): Source {
  const iterator = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  let rest: Uint8Array = new Uint8Array();
  return {
    async read(target) {
      while (rest.length === 0) {
        const next = await iterator.next();
        if (next.done) return 0;
        rest = next.value;
      }
      const length = Math.min(rest.length, target.length);
      target.set(rest.subarray(0, length));
      rest = rest.subarray(length);
      if (progress) progress.bytes += length;
      return length;
    },
    async close() {
      await iterator.return?.();
    },
  };
}
