// How a function tells of a failure by its value.
import { RESULT_TYPES, SUCCESS_HALF } from "../catalog/results.js";
import { terrainOf } from "../flow/endings.js";
import type { Handler } from "../flow/handlers.js";
import { raisesIn } from "../flow/raises.js";
import { returnTypeOf } from "../symbols/describe-function.js";
import { describeCallee } from "../symbols/describe.js";
import { referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { completes } from "../syntax/completion.js";
import { pathOf } from "../syntax/names.js";
import { contains, isFunction, isLiteral, isNullish, keyName, lastName } from "../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf } from "../syntax/usage.js";
import type { UseKind } from "../syntax/usage.js";
import {
  answersOf,
  callBefore,
  isNothing,
  ordinaryValuesOf,
  originsReturnedBy,
  stepBefore,
  valuesOf,
} from "./answers.js";
import type { Answer } from "./answers.js";
import { booleanFailuresOf } from "./boolean-failures.js";
import { parsesSafely, supabaseRequestOf } from "./carriers.js";
import type { SupabaseRequest } from "./carriers.js";
import { handsErrorOn, logsError, mentionsError, tellsSomeone } from "./handing.js";
import { isSilentTry } from "./results/silent-tries.js";

/** A call, with what its syntax says of its value. */
export interface CallFacts {
  callee: Ref;
  parsesSafely: boolean;
  request: SupabaseRequest | undefined;
}

export interface Outcome {
  /** It turns an error into `null` or `undefined`, and gives a value otherwise. */
  givesNothing: boolean;
  /** Only a handler of a promise's chain does so, and the call itself gives that promise. */
  settlesWithNothing: boolean;
  /** The handlers that do so on every path, as long as their calls come back. */
  emptyHandlers: { tree: Tree; handler: Handler }[];
  /** The calls with which its handlers end, if it gives nothing only once one of them has come back. */
  lastCalls: { tree: Tree; call: Call }[];
  /** That error is its callback's: it is a `try?`. */
  triesCallback: boolean;
  /** It is an action that answers an error with `false`. */
  givesFalse: boolean;
  /** Where it first answers an error with a value. */
  caughtAt: { file: string; line: number } | undefined;
  /** A handler that answers for it tells the log or the user. */
  reportsFailure: boolean;
  /** Beside the error, it gives a value to use in the place of the real one. */
  givesStandIn: boolean;
  /** It returns a variable after a test that may have taken the failure out. */
  mayNarrow: boolean;
  /** It only gives back one of its arguments, which its caller has already. */
  echoes: boolean;
  /** It only gives back a field that it fills, where others can look at the answer. */
  keepsAnswer: boolean;
  /** The number of arguments of a written return type that is named `Result` or `Either`. */
  resultArguments: number;
  /** For a function that answers with a pair, such as `[error, value]`, the position of the error. */
  errorIndex: number | undefined;
  /** The calls whose value it returns as it is. */
  forwards: CallFacts[];
}

export const factsOfCall = (tree: Tree, call: Call): CallFacts => ({
  callee: describeCallee(tree, call),
  parsesSafely: parsesSafely(tree, call),
  request: supabaseRequestOf(tree, call),
});

/** `if (error instanceof Error) throw …` leaves out only what is hardly ever thrown. */
function leavesOnAnyError(tree: Tree, step: Node | undefined): boolean {
  if (step?.type !== "IfStatement" || step.test.type !== "BinaryExpression") return false;
  const { operator, right } = step.test;
  return (
    operator === "instanceof" &&
    pathOf(right) === "Error" &&
    !completes(tree, step.consequent, terrainOf(tree).neverReturns)
  );
}

/** An answer of nothing, unless no code spells it out and a helper that was given the error may have thrown it. */
export function isEmptyAnswer(tree: Tree, answer: Answer): boolean {
  const { at, handler, value } = answer;
  const isImplied =
    at === handler.node || (at.type === "Identifier" && !(value && contains(handler.node, value)) && at !== value);
  return (
    isNothing(answer) && !(isImplied && handsErrorOn(tree, handler)) && !leavesOnAnyError(tree, stepBefore(answer))
  );
}

export function emptyAnswersOf(tree: Tree, fn: FunctionNode): Answer[] {
  const answers = answersOf(tree, fn).filter((answer) => isEmptyAnswer(tree, answer));
  const hasValue = answers.some(({ at, value }) => at.type === "Identifier" && at !== value);
  return answers.length > 0 && (hasValue || ordinaryValuesOf(tree, fn).length > 0) ? answers : [];
}

/** Whether every path through a handler answers with nothing: none throws, tries again or has a default. */
export function onlyGivesNothing(tree: Tree, handler: Handler, answers: readonly Answer[]): boolean {
  const { code, node } = handler;
  const own = answers.filter((answer) => answer.handler === handler);
  if (own.length === 0 || !own.every((answer) => isEmptyAnswer(tree, answer))) return false;
  if (!code) return true;
  if (raisesIn(tree, code.body).length > 0) return false;
  // A path that runs past the handler has been followed only if it has an answer too.
  return !completes(tree, code.body) || isFunction(code) || own.some(({ at }) => at === node || !contains(code, at));
}

/** An action that logs its errors, and also says `false` when it has nothing to do, is one that only does its best. */
function failsWithFalse(tree: Tree, fn: FunctionNode): boolean {
  const failures = booleanFailuresOf(tree, fn);
  if (failures.some(({ handler }) => !logsError(tree, handler))) return true;
  return failures.length > 0 && !ordinaryValuesOf(tree, fn).some((value) => isLiteral(value, false));
}

function resultArgumentsOf(signature: Node): number {
  let type = returnTypeOf(signature);
  while (type?.type === "TSTypeReference") {
    const { typeName, typeArguments } = type;
    const name = typeName.type === "TSQualifiedName" ? typeName.right.name : lastName(typeName);
    if (RESULT_TYPES.has(name ?? "")) return typeArguments?.params.length ?? 0;
    type = name === "Promise" ? typeArguments?.params[0] : undefined;
  }
  return 0;
}

/** The other uses of the variables that a function returns. */
function inspectionsIn(tree: Tree, fn: FunctionNode): UseKind[] {
  const values = tree.returnedBy(fn).flatMap(valuesOf);
  const variables = new Set(values.flatMap((value) => bindingOf(tree, value) ?? []));
  return [...variables]
    .flatMap((variable) => referencesTo(tree, variable).reads.map((read) => settledUseOf(read).kind))
    .filter((kind) => kind !== "returned");
}

const givesUp = (tree: Tree, fn: FunctionNode): boolean =>
  tree.own(fn, "ThrowStatement").length > 0 || tree.own(fn, "CallExpression").some(terrainOf(tree).neverReturns);

function errorIndexOf(tree: Tree, fn: FunctionNode): number | undefined {
  for (const { handler, value } of answersOf(tree, fn)) {
    if (value?.type !== "ArrayExpression" || value.elements.length !== 2) continue;
    const index = value.elements.findIndex((element) => element && mentionsError(tree, handler, element));
    const other = value.elements[1 - index];
    if (other && isNullish(other)) return index;
  }
  return undefined;
}

function isFilledField(tree: Tree, fn: FunctionNode, value: Node): boolean {
  const field = value.type === "MemberExpression" && value.object.type === "ThisExpression" ? pathOf(value) : undefined;
  return !!field && tree.own(fn, "AssignmentExpression").some(({ left }) => pathOf(left) === field);
}

const tells = (tree: Tree, { code }: Handler): boolean =>
  !!code && tree.inside(code, "CallExpression").some(tellsSomeone);

/** As in `{ success: false, error, value: "" }`. */
const hasStandIn = ({ value }: Answer): boolean =>
  value?.type === "ObjectExpression" &&
  value.properties.some(
    (member) => member.type === "Property" && SUCCESS_HALF.test(keyName(member) ?? "") && !isNullish(member.value),
  );

const PLAIN: Outcome = {
  givesNothing: false,
  settlesWithNothing: false,
  emptyHandlers: [],
  lastCalls: [],
  triesCallback: false,
  givesFalse: false,
  caughtAt: undefined,
  reportsFailure: false,
  givesStandIn: false,
  mayNarrow: false,
  echoes: false,
  keepsAnswer: false,
  resultArguments: 0,
  errorIndex: undefined,
  forwards: [],
};

export function readOutcome({ tree, node, signatures }: FunctionSite): Outcome {
  const resultArguments = resultArgumentsOf(signatures[0] ?? node);
  if (!isFunction(node) || node.generator || tree.returnedBy(node).length === 0)
    return resultArguments > 0 ? { ...PLAIN, resultArguments } : PLAIN;
  const origins = originsReturnedBy(tree, node);
  const calls = origins.filter((origin) => origin.type === "CallExpression");
  const inspections = calls.length > 0 ? inspectionsIn(tree, node) : [];
  const mayNarrow = inspections.length > 0 && (inspections.includes("passed") || givesUp(tree, node));
  const empty = emptyAnswersOf(tree, node);
  const lastCalls = empty.flatMap((answer) => callBefore(answer) ?? []);
  const handlers = answersOf(tree, node).map(({ handler }) => handler);
  const returnedCalls = calls.filter((call) => inspections.length === 0 || settledUseOf(call).kind === "returned");
  return {
    givesNothing: empty.length > 0,
    settlesWithNothing: empty.length > 0 && empty.every(({ handler }) => !!handler.call),
    lastCalls: lastCalls.length < empty.length ? [] : lastCalls.map((call) => ({ tree, call })),
    emptyHandlers: empty
      .filter(({ handler }) => onlyGivesNothing(tree, handler, answersOf(tree, node)))
      .map(({ handler }) => ({ tree, handler })),
    triesCallback: empty.some((answer) => isSilentTry(tree, node, answer)),
    givesFalse: failsWithFalse(tree, node),
    caughtAt: handlers[0] && { file: tree.path, line: tree.lineOf(handlers[0].node) },
    reportsFailure: handlers.some((handler) => tells(tree, handler)),
    givesStandIn: answersOf(tree, node).some(hasStandIn),
    mayNarrow,
    echoes: origins.length > 0 && origins.every((origin) => bindingOf(tree, origin)?.kind === "parameter"),
    keepsAnswer: origins.length > 0 && origins.every((origin) => isFilledField(tree, node, origin)),
    resultArguments,
    errorIndex: errorIndexOf(tree, node),
    forwards: returnedCalls
      .filter((call) => settledUseOf(call).kind !== "defaulted" && settledUseOf(call).kind !== "tested")
      .map((call) => factsOfCall(tree, call)),
  };
}
