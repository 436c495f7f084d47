// Writes fixed files back, each in the encoding that it had.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { decode } from "../../symbols/parse.js";
import { shownPath } from "../input/paths.js";
import { writeAtomically } from "../output/write.js";
import type { Pool } from "../worker/pool.js";

export interface FixOutcome {
  findings: number;
  files: number;
  /** Why a file was left as it is. */
  refusals: string[];
}

/** Nothing if that encoding cannot hold the text. */
function encodedLike(original: Buffer, text: string): Buffer | undefined {
  const mark = original.length >= 2 ? original.readUInt16BE(0) : 0;
  if (mark === 0xfffe) return Buffer.from(`\ufeff${text}`, "utf16le");
  if (mark === 0xfeff) return Buffer.from(`\ufeff${text}`, "utf16le").swap16();
  if (!isUtf8(original)) return /[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, "latin1");
  return Buffer.from(original.toString("utf8", 0, 3) === "\ufeff" ? `\ufeff${text}` : text);
}

/** All fixes are worked out before any is written, so that none rests on a half-fixed project. */
export async function fixFiles(pool: Pool, files: readonly string[]): Promise<FixOutcome> {
  const outcome: FixOutcome = { findings: 0, files: 0, refusals: [] };
  for (const [index, fixed] of (await pool.map("fix", files)).entries()) {
    const file = files[index];
    if (!fixed || file === undefined) continue;
    const original = fs.readFileSync(file);
    const bytes = encodedLike(original, fixed.after);
    if (decode(original) !== fixed.before)
      outcome.refusals.push(`${shownPath(file)} was not fixed, as it changed meanwhile.`);
    else if (!bytes)
      outcome.refusals.push(`${shownPath(file)} was not fixed, as its encoding cannot hold the new text.`);
    else {
      writeAtomically(file, bytes);
      outcome.findings += fixed.count;
      outcome.files++;
    }
  }
  await pool.tellAll("readAnew", new Map());
  return outcome;
}
