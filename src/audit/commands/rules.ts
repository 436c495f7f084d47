import { PRESETS } from "../../settings/grades.js";
import type { Preset } from "../../settings/grades.js";
import { RULES } from "../config/levels.js";
import { EXIT, UserError } from "../failures.js";
import { shortName } from "../formats/wording.js";
import { readArguments } from "../input/arguments.js";
import { hanging, styleFor, wrapped } from "../output/terminal.js";

const TITLES: Record<Preset, string> = {
  bugs: "In every preset, as they can show a bug",
  recommended: "In recommended and strict",
  strict: "Only in strict",
};
/** With less room than this beside its name, a description goes below it. */
const MIN_DESCRIPTION_WIDTH = 30;

export function rulesCommand(args: string[]): number {
  if (readArguments(args, {}).paths.length > 0)
    throw new UserError("fallible rules takes no arguments. For one rule, run fallible explain RULE.");
  const style = styleFor(process.stdout);
  const rules = Array.from(RULES, ([id, { meta }]) => ({
    name: `  ${shortName(id)}  `,
    preset: meta.docs?.preset,
    text: `${meta.docs?.description}${meta.fixable ? " (--fix)" : ""}`,
  }));
  const column = Math.max(...rules.map(({ name }) => name.length));
  const linesOf = ({ name, text }: (typeof rules)[number]): string[] =>
    style.width - column < MIN_DESCRIPTION_WIDTH
      ? [name.trimEnd(), ...hanging("    ", text, style.width)]
      : hanging(name.padEnd(column), text, style.width);
  const lines = PRESETS.flatMap((preset) => [
    style("bold", TITLES[preset]),
    ...rules.filter((rule) => rule.preset === preset).flatMap(linesOf),
    "",
  ]);
  const hint = wrapped("`fallible explain RULE` shows a rule's page.", style.width);
  process.stdout.write(`${[...lines, ...hint].join("\n")}\n`);
  return EXIT.clean;
}
