// Whether TypeScript lets a file give `{ cause }` to a built-in error.
import fs from "node:fs";
import path from "node:path";
import { DECLARES_CAUSE } from "../../catalog/error-arguments.js";
import type { Answer } from "../../failure/error-types.js";
import { field, readConfig, remembered, stringsIn } from "../../symbols/config-files.js";
import { unlessUnreadable } from "../../symbols/stamps.js";
import { baseConfigOf, compilerOption, tsconfigOf } from "../../symbols/tsconfig.js";

const MAX_EXTENDS = 10;

function hasMissingBase(config: string, depth = 0): boolean {
  return stringsIn(field(readConfig(config), "extends")).some((name) => {
    const base = baseConfigOf(config, name);
    return base === undefined || depth === MAX_EXTENDS || hasMissingBase(base, depth + 1);
  });
}

/** Nothing for a config that says neither `lib` nor `target`, as one does that only lists references. */
function answerOf(config: string): Answer | undefined {
  const lib = compilerOption(config, "lib");
  // A base that is not installed may set `lib`, which counts for more than `target`.
  if (!lib && hasMissingBase(config)) return "unknown";
  const option = lib ?? compilerOption(config, "target");
  return option && (stringsIn(option.value).some((name) => DECLARES_CAUSE.test(name)) ? "yes" : "no");
}

/** Any of the configs beside the nearest one may build the file, so `yes` and `no` need them all to agree. */
export function hasCauseOption(file: string): Answer {
  const nearest = tsconfigOf(file);
  if (nearest === undefined) return "yes";
  return remembered(`cause option ${nearest}`, () => {
    const folder = path.dirname(nearest);
    const configs = (unlessUnreadable(() => fs.readdirSync(folder)) ?? []).filter((name) =>
      /^[jt]sconfig\b.*\.json$/.test(name),
    );
    const [first, ...others] = configs.flatMap((name) => answerOf(path.join(folder, name)) ?? []);
    if (first === undefined) return path.basename(nearest) === "jsconfig.json" ? "yes" : "unknown";
    return others.every((answer) => answer === first) ? first : "unknown";
  });
}
