import fs from "node:fs";
import path from "node:path";
import { Analysis } from "../../failure/analysis.js";
import { parseSettings } from "../../settings/settings.js";
import type { Settings } from "../../settings/settings.js";
import { Tree } from "../../syntax/tree.js";
import type { Setups } from "../config/setup.js";
import { FileError, reasonOf, UserError } from "../failures.js";
import { placeOf } from "../formats/wording.js";
import { parseSource } from "../input/parse.js";
import { SOURCE_NAME } from "../input/paths.js";
import { readSource } from "../input/source.js";
import { answerFor } from "./answer.js";
import type { Answer, Subject } from "./answer.js";
import { Callables } from "./callables.js";
import { Subjects } from "./subjects.js";

export interface ThrowsRequest {
  file: string;
  /** A name or a line. Without either, every exported function and every route is answered for. */
  wanted: string | undefined;
}

const MAX_NAMES = 30;

function analyse(file: string, settings: Settings, root: string): Analysis {
  try {
    const real = fs.realpathSync(file);
    if (!fs.statSync(real).isFile() || !SOURCE_NAME.test(real))
      throw new FileError("unreadable", "It is not a JavaScript, TypeScript, Vue, Svelte or Astro file.");
    const text = readSource(real);
    if (text === undefined) throw new FileError("unreadable", "It is minified.");
    return new Analysis(new Tree(parseSource(real, text)), settings, root);
  } catch (error) {
    if (!(error instanceof FileError))
      throw new UserError(`Cannot read ${file}: ${reasonOf(error)}.`, { cause: error });
    throw new UserError(`${placeOf({ file, ...error.position })}: ${error.message}`, { cause: error });
  }
}

function chosenAmong(subjects: Subjects, { file, wanted }: ThrowsRequest): Subject[] {
  if (wanted === undefined) return subjects.offered;
  const line = /^(\d+)(?::\d+)?$/.exec(wanted)?.[1];
  const chosen = line === undefined ? subjects.named(wanted) : subjects.atLine(Number(line));
  if (chosen.length > 0) return chosen;
  const names = subjects.offered.map(({ name }) => name);
  const more = names.length > MAX_NAMES ? `, and ${names.length - MAX_NAMES} more` : "";
  const missing = line === undefined ? `"${wanted}"` : `at line ${line}`;
  throw new UserError(
    `${file} has no function ${missing}. It exports: ${names.slice(0, MAX_NAMES).join(", ") || "none"}${more}.`,
  );
}

export function query({ file, wanted }: ThrowsRequest, setups: Setups): Answer[] {
  const { settings, root } = setups.for(path.resolve(file));
  const analysis = analyse(file, parseSettings(settings.fallible), root);
  const callables = new Callables(analysis);
  const subjects = chosenAmong(new Subjects(analysis, callables), { file, wanted });
  return subjects.map((subject) => answerFor(analysis, callables, subject));
}
