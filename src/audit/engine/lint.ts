// Runs a file's rules over one version of its text.
import type { Analysis } from "../../failure/analysis.js";
import { analysisOf } from "../../plugin/context.js";
import { fileAt, treeOf } from "../../symbols/source-files.js";
import { Tree } from "../../syntax/tree.js";
import type { Setup } from "../config/setup.js";
import { Lines } from "../input/lines.js";
import { parseSource } from "../input/parse.js";
import { Directives } from "./directives.js";
import { contextFor, runRules } from "./host.js";
import type { Run } from "./host.js";

interface Linted extends Run {
  analysis: Analysis;
  lines: Lines;
  directives: Directives;
}

/** The tree that the file's importers use, so that it is parsed once. */
function treeFor(path: string, text: string): Tree {
  const file = fileAt(path);
  return (file.text === text ? treeOf(file) : undefined) ?? new Tree(parseSource(path, text));
}

export function lint(path: string, text: string, setup: Setup): Linted {
  const tree = treeFor(path, text);
  const lines = new Lines(text);
  const directives = new Directives(tree.comments, lines, setup.levels);
  const levels =
    setup.only.size > 0 ? new Map([...directives.levels].filter(([id]) => setup.only.has(id))) : directives.levels;
  const context = contextFor(tree, lines, setup);
  const { messages, crashes } = runRules(context, lines, levels);
  const reported = messages.filter(({ rule, start }) => !directives.suppresses(rule, start));
  return { messages: reported, crashes, analysis: analysisOf(context), lines, directives };
}
