import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { reasonOf, UserError } from "../failures.js";
import { SOURCE_NAME } from "../input/paths.js";

/** Refuses, before the work starts, a file that must not be written. */
export function checkTarget(file: string): void {
  if (!fs.existsSync(file)) return;
  if (fs.statSync(file).isDirectory()) throw new UserError(`Cannot write ${file}: it is a folder.`);
  if (SOURCE_NAME.test(file)) throw new UserError(`Will not overwrite the source file ${file}.`);
}

function replace(target: string, content: string | Buffer, mode: number | undefined, flush: boolean): void {
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const draft = path.join(path.dirname(target), `.fallible-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: "wx", flush, mode });
    // The umask has taken its share of the mode.
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** The file keeps its old content until all of the new is on disk. */
export function writeAtomically(file: string, content: string | Buffer, { flush = true } = {}): void {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (stats && !stats.isFile()) fs.writeFileSync(file, content);
    else replace(stats ? fs.realpathSync(file) : file, content, stats?.mode, flush);
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${reasonOf(error)}.`, { cause: error });
  }
}

export function deliver(text: string, file: string | undefined): void {
  if (file === undefined) process.stdout.write(text);
  else writeAtomically(file, text);
}
