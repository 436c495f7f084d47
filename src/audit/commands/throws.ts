import fs from "node:fs";
import path from "node:path";
import { loadConfig } from "../config/config.js";
import { EXIT, UserError } from "../failures.js";
import { oneOf, readArguments } from "../input/arguments.js";
import { shownPath, SOURCE_NAME } from "../input/paths.js";
import { jsonText } from "../output/json.js";
import { styleFor } from "../output/terminal.js";
import { checkTarget, deliver } from "../output/write.js";
import type { ThrowsRequest } from "../throws/query.js";
import { renderAnswers } from "../throws/text.js";
import { TOOL } from "../tool.js";
import { Pool } from "../worker/pool.js";

/** A file's own name can hold a colon, as a Windows drive does, and so can a route's. */
function splitTarget(target: string): ThrowsRequest {
  if (fs.existsSync(target)) return { file: target, wanted: undefined };
  const colons = Array.from(target.matchAll(/:/g), ({ index }) => index);
  const end =
    colons.findLast((index) => fs.existsSync(target.slice(0, index))) ??
    colons.find((index) => SOURCE_NAME.test(target.slice(0, index)));
  return { file: target.slice(0, end), wanted: (end !== undefined && target.slice(end + 1)) || undefined };
}

export async function throwsCommand(args: string[]): Promise<number> {
  const { options, paths } = readArguments(args, { all: "flag", config: "value", format: "value", output: "value" });
  const { output } = options;
  const config = loadConfig(options);
  const format = oneOf(options.format ?? "text", ["text", "json"], "--format");
  const [target] = paths;
  if (target === undefined || paths.length > 1)
    throw new UserError("Name one file: fallible throws FILE[:FUNCTION|:LINE].");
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
      : renderAnswers(shown, answers, {
          style: styleFor(output ? undefined : process.stdout),
          showsAll: !!options.all,
        });
  deliver(text, output);
  return EXIT.clean;
}
