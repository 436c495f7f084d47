import fs from "node:fs";
import path from "node:path";
import { loadConfig } from "../config/config.js";
import { EXIT, UserError } from "../failures.js";
import { oneOf, readArguments } from "../input/arguments.js";
import { shownPath } from "../input/paths.js";
import { jsonText } from "../output/json.js";
import { styleFor } from "../output/terminal.js";
import { checkTarget, deliver } from "../output/write.js";
import { renderAnswers } from "../throws/text.js";
import { TOOL } from "../tool.js";
import { Pool } from "../worker/pool.js";

/** A file's own name can hold a colon, as a Windows drive does. */
function splitTarget(target: string): { file: string; wanted: string | undefined } {
  const [, file = target, wanted] = (fs.existsSync(target) ? undefined : /^(.+):([^:/\\]+)$/.exec(target)) ?? [];
  return { file, wanted };
}

export async function throwsCommand(args: string[]): Promise<number> {
  const { options, paths } = readArguments(args, { config: "value", format: "value", output: "value" });
  const { output } = options;
  const config = loadConfig(options);
  const format = oneOf(options.format ?? "text", ["text", "json"], "--format");
  const [target] = paths;
  if (target === undefined || paths.length > 1) throw new UserError("Name one file: fallible throws FILE[:FUNCTION].");
  if (output) checkTarget(output);
  if (output && path.resolve(output) === config.document?.file)
    throw new UserError(`--output and --config name the same file, ${output}.`);

  const { file, wanted } = splitTarget(target);
  const pool = new Pool();
  const answers = await pool
    .configure(config)
    .then(() => pool.first.ask("throws", { file, wanted }))
    .finally(() => pool.release());
  const shown = shownPath(path.resolve(file));
  const text =
    format === "json"
      ? jsonText({ format: "fallible-throws", version: 1, tool: TOOL, file: shown, functions: answers })
      : renderAnswers(shown, answers, styleFor(output ? undefined : process.stdout));
  deliver(text, output);
  return EXIT.clean;
}
