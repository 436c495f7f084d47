// Writes fixed files back, each in the encoding that it had.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { reasonOf, UserError } from "../failures.js";
import { shownPath } from "../input/paths.js";
import { writeAtomically } from "../output/write.js";
import type { Problem } from "../report.js";
import type { Pool } from "../worker/pool.js";
import type { Fixed } from "./fix-file.js";

export interface FixOutcome {
  findings: number;
  files: number;
  /** The files that were left as they are. */
  problems: Problem[];
}

/** Nothing if that encoding cannot hold the text. */
function encodedLike(original: Buffer, text: string): Buffer | undefined {
  const mark = original.length >= 2 ? original.readUInt16BE(0) : 0;
  if (mark === 0xfffe) return Buffer.from(`\ufeff${text}`, "utf16le");
  if (mark === 0xfeff) return Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  if (!isUtf8(original)) return /[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, "latin1");
  return Buffer.from(original.toString("utf8", 0, 3) === "\ufeff" ? `\ufeff${text}` : text);
}

/** Tells why, if it leaves the file as it is. */
function writeBack(file: string, { before, after }: Fixed): string | undefined {
  try {
    const original = fs.readFileSync(file);
    if (!encodedLike(original, before)?.equals(original))
      return "it changed meanwhile, or holds bytes that are not valid in its encoding";
    const bytes = encodedLike(original, after);
    if (!bytes) return "its encoding cannot hold the new text";
    writeAtomically(file, bytes);
    return undefined;
  } catch (error) {
    return reasonOf(error instanceof UserError ? error.cause : error);
  }
}

/** All fixes are worked out before any is written, so that none rests on a half-fixed project. */
export async function fixFiles(pool: Pool, files: readonly string[]): Promise<FixOutcome> {
  const outcome: FixOutcome = { findings: 0, files: 0, problems: [] };
  for (const [index, fixed] of (await pool.map("fix", files)).entries()) {
    const file = files[index];
    if (!fixed || file === undefined) continue;
    const reason = writeBack(file, fixed);
    if (reason === undefined) {
      outcome.findings += fixed.count;
      outcome.files++;
    } else {
      outcome.problems.push({
        file: shownPath(file),
        kind: "unwritable",
        message: `Cannot write its fixes: ${reason}.`,
      });
    }
  }
  await pool.tellAll("readAnew", new Map());
  return outcome;
}
