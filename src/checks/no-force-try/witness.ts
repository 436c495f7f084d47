// Grades a forced value by where it comes from, and by what the code around it makes of its absence.
import { RUNS_CALLBACK_AT_ONCE } from "../../catalog/callbacks.js";
import { OUTSIDE_PATH, OWN_STORAGE } from "../../catalog/outside-data.js";
import { CONVERSIONS, PARSING_VERBS, REQUIRED_HEADER, ROUTED_TEXT, SERIALIZERS } from "../../catalog/searches.js";
import { isApplication } from "../../evidence/application.js";
import { sourceOfHandler } from "../../evidence/source.js";
import { comesFromOutside } from "../../evidence/source/outside-data.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { answersOfChain } from "../../failure/answers.js";
import { onlyGivesNothing } from "../../failure/outcome.js";
import { alwaysGivesNothingOnError, catchesBehind, comesBack, isTryOptional } from "../../failure/results/callees.js";
import { destinationsOf, isOptionalChain } from "../../failure/results/destinations.js";
import { conditionsAt } from "../../flow/conditions.js";
import { clausesAround } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { firstValueOf, originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { pathOf, verbOf, wordsOf } from "../../syntax/names.js";
import {
  contains,
  invocationWith,
  isFunction,
  isOneOf,
  isWrapper,
  lastName,
  memberName,
  methodName,
  rootOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, useOf } from "../../syntax/usage.js";
import { isAccountedFor, firstReadsOf, wasUsedBefore } from "./accounts.js";
import type { Forced } from "./forcing.js";
import { readerOf } from "./forms.js";
import { mayBeDealtWith } from "./results.js";
import type { Search } from "./searches.js";

/** What a call is given: its arguments, and for a callback that is one expression, the operands in that. */
function inputsOf(tree: Tree, argument: Node): Node[] {
  const node = unwrap(argument);
  if (!isFunction(node)) return [node];
  return tree.returnedBy(node).flatMap((value): Node[] => {
    const answer = value && unwrap(value);
    if (answer?.type === "BinaryExpression") return [answer.left, answer.right];
    return isOneOf(answer, "CallExpression", "NewExpression") ? answer.arguments : [];
  });
}

/** Whether a search stands under a comparison of another field of the same object, as in `if (reply.kind === "tool")`. */
function isAnnounced(analysis: Analysis, search: Node, list: Node): boolean {
  const owner = pathOf(rootOf(list));
  return conditionsAt(analysis, search).some(
    ({ test }) =>
      test.type === "BinaryExpression" && test.left.type === "MemberExpression" && pathOf(rootOf(test.left)) === owner,
  );
}

/** The data from outside that decides whether the value is there. */
function outsideInputOf(analysis: Analysis, { source, search }: Forced): Node | undefined {
  const { tree } = analysis;
  const isOutside = (node: Node): boolean => comesFromOutside(analysis, node);
  if (!search)
    return source.type === "CallExpression"
      ? source.arguments.flatMap((argument) => inputsOf(tree, argument)).find(isOutside)
      : undefined;
  if (search.isLookup) return undefined;
  if (search.kind === "key") {
    const isRequired = !!search.sought && REQUIRED_HEADER.test(staticString(search.sought) ?? "");
    return isRequired && lastName(search.subject) === "headers" ? undefined : search.subject;
  }
  const inputs = search.kind === "find" && search.sought ? inputsOf(tree, search.sought) : [search.subject];
  // Once a reply has said what it holds, an item of a fixed kind is there by its contract.
  const isFixed = search.kind === "find" && inputs.some((input) => unwrap(input).type === "Literal");
  return isFixed && isAnnounced(analysis, source, search.subject) ? undefined : inputs.find(isOutside);
}

/** A parser's input that is a constant, a variable of the module, or the written form of a value. */
function parsesOwnInput(tree: Tree, source: Node, isOutside: boolean): boolean {
  if (source.type !== "CallExpression" || !source.arguments[0]) return false;
  if (!PARSING_VERBS.has(verbOf(source))) return false;
  const input = originOf(tree, source.arguments[0]);
  if (SERIALIZERS.has(memberName(input.type === "CallExpression" ? input.callee : input) ?? "")) return true;
  if (isOutside) return false;
  return input.type === "Literal" || (!!pathOf(input) && bindingOf(tree, rootOf(input))?.scope.type === "Program");
}

/** A conversion or a record takes `null` without harm, and leaves the check to whoever uses the outcome. */
function toleratesAbsence(value: Node): boolean {
  const call = invocationWith(value);
  return call
    ? CONVERSIONS.test(pathOf(call.callee) ?? "")
    : isOneOf(useOf(value).parent, "Property", "JSXExpressionContainer");
}

/** The first place that throws a TypeError if the value is absent. */
export function crashOf(tree: Tree, value: Node): Node | undefined {
  const reader = readerOf(value);
  if (reader) return reader;
  const parser = invocationWith(value);
  // `JSON.parse(null)` is `null`.
  if (parser && pathOf(parser.callee) === "JSON.parse") return crashOf(tree, parser);
  for (const { kind, node } of destinationsOf({ tree }, value)) {
    if (kind === "tested" || kind === "defaulted") return undefined;
    if (kind === "part" && !isOptionalChain(node)) return node;
  }
  return undefined;
}

function isItem({ scope }: Binding): boolean {
  const call = invocationWith(scope);
  return !!call && RUNS_CALLBACK_AT_ONCE.has(methodName(call) ?? "");
}

/** `request.query.id` or `process.env.SHELL`, as against a variable or a list's item, which other code has mostly chosen or checked. */
function isReadOnTheSpot(tree: Tree, input: Node): boolean {
  const binding = bindingOf(tree, rootOf(input));
  return !binding || (binding.kind === "parameter" && rootOf(input) !== unwrap(input) && !isItem(binding));
}

/** `request.query.id`, or a store made straight from a request, as in `const { searchParams } = new URL(request.url)`. */
function isFreshInput(tree: Tree, { kind }: Search, input: Node): boolean {
  const whole = (kind === "key" && firstValueOf(tree, rootOf(input))) || input;
  const made = rootOf(whole);
  const path = pathOf((made.type === "NewExpression" && made.arguments[0]) || whole) ?? "";
  if (OWN_STORAGE.test(path) || (kind === "match" && ROUTED_TEXT.test(path))) return false;
  return OUTSIDE_PATH.test(path) || (kind === "key" && isReadOnTheSpot(tree, input));
}

/** Whether a search is likely to miss, and the miss to do harm. An application must show both, as must `find()!`. */
function missMatters(analysis: Analysis, search: Search, input: Node, value: Node, crash: Node | undefined): boolean {
  if (isApplication(analysis) || (search.kind === "find" && isWrapper(value)))
    return !!crash && isFreshInput(analysis.tree, search, input);
  return !!crash || (!toleratesAbsence(value) && comesFromOutside(analysis, input));
}

/** The code tests the variable somewhere, and so expects it to be absent at times. */
function isDoubted(tree: Tree, value: Node): boolean {
  const reads = firstReadsOf(tree, value);
  return reads.some((read) => useOf(read).kind === "tested" || isOptionalChain(useOf(read).parent));
}

/**
 * A plain read says nothing of what its author knew, and many a helper catches what hardly ever happens. So the answer
 * of another file's function must be doubted, parsed, or waited for with no handler in sight.
 */
function isTakenOnTrust(analysis: Analysis, { cause, source }: Forced, value: Node): boolean {
  if (cause !== "error" || source.type !== "CallExpression" || isWrapper(value)) return false;
  const [caught] = catchesBehind(analysis, source);
  if (!caught || caught.file === analysis.tree.path || isDoubted(analysis.tree, value)) return false;
  if (clausesAround(value).length > 0) return true;
  const words = wordsOf(lastName(source.callee) ?? "");
  return !settledUseOf(source).awaited && !words.some((word) => PARSING_VERBS.has(word));
}

/**
 * To force a `try?`, or a call whose `catch` is in the same file, is `try!`, as is a `!` on a wait. Any other assertion in
 * an application mostly restates what its author knows of the input, unless that comes from outside on the spot.
 */
function onlyRestates(analysis: Analysis, { cause, source }: Forced, value: Node, input: Node | undefined): boolean {
  const { tree } = analysis;
  if (cause !== "error" || source.type !== "CallExpression" || !isWrapper(value)) return false;
  if (isTryOptional(analysis, source) || isChained(source)) return false;
  const isCaughtHere = catchesBehind(analysis, source)[0]?.file === tree.path;
  // A cast is mostly there to name a type.
  if (value.type !== "TSNonNullExpression" && !crashOf(tree, value)) return isApplication(analysis) || !isCaughtHere;
  if (!isApplication(analysis)) return false;
  if (input && isReadOnTheSpot(tree, input)) return false;
  if (!contains(value, source) || toleratesAbsence(value)) return true;
  const forcesWait = value.type === "TSNonNullExpression" && settledUseOf(source).awaited;
  return !forcesWait && !isCaughtHere;
}

/** A handler that no error reaches, that also throws, or that has a default may never give nothing to this call. */
function isPlainlyEmpty(analysis: Analysis, source: Node): boolean {
  if (source.type !== "CallExpression") return false;
  const canRun = (tree: Tree, handler: Handler): boolean =>
    tree !== analysis.tree || sourceOfHandler(analysis, handler).kind !== "never";
  if (!isChained(source)) return alwaysGivesNothingOnError(analysis, source, canRun);
  const answers = answersOfChain(analysis.tree, source);
  const handler = answers[0]?.handler;
  return !!handler && onlyGivesNothing(analysis.tree, handler, answers) && comesBack(analysis, analysis.tree, handler);
}

const STYLE: Witness = { grade: "style", trace: [] };

/** `value` is the expression that is taken to be there. */
export function witnessOf(analysis: Analysis, forced: Forced, value: Node): Witness {
  const { tree } = analysis;
  const { cause, label, source, search } = forced;
  if (isAccountedFor(analysis, forced, value) || isTakenOnTrust(analysis, forced, value)) return STYLE;
  const input = outsideInputOf(analysis, forced);
  if (search ? !input : parsesOwnInput(tree, source, !!input)) return STYLE;
  if (input && wasUsedBefore(tree, forced, input)) return STYLE;
  const crash = cause === "result" ? value : crashOf(tree, value);
  if (search && input && !missMatters(analysis, search, input, value, crash)) return STYLE;
  if (onlyRestates(analysis, forced, value, input)) return STYLE;
  if (cause === "result" && mayBeDealtWith(analysis, source, value)) return STYLE;
  if (cause === "error" && !isPlainlyEmpty(analysis, source)) return STYLE;
  const trace = [
    ...(input ? [placeOf(analysis, originOf(tree, input), "This comes from outside the program")] : []),
    ...(!search && source.type === "CallExpression" ? catchesBehind(analysis, source) : []),
    placeOf(analysis, source, `\`${label}\` can give ${cause === "result" ? "a failure" : "nothing"}`),
    placeOf(analysis, crash ?? value, crash ? "This needs the value" : "It is handed on as if it were there"),
  ];
  // `unwrap()` throws the failure itself, which a caller may well take.
  const isUnwrapped = cause === "result" && value.type === "CallExpression";
  const isBug = input && crash && !isUnwrapped && (search?.kind === "key" || isReadOnTheSpot(tree, input));
  return { grade: isBug ? "bug" : "risk", trace };
}
