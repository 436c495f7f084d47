import fs from "node:fs";
import path from "node:path";
import { Analysis } from "../../failure/analysis.js";
import { parseSettings } from "../../settings/settings.js";
import { Tree } from "../../syntax/tree.js";
import { EXIT, FileError, reasonOf, UserError } from "../failures.js";
import { placeOf } from "../formats/wording.js";
import { oneOf, readArguments } from "../input/arguments.js";
import { parseSource } from "../input/parse.js";
import { shownPath, SOURCE_NAME } from "../input/paths.js";
import { readSource } from "../input/source.js";
import { jsonText } from "../output/json.js";
import { styleFor } from "../output/terminal.js";
import { checkTarget, deliver } from "../output/write.js";
import { answerFor } from "../throws/answer.js";
import { exportedFunctions, functionsNamed } from "../throws/exported.js";
import { renderAnswers } from "../throws/text.js";
import { TOOL } from "../tool.js";

/** A file's own name can hold a colon, as a Windows drive does. */
function splitTarget(target: string): { file: string; wanted: string | undefined } {
  const [, file = target, wanted] = (fs.existsSync(target) ? undefined : /^(.+):([^:/\\]+)$/.exec(target)) ?? [];
  return { file, wanted };
}

function analyse(file: string): Analysis {
  try {
    const real = fs.realpathSync(file);
    if (!fs.statSync(real).isFile() || !SOURCE_NAME.test(real))
      throw new FileError("unreadable", "It is not a JavaScript, TypeScript, Vue or Svelte file.");
    const text = readSource(real);
    if (text === undefined) throw new FileError("unreadable", "It is minified.");
    return new Analysis(new Tree(parseSource(real, text)), parseSettings(), process.cwd());
  } catch (error) {
    if (!(error instanceof FileError))
      throw new UserError(`Cannot read ${file}: ${reasonOf(error)}.`, { cause: error });
    throw new UserError(`${placeOf({ file, ...error.position })}: ${error.message}`, { cause: error });
  }
}

export function throwsCommand(args: string[]): number {
  const { options, paths } = readArguments(args, ["format", "output"]);
  const { output } = options;
  const format = oneOf(options.format ?? "text", ["text", "json"], "--format");
  const [target] = paths;
  if (target === undefined || paths.length > 1) throw new UserError("Name one file: fallible throws FILE[:FUNCTION].");
  if (output) checkTarget(output);

  const { file, wanted } = splitTarget(target);
  const analysis = analyse(file);
  const exported = exportedFunctions(analysis);
  const functions = wanted === undefined ? exported : functionsNamed(analysis, exported, wanted);
  if (wanted !== undefined && functions.size === 0)
    throw new UserError(
      `${file} has no function "${wanted}". It exports: ${[...exported.keys()].join(", ") || "none"}.`,
    );

  const answers = Array.from(functions, ([name, fn]) => answerFor(analysis, name, fn));
  const shown = shownPath(path.resolve(file));
  const text =
    format === "json"
      ? jsonText({ format: "fallible-throws", version: 1, tool: TOOL, file: shown, functions: answers })
      : renderAnswers(shown, answers, styleFor(output ? undefined : process.stdout));
  deliver(text, output);
  return EXIT.clean;
}
