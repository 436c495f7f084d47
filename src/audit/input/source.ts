// Reads one source file as text.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { overlay } from "../../symbols/overlay.js";
import { decode } from "../../symbols/parse.js";
import { fileAt } from "../../symbols/source-files.js";
import { FileError, reasonOf } from "../failures.js";

const MIB = 1024 * 1024;
const MAX_SOURCE_BYTES = 4 * MIB;
const LONG_LINE = 500;

/** The file, or as much of it as the limit allows. */
function readUpToLimit(file: string): { bytes: Buffer; size: number } {
  const descriptor = fs.openSync(file, "r");
  try {
    const { size } = fs.fstatSync(descriptor);
    if (size <= MAX_SOURCE_BYTES) return { bytes: fs.readFileSync(descriptor), size };
    const bytes = Buffer.alloc(MAX_SOURCE_BYTES);
    fs.readSync(descriptor, bytes);
    return { bytes, size };
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Most of the text is in long lines of tightly packed statements. One long string or table does not count. */
function looksMinified(text: string): boolean {
  const isPacked = (line: string): boolean =>
    line.length > LONG_LINE && line.split(/\)[{;]\S|=>\S|;(?:var|let|const|return|if)\b/).length > line.length / 200;
  return text.split(/[\r\n]/).reduce((sum, line) => sum + (isPacked(line) ? line.length : 0), 0) > text.length / 2;
}

/** Code can hold a zero byte in a string or two. UTF-16 with no byte-order mark, and a binary file, hold many. */
function withStrayZeros(bytes: Buffer): string | undefined {
  const zeros = bytes.filter((byte) => byte === 0).length;
  return isUtf8(bytes) && zeros < bytes.length / 10 ? new TextDecoder().decode(bytes) : undefined;
}

/** Nothing if the file is minified. */
export function readSource(file: string): string | undefined {
  if (/[.-]min\.[cm]?js$/i.test(file)) return undefined;
  const isPacked = (text: string): boolean => /\.[cm]?js$/i.test(file) && looksMinified(text);
  const known = overlay.get(file) ?? fileAt(file).text;
  if (known !== undefined) return isPacked(known) ? undefined : known;
  let bytes: Buffer, size: number;
  try {
    ({ bytes, size } = readUpToLimit(file));
  } catch (error) {
    throw new FileError("unreadable", `Cannot read it: ${reasonOf(error)}.`, { cause: error });
  }
  const text = decode(bytes) ?? withStrayZeros(bytes);
  if (text === undefined)
    throw new FileError("unreadable", "It holds zero bytes: it is binary, or UTF-16 with no byte-order mark.");
  if (isPacked(text)) return undefined;
  if (size > MAX_SOURCE_BYTES)
    throw new FileError(
      "size",
      `It is too large: ${Math.ceil((size / MIB) * 10) / 10} MiB, over the size limit of ${MAX_SOURCE_BYTES / MIB} MiB.`,
    );
  return text;
}
