// Which later change to the outside takes some work to be done.
import { CHECKING_VERBS, DELETING_VERBS, PRESERVING_VERBS, SCRATCH_WORDS, UPLOAD_BODY } from "../../catalog/claims.js";
import { READING_VERBS } from "../../catalog/verbs.js";
import type { Analysis } from "../../failure/analysis.js";
import { originOf } from "../../symbols/references.js";
import { between } from "../../syntax/collections.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import {
  ancestry,
  contains,
  endOf,
  lastName,
  ownerOf,
  propertyOf,
  startOf,
  staticString,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Call, Node, Owner } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { changeIn } from "../source.js";
import { namesUsedIn } from "./onward.js";

/** What a call works on, as its first argument names it. */
function targetOf({ arguments: [first] }: Call): string | undefined {
  return first && (pathOf(first) ?? staticString(first));
}

/** Whether a later call is given what an earlier one worked on, or a part of it. */
function sharesSubject(tree: Tree, { arguments: [subject] }: Call, later: Call): boolean {
  const [name] = subject && pathOf(subject) ? namesUsedIn(tree, subject) : [];
  return !!name && later.arguments.some((argument) => namesUsedIn(tree, argument).includes(name));
}

/** The file that a command such as `new PutObjectCommand({ Body: createReadStream(file) })` uploads. */
function uploadedBy(tree: Tree, { arguments: [command] }: Call): string | undefined {
  const input = command?.type === "NewExpression" ? command.arguments[0] : undefined;
  const body = input?.type === "ObjectExpression" ? propertyOf(input, UPLOAD_BODY) : undefined;
  const read = body && unwrapAwait(originOf(tree, body.value, unwrapAwait));
  return read?.type === "CallExpression" ? targetOf(read) : undefined;
}

const isInFinally = (node: Node): boolean =>
  [...ancestry(node)].some(([ancestor, child]) => ancestor.type === "TryStatement" && ancestor.finalizer === child);

/** The original goes, although it was not put in a safe place. */
function deletesOriginal(tree: Tree, earlier: Call, later: Call): boolean {
  if (!PRESERVING_VERBS.has(verbOf(earlier)) || !DELETING_VERBS.has(verbOf(later)) || isInFinally(later)) return false;
  const isScratch = wordsOf(targetOf(later) ?? "").some((word) => SCRATCH_WORDS.has(word));
  const original = targetOf(earlier) ?? uploadedBy(tree, earlier);
  const isSame = original !== undefined && original === targetOf(later);
  return !isScratch && (isSame || sharesSubject(tree, earlier, later));
}

/** What could not be read is written over, with a value that was to start from it. */
function overwritesUnread(tree: Tree, work: Node, earlier: Call, later: Call): boolean {
  if (!READING_VERBS.has(verbOf(earlier)) || !targetOf(earlier) || targetOf(earlier) !== targetOf(later)) return false;
  // A browser's storage gives what it has without fail, so only a text that is of no use is replaced.
  if (lastName(earlier.callee) === "getItem") return false;
  const loaded = tree.inside(work, "AssignmentExpression").flatMap(({ left }) => namesUsedIn(tree, left));
  return later.arguments.slice(1).some((value) => namesUsedIn(tree, value).some((name) => loaded.includes(name)));
}

/** What was to be checked is used next. Work in between may have put it right. */
function skipsCheck(tree: Tree, work: Node, earlier: Call, later: Call): boolean {
  if (!CHECKING_VERBS.has(verbOf(earlier)) || !sharesSubject(tree, earlier, later)) return false;
  return between(tree.all("AwaitExpression"), endOf(work), startOf(later)).every((wait) => contains(wait, later));
}

const deletesAnything = memoizedIn((tree: Tree, owner: Owner): boolean =>
  tree.own(owner, "CallExpression").some((call) => DELETING_VERBS.has(verbOf(call))),
);

/** Whether some work is of a kind that a later change can rest on: a screen, which spares the search for one. */
export const mayHarmChange = (tree: Tree, work: Node): boolean =>
  tree.inside(work, "CallExpression").some((call) => {
    const verb = verbOf(call);
    if ((targetOf(call) ?? uploadedBy(tree, call)) === undefined) return false;
    return (
      CHECKING_VERBS.has(verb) ||
      (READING_VERBS.has(verb) && tree.inside(work, "AssignmentExpression").length > 0) ||
      (PRESERVING_VERBS.has(verb) && deletesAnything(tree, ownerOf(work)))
    );
  });

/** What a later call does wrongly if the work has failed, as a note for a trace. */
export function harmOfChange(analysis: Analysis, work: Node, later: Call): string | undefined {
  const { tree } = analysis;
  const calls = tree.inside(work, "CallExpression");
  const harm = calls.some((call) => deletesOriginal(tree, call, later))
    ? "The original is deleted all the same"
    : calls.some((call) => overwritesUnread(tree, work, call, later))
      ? "What could not be read is written over"
      : calls.some((call) => skipsCheck(tree, work, call, later))
        ? "The change is made although the check did not pass"
        : undefined;
  return harm && changeIn(analysis, later) ? harm : undefined;
}
