// Puts the leaks that one step causes into words, with their trace and the way out.
import { CONNECTION_NOUNS } from "../../catalog/lifetimes.js";
import { COMPLETING_VERBS, DECLARES_SUCCESS, REMOVES_FILE } from "../../catalog/resources.js";
import { isReal } from "../../evidence/source.js";
import { placeOf } from "../../evidence/witness.js";
import type { Place, Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { startOfChain } from "../../failure/promise-values.js";
import { isAtLeast } from "../../settings/grades.js";
import { labelOf, wordsOf } from "../../syntax/names.js";
import { lastName, staticString } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Leak } from "./leaks.js";
import { verbOf } from "./pairs/set-up.js";

export interface Finding {
  /** The leak to report at: of those that matter most, the nearest to the cause. */
  main: Leak;
  advice: "skipped" | "skippedInChain" | "skippedOutcome" | "skippedRemoval";
  data: Record<"loss" | "cause" | "harm" | "release", string>;
  witness: Witness;
}

const LONGEST_QUOTE = 60;
const MOST_NAMED = 3;

function quote(tree: Tree, node: Node): string {
  const text = node.type === "Identifier" ? node.name : tree.textOf(node);
  if (text.length <= LONGEST_QUOTE && !text.includes("\n")) return `\`${text}\``;
  return node.type === "AssignmentExpression" ? `\`${labelOf(node.left)} = …\`` : `\`${labelOf(node)}\``;
}

function listOf(parts: string[]): string {
  if (parts.length <= 2) return parts.join(" and ");
  const last = parts.length > MOST_NAMED ? `${parts.length - MOST_NAMED + 1} more` : parts.at(-1);
  return `${parts.slice(0, MOST_NAMED - 1).join(", ")}, and ${last}`;
}

function lossOf(tree: Tree, leaks: readonly Leak[]): string {
  const names = leaks.map(({ setUp: { handle, subject, node } }) => quote(tree, handle ? subject : node));
  const { kind, subject, handle } = (leaks[0] as Leak).setUp;
  if (leaks.length > 1)
    return `${listOf(names)} are not ${leaks.every(({ setUp }) => setUp.handle) ? "released" : "undone"}`;
  return kind === "file"
    ? `The file at ${quote(tree, subject)} is not removed`
    : `${names[0]} is not ${handle ? "released" : "undone"}`;
}

function causeOf(tree: Tree, { cause: { node, source }, isInChain }: Leak): string {
  const line = `on line ${tree.lineOf(node)}`;
  const reason = source && isReal(source) && source.depth > 0 ? `, which ${source.label} can cause` : "";
  if (isInChain) return `if the promise ${line} rejects${reason}`;
  switch (node.type) {
    case "AwaitExpression": {
      const work = startOfChain(node.argument);
      const isNamed = work.type === "CallExpression" && lastName(work.callee);
      return `if ${isNamed ? `\`${labelOf(work)}\`` : "the `await`"} ${line} rejects${reason}`;
    }
    case "ForOfStatement":
      return `if the \`for await\` ${line} rejects`;
    case "YieldExpression":
      return `if the caller stops at the \`yield\` ${line}`;
    case "ReturnStatement":
    case "ContinueStatement":
    case "ThrowStatement":
      return `after the \`${node.type.replace("Statement", "").toLowerCase()}\` ${line}`;
    default:
      return `if \`${labelOf(node)}\` ${line} throws${reason}`;
  }
}

function harmOf(tree: Tree, { lifetime: { kind, gate } }: Leak): string {
  if (gate) return ` Line ${tree.lineOf(gate)} then holds up later work.`;
  if (kind === "display") return " It then looks as if the work were still going on.";
  return kind === "process" ? " The whole process then keeps the change." : "";
}

/** A commit, a status such as "saved", or the `end()` of something written must not run after a failure. */
function declaresSuccess({ release, setUp }: Leak): boolean {
  if (release.type !== "CallExpression") return false;
  const { verb } = verbOf(release);
  const names = wordsOf(`${labelOf(setUp.node)} ${labelOf(setUp.subject)}`);
  if (COMPLETING_VERBS.has(verb)) return !names.some((word) => CONNECTION_NOUNS.has(word));
  return DECLARES_SUCCESS.test(`${verb} ${staticString(release.arguments[0]) ?? ""}`);
}

/** After a failure, the file may be the only copy of its data. */
const removesFile = ({ setUp, release }: Leak): boolean =>
  setUp.kind === "file" || (release.type === "CallExpression" && REMOVES_FILE.has(verbOf(release).verb));

function traceOf(analysis: Analysis, { cause, release, lifetime: { gate } }: Leak): Place[] {
  return [
    ...(cause.source?.trace ?? [placeOf(analysis, cause.node, "The normal path can be left here")]),
    placeOf(analysis, release, `${quote(analysis.tree, release)} is skipped`),
    ...(gate ? [placeOf(analysis, gate, "Later work is held up here")] : []),
  ];
}

const isGraver = (first: Leak, second: Leak): boolean =>
  isAtLeast(first.grade, "risk") === isAtLeast(second.grade, "risk")
    ? first.lifetime.kind !== "other" && second.lifetime.kind === "other"
    : isAtLeast(first.grade, second.grade);

export function findingOf(analysis: Analysis, leaks: readonly Leak[]): Finding {
  const { tree } = analysis;
  const main = leaks.reduce((best, leak) => (isGraver(best, leak) ? best : leak));
  const outcomes = leaks.filter(declaresSuccess);
  const removals = leaks.filter(removesFile);
  const plain = main.isInChain ? "skippedInChain" : "skipped";
  const advice = outcomes.length > 0 ? "skippedOutcome" : removals.length > 0 ? "skippedRemoval" : plain;
  const release = listOf((outcomes.length > 0 ? outcomes : leaks).map((leak) => quote(tree, leak.release)));
  const harmful = leaks.find(({ lifetime }) => lifetime.gate) ?? main;
  const grade = leaks.some((leak) => leak.grade === "bug") ? "bug" : main.grade;
  return {
    main,
    advice,
    data: { loss: lossOf(tree, leaks), cause: causeOf(tree, main), harm: harmOf(tree, harmful), release },
    witness: { grade, trace: traceOf(analysis, harmful) },
  };
}
