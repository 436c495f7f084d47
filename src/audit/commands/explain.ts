import { pagePathOf } from "../../plugin/rule-pages.js";
import { PRESETS } from "../../settings/grades.js";
import { idOfRule, RULES } from "../config/levels.js";
import { EXIT, reasonOf, UserError } from "../failures.js";
import { pageTextOf } from "../formats/rule-page.js";
import { shortName } from "../formats/wording.js";
import { readArguments } from "../input/arguments.js";
import { markdownForTerminal } from "../output/markdown.js";
import { styleFor } from "../output/terminal.js";

/** Longer lines of prose are hard to read, and a pager does not say how wide it is. */
const PROSE_WIDTH = 80;

function readPage(name: string): string {
  try {
    return pageTextOf(name);
  } catch (error) {
    const message = `Cannot read ${pagePathOf(name)} of eslint-plugin-fallible: ${reasonOf(error)}. Install it again.`;
    throw new UserError(message, { cause: error });
  }
}

function headerOf(id: string): string {
  const { docs, fixable } = RULES.get(id)?.meta ?? {};
  const presets = PRESETS.slice(PRESETS.indexOf(docs?.preset ?? "strict"));
  return `# ${id}\n\n${docs?.description}.\n\nPresets: ${presets.join(", ")}.${fixable ? " It has a fix for `--fix`." : ""}`;
}

export function explainCommand(args: string[]): number {
  const [name, ...others] = readArguments(args, {}).paths;
  if (name === undefined || others.length > 0)
    throw new UserError("Name one rule: fallible explain RULE. `fallible rules` lists them.");
  const id = idOfRule(name);
  const style = styleFor(process.stdout);
  const page = `${headerOf(id)}\n\n${readPage(shortName(id))}`;
  process.stdout.write(markdownForTerminal(page, Math.min(style.width, PROSE_WIDTH), style));
  return EXIT.clean;
}
