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
import type { Answer } from "./answer.js";
import { exportedFunctions, functionsNamed } from "./exported.js";

export interface ThrowsRequest {
  file: string;
  /** Without a name, every exported function is answered for. */
  wanted: string | undefined;
}

function analyse(file: string, settings: Settings, root: string): Analysis {
  try {
    const real = fs.realpathSync(file);
    if (!fs.statSync(real).isFile() || !SOURCE_NAME.test(real))
      throw new FileError("unreadable", "It is not a JavaScript, TypeScript, Vue or Svelte file.");
    const text = readSource(real);
    if (text === undefined) throw new FileError("unreadable", "It is minified.");
    return new Analysis(new Tree(parseSource(real, text)), settings, root);
  } catch (error) {
    if (!(error instanceof FileError))
      throw new UserError(`Cannot read ${file}: ${reasonOf(error)}.`, { cause: error });
    throw new UserError(`${placeOf({ file, ...error.position })}: ${error.message}`, { cause: error });
  }
}

export function query({ file, wanted }: ThrowsRequest, setups: Setups): Answer[] {
  const { settings, root } = setups.for(path.resolve(file));
  const analysis = analyse(file, parseSettings(settings.fallible), root);
  const exported = exportedFunctions(analysis);
  const functions = wanted === undefined ? exported : functionsNamed(analysis, exported, wanted);
  if (wanted !== undefined && functions.size === 0)
    throw new UserError(
      `${file} has no function "${wanted}". It exports: ${[...exported.keys()].join(", ") || "none"}.`,
    );
  return Array.from(functions, ([name, fn]) => answerFor(analysis, name, fn));
}
