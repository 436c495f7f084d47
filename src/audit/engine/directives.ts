// `eslint-disable` and its kin, in oxlint's spelling too, and `eslint rule: level`. Other plugins' rules are passed over.
import { createRequire } from "node:module";
import type { ConfigCommentParser } from "@eslint/plugin-kit";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Comment } from "../../syntax/tree.js";
import { noSuchRule, overridden, PREFIX, RULES } from "../config/levels.js";
import type { Levels } from "../config/levels.js";
import { FileError, reasonOf } from "../failures.js";
import type { Position } from "../failures.js";
import type { Lines } from "../input/lines.js";
import type { Notice } from "../report.js";

/** An empty list of rules stands for all. */
interface Switch {
  offset: number;
  disables: boolean;
  rules: string[];
}

let loaded: ConfigCommentParser | undefined;

function commentParser(): ConfigCommentParser {
  const load = createRequire(import.meta.url);
  return (loaded ??= new (load("@eslint/plugin-kit") as typeof import("@eslint/plugin-kit")).ConfigCommentParser());
}

/** A directive that lists only other plugins' rules need not be parsed. */
const mayConcernUs = (text: string): boolean =>
  /^\s*(?:es|ox)lint/.test(text) && (text.includes(PREFIX) || !/^\s*[\w-]+\s+[\w@]/.test(text));

const covers = (rules: readonly string[], rule: string): boolean => rules.length === 0 || rules.includes(rule);

export class Directives {
  /** The configured levels, as the file's comments change them. */
  levels: Levels;
  readonly notices: Omit<Notice, "file">[] = [];
  readonly #lines: Lines;
  readonly #switches: Switch[] = [];
  readonly #disabledLines = new Map<number, string[][]>();

  constructor(comments: readonly Comment[], lines: Lines, levels: Levels) {
    this.levels = levels;
    this.#lines = lines;
    for (const comment of comments) if (mayConcernUs(comment.value)) this.#read(comment);
  }

  suppresses(rule: string, position: Position): boolean {
    if (this.#disabledLines.get(position.line)?.some((rules) => covers(rules, rule))) return true;
    const at = this.#lines.offsetOf(position);
    return this.#switches.findLast(({ offset, rules }) => offset <= at && covers(rules, rule))?.disables ?? false;
  }

  #read(comment: Comment): void {
    const { label, value = "" } =
      commentParser().parseDirective(comment.value.replace(/^\s*oxlint(?=-)/, "eslint")) ?? {};
    const rules = Object.keys(commentParser().parseListConfig(value));
    const start = this.#lines.positionOf(startOf(comment));
    const { line: lastLine } = this.#lines.positionOf(endOf(comment));
    if (label?.startsWith("eslint-")) this.#checkNames(rules, start);
    if (label === "eslint-disable-next-line") this.#disableLine(lastLine + 1, rules);
    else if (label === "eslint-disable-line" && start.line === lastLine) this.#disableLine(lastLine, rules);
    // oxlint takes a line comment for a whole region too.
    else if (comment.type !== "Block" && !comment.value.trimStart().startsWith("oxlint")) return;
    else if (label === "eslint-disable" || label === "eslint-enable")
      this.#switches.push({ offset: startOf(comment), disables: label === "eslint-disable", rules });
    else if (label === "eslint" && value.includes(PREFIX)) this.#configure(value, start);
  }

  #checkNames(rules: readonly string[], position: Position): void {
    for (const id of rules.filter((rule) => rule.startsWith(PREFIX) && !RULES.has(rule)))
      this.notices.push({ ...position, message: `${noSuchRule(id)} This comment does nothing for it.` });
  }

  #disableLine(line: number, rules: string[]): void {
    this.#disabledLines.set(line, [...(this.#disabledLines.get(line) ?? []), rules]);
  }

  #configure(value: string, position: Position): void {
    const parsed = commentParser().parseJSONLikeConfig(value);
    if (!parsed.ok)
      throw new FileError("directive", `Its eslint comment is wrong: ${parsed.error.message}`, { position });
    const rules = Object.fromEntries(Object.entries(parsed.config).filter(([id]) => id.startsWith(PREFIX)));
    try {
      this.levels = overridden(this.levels, rules);
    } catch (error) {
      throw new FileError("directive", `Its eslint comment is wrong: ${reasonOf(error)}`, { position, cause: error });
    }
  }
}
