// Tells cheaply whether a file has changed.
import fs from "node:fs";
import { overlay } from "./overlay.js";

export const MAX_IMPORTED_BYTES = 1024 * 1024;

/** A file that is gone, locked or nested deeper than the stack allows is unknown. */
export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError || (error instanceof Error && "syscall" in error)) return undefined;
    throw error;
  }
}

export function stampOf(path: string): string | undefined {
  if (overlay.has(path)) return overlay.get(path) === undefined ? undefined : "file in the overlay";
  const stats = unlessUnreadable(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const isReadable = stats.isFile() && stats.size <= MAX_IMPORTED_BYTES;
  return `${isReadable ? "file" : "other"} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}
