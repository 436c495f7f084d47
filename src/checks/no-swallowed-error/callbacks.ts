// Node callbacks that use their value, and never look at their error.
import { FALLIBLE_WORK, RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import {
  ALWAYS_GIVES_VALUE,
  ASKS_BY_THROWING,
  ERROR_PARAMETER,
  GIVES_PARTIAL_RESULTS,
  MENTIONS_ERROR,
  TAKES_NODE_CALLBACK,
  TAKES_OTHER_CALLBACK,
} from "../../catalog/handlers.js";
import { isApplication } from "../../evidence/application.js";
import { hostOf } from "../../evidence/host.js";
import { isOwnData } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { readsOf, referencesTo } from "../../symbols/references.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { commentsIn, reasonsAmong } from "../../syntax/comments.js";
import { labelOf, wordsOf } from "../../syntax/names.js";
import { ancestry, contains, isLiteral, isNullish, isOneOf, lastName, memberOn, ownerOf } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Identifier, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { givenTo } from "./given.js";

interface IgnoredError {
  error: Identifier;
  callee: string;
  /** The line on which a member of the missing value is read, which throws. */
  crash: number | undefined;
  witness: Witness;
}

/** Whether a function is the last argument of a call, and takes an error and a value or two. Four make an Express handler. */
export function mayBeNodeCallback(fn: FunctionNode): boolean {
  return (
    (fn.params.length === 2 || fn.params.length === 3) &&
    fn.parent.type === "CallExpression" &&
    fn.parent.arguments.at(-1) === fn
  );
}

function isTest(read: Node): boolean {
  const { kind, parent } = useOf(read);
  return (
    kind === "tested" ||
    kind === "defaulted" ||
    ("optional" in parent && !!parent.optional) ||
    (kind === "passed" && useOf(parent).kind === "tested")
  );
}

/** `rows ??= []` */
function isGivenDefault(tree: Tree, value: Node): boolean {
  const binding = bindingOf(tree, value);
  const writes = binding ? referencesTo(tree, binding).writes : [];
  return writes.some(
    ({ parent }) => parent.type === "AssignmentExpression" && ["??=", "||="].includes(parent.operator),
  );
}

const isPattern = (node: Node): boolean => isOneOf(node, "ObjectPattern", "ArrayPattern");

/** A member of the value is read whenever the callback runs. */
const isTakenApart = (fn: FunctionNode, read: Node): boolean =>
  useOf(read).kind === "read" &&
  ownerOf(read) === fn &&
  ![...ancestry(read)].some(([ancestor]) => ancestor.type === "TryStatement" && contains(fn, ancestor));

/** The reads that give `undefined` after a failure. A parameter's default stands in for the value. */
function missingValuesOf(analysis: Analysis, call: Call, values: Node[]): Node[] {
  const given = values.filter(({ type }) => type !== "AssignmentPattern");
  const reads = given.flatMap(namesIn).flatMap((id) => readsOf(analysis.tree, id));
  if (!GIVES_PARTIAL_RESULTS.test(analysis.externalCalleeOf(call) ?? "")) return [...given.filter(isPattern), ...reads];
  return reads.flatMap((read) => {
    const isWhole = given.some((value) => value === bindingOf(analysis.tree, read)?.id);
    return isWhole ? (memberOn(read) ?? []) : read;
  });
}

/** The last answer to an outer Node callback, where every answer says that there was no error. */
function answerOfSuccess(tree: Tree, fn: FunctionNode): Call | undefined {
  const answers = tree.own(fn, "CallExpression").filter(({ callee }) => {
    const binding = bindingOf(tree, callee);
    return binding?.kind === "parameter" && !contains(fn, binding.id);
  });
  const firsts = answers.map((answer) => answer.arguments[0]);
  const isNodeStyle = firsts.some((first) => isLiteral(first, null));
  return isNodeStyle && firsts.every((first) => !first || isNullish(first)) ? answers.at(-1) : undefined;
}

/** A leading `_` says that the error is left alone on purpose. */
export function ignoredErrorOf(analysis: Analysis, fn: FunctionNode): IgnoredError | undefined {
  const { tree } = analysis;
  const [error, ...values] = fn.params;
  const call = fn.parent as Call;
  const name = lastName(call.callee) ?? "";
  if (error?.type !== "Identifier" || error.name.startsWith("_")) return undefined;
  if (RUNS_CALLBACK_AT_ONCE.has(name) || TAKES_OTHER_CALLBACK.test(name) || readsOf(tree, error).length > 0)
    return undefined;
  if (/\barguments\b/.test(tree.textOf(fn))) return undefined;
  const reads = values.flatMap(namesIn).flatMap((id) => readsOf(tree, id));
  // A callback that tests its value has seen the failure, unless it goes on to report that there was none.
  const isTested = reads.some(isTest) || values.some((value) => isGivenDefault(tree, value));
  const missing = isTested || ALWAYS_GIVES_VALUE.test(name) ? [] : missingValuesOf(analysis, call, values);
  const crash = missing.some(isTest) ? undefined : missing.find((value) => isPattern(value) || isTakenApart(fn, value));
  const harm = isTested ? !ASKS_BY_THROWING.test(name) && answerOfSuccess(tree, fn) : (crash ?? reads[0]);
  if (!harm || reasonsAmong(tree, commentsIn(tree, fn)).some((text) => MENTIONS_ERROR.test(text))) return undefined;
  // Many functions keep the error's place for form's sake, so an unknown one must be named for work that can fail.
  const isNamedSo =
    ERROR_PARAMETER.test(error.name) && (!!crash || wordsOf(name).some((word) => FALLIBLE_WORK.has(word)));
  if (!isNamedSo && !TAKES_NODE_CALLBACK.test(analysis.externalCalleeOf(call) ?? "")) return undefined;
  const given = givenTo(analysis, call);
  if (given === "no error") return undefined;
  const crashes = !!crash && given === "error alone";
  const callee = labelOf(call.callee);
  const trace = [
    placeOf(analysis, call, `\`${callee}\` can give its callback an error`),
    placeOf(analysis, harm, isTested ? "The caller is told that nothing failed" : "The value is used unchecked"),
  ];
  // A bundled file is there to be read. An application must be shown to crash, as it mostly checks a value further on.
  const makesDo = !isTested && !crashes;
  const isHarmless = isOwnData(analysis, call) || (makesDo && (given === "maybe a value" || isApplication(analysis)));
  // A page outlives a TypeError in a callback.
  const grade = isHarmless ? "style" : crashes && hostOf(analysis) !== "page" ? "bug" : "risk";
  return { error, callee, crash: crashes ? tree.lineOf(crash) : undefined, witness: { grade, trace } };
}
