// The scout's work for one batch of lints: which file to try next, and which rules are quiet on it.
import { rules } from "../../rules/index.js";
import { freezeDisk } from "../failure/world.js";
import type { Context } from "../plugin/context.js";
import type { Rule } from "../plugin/create-rule.js";
import { runRule } from "../plugin/run-rule.js";
import { fileAt, stampsRead, treeOf } from "../symbols/source-files.js";
import type { Tree } from "../syntax/tree.js";
import type { Plan, Progress, Scouted } from "./protocol.js";
import { Upcoming } from "./upcoming.js";

/** The host would reach so many files before their answers reach it. */
const LEAD = 3;
/** A wrong guess, as of a folder that ESLint ignores, wastes the work on at most so many. */
const HORIZON = 64;
/** A longer file is likely a bundle, which would hold up the files behind it. */
const MAX_LENGTH = 256 * 1024;

const NOWHERE = { line: 1, column: 0 };

function quietRulesOn(tree: Tree, plan: Plan): string[] {
  const [cwd, fallible] = JSON.parse(plan.surroundings) as [string, unknown];
  const sourceCode = { ast: tree.program, text: tree.text, tree, getLocFromIndex: () => NOWHERE };
  const shared = { cwd, filename: tree.path, settings: { fallible: fallible ?? undefined }, sourceCode };
  return plan.rules.filter((entry) => {
    const [name, options] = JSON.parse(entry) as [keyof typeof rules, unknown[]];
    let isQuiet = true;
    try {
      runRule(rules[name] as Rule, shared as unknown as Context, options, () => (isQuiet = false));
    } catch {
      // The host meets the same error, and shows it.
      return false;
    }
    return isQuiet;
  });
}

export class Round {
  readonly number: number;
  readonly #upcoming = new Upcoming();
  readonly #foreseen = new Set<string>();
  /** The files that need no trying under this plan. */
  readonly #done = new Set<string>();
  #plan: Plan = { surroundings: "", rules: [] };
  #queue: string[] = [];
  #stampsSent = 0;

  constructor(number: number) {
    this.number = number;
    freezeDisk(new Map());
  }

  follow({ path, plan }: Progress): void {
    if (JSON.stringify(plan) !== JSON.stringify(this.#plan)) this.#done.clear();
    this.#plan = plan;
    this.#done.add(path);
    const [cwd] = JSON.parse(plan.surroundings) as [string];
    const next: string[] = [];
    for (const file of this.#upcoming.after(path, cwd)) if (next.push(file) === HORIZON) break;
    // A host that jumps about has been given a list of files, which cannot be guessed.
    this.#queue = this.#foreseen.has(path) ? next.slice(LEAD) : [];
    for (const file of next) this.#foreseen.add(file);
  }

  /** The answer for the nearest file that has none, if any is left. */
  tryNext(): Scouted | undefined {
    for (let path = this.#queue.shift(); path !== undefined; path = this.#queue.shift()) {
      if (this.#done.has(path)) continue;
      this.#done.add(path);
      const file = fileAt(path);
      const tree = file.text !== undefined && file.text.length <= MAX_LENGTH ? treeOf(file) : undefined;
      if (!tree) continue;
      const quiet = { ...this.#plan, rules: quietRulesOn(tree, this.#plan) };
      const read = stampsRead().slice(this.#stampsSent);
      this.#stampsSent += read.length;
      return { round: this.number, path, text: tree.text, quiet, read };
    }
    return undefined;
  }
}
