// What the function behind a call does about failure, also by way of the calls that it returns.
import { isEnd } from "../../flow/endings.js";
import type { Handler } from "../../flow/handlers.js";
import { describeCallee } from "../../symbols/describe.js";
import type { FunctionValue, Ref } from "../../symbols/values.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import type { Analysis } from "../analysis.js";
import { findConfigured } from "../configured.js";
import { readOutcome } from "../outcome.js";
import type { Outcome } from "../outcome.js";
import { raisesItsFailure } from "./raising.js";

/** The most functions that are looked at behind one call. */
export const MAX_FORWARDS = 16;

/** Whether a callee is a function of this name from elsewhere, whatever it was renamed to. */
function isImportedAs(analysis: Analysis, ref: Ref, name: string): boolean {
  const isNamed = (ref.kind === "import" || ref.kind === "member" || ref.kind === "external") && ref.name === name;
  const source = ref.kind === "member" ? ref.object : ref;
  if (source.kind === "import" && source.specifier === "eslint-plugin-fallible/runtime") return isNamed;
  const callee = analysis.resolver.present(ref);
  if (callee.kind === "external") return callee.name === name || new RegExp(`[:.]${name}$`).test(callee.name);
  if (callee.kind === "function")
    return callee.name === name && (!callee.hasBody || callee.definition.tree !== analysis.tree);
  return isNamed && source.kind === "import";
}

export const isTryResult = (analysis: Analysis, callee: Ref): boolean => {
  const source = callee.kind === "member" ? callee.object : callee;
  if (source.kind === "import" && source.specifier === "eslint-plugin-fallible/runtime")
    return "name" in callee && callee.name === "tryResult";
  const value = analysis.resolver.present(callee);
  if (value.kind === "external") return value.name === "eslint-plugin-fallible/runtime:tryResult";
  return value.kind === "function" && value.name === "tryResult" && /[\\/]runtime[\\/]index\.[\w.]+$/.test(value.file);
};

/** The callee, and those of the calls whose value it returns. */
function* calleesBehind(analysis: Analysis, call: Call): Generator<[Ref, Outcome | undefined]> {
  const callees = [describeCallee(analysis.tree, call)];
  const seen = new Set<FunctionValue>();
  for (const ref of callees) {
    const fn = ref === callees[0] ? analysis.calleeOf(call) : analysis.resolver.present(ref);
    if (fn.kind === "function" && seen.has(fn)) continue;
    const outcome = fn.kind === "function" ? fn.read(readOutcome) : undefined;
    yield [ref, outcome];
    if (fn.kind === "function" && seen.add(fn).size < MAX_FORWARDS)
      callees.push(...(outcome?.forwards ?? []).slice(0, MAX_FORWARDS).map(({ callee }) => callee));
  }
}

const endsInstead = (analysis: Analysis, { lastCalls }: Outcome): boolean =>
  lastCalls.length > 0 && lastCalls.every(({ tree, call }) => isEnd(analysis.endingOf(call, tree)));

function someCallee(analysis: Analysis, call: Call, test: (outcome: Outcome) => boolean): boolean {
  if (findConfigured(analysis, call.callee, analysis.settings.tryOptional)) return true;
  for (const [ref, outcome] of calleesBehind(analysis, call))
    if ((outcome && test(outcome) && !endsInstead(analysis, outcome)) || isImportedAs(analysis, ref, "tryOptional"))
      return true;
  return false;
}

/** Whether a call runs its callback, and turns a throw into nothing. */
export const isTryOptional = (analysis: Analysis, call: Call): boolean =>
  someCallee(analysis, call, ({ triesCallback }) => triesCallback);

/** Whether a call turns some error into nothing. */
export const givesNothingOnError = (analysis: Analysis, call: Call): boolean =>
  someCallee(analysis, call, ({ givesNothing }) => givesNothing);

/** As `givesNothingOnError`, less what only the promise of a chain settles with. */
export const returnsNothingOnError = (analysis: Analysis, call: Call): boolean =>
  someCallee(analysis, call, ({ givesNothing, settlesWithNothing }) => givesNothing && !settlesWithNothing);

/** Whether none of a handler's own steps is seen to throw or to exit. */
export const comesBack = (analysis: Analysis, tree: Tree, { code }: Handler): boolean =>
  !code ||
  tree
    .inside(code, "CallExpression")
    .every((call) => useOf(call).kind === "passed" || analysis.endingOf(call, tree) === "no");

/** As `givesNothingOnError`, whatever the error and the arguments are. */
export const alwaysGivesNothingOnError = (
  analysis: Analysis,
  call: Call,
  canRun: (tree: Tree, handler: Handler) => boolean = () => true,
): boolean =>
  someCallee(analysis, call, ({ emptyHandlers }) =>
    emptyHandlers.some(({ tree, handler }) => comesBack(analysis, tree, handler) && canRun(tree, handler)),
  );

/** Whether a function behind a call may throw its failure before it can give it as a value. */
export function mayRaiseInstead(analysis: Analysis, call: Call): boolean {
  const callees = [...calleesBehind(analysis, call)].map(([ref]) => analysis.resolver.present(ref));
  return [analysis.calleeOf(call), ...callees].some(
    (fn) => fn.kind === "function" && raisesItsFailure(analysis, fn.definition),
  );
}

/** The first handler behind a call that answers an error with a value, as the start of a trace. */
export function catchesBehind(analysis: Analysis, call: Call): { file: string; line: number; note: string }[] {
  for (const [, outcome] of calleesBehind(analysis, call))
    if (outcome?.caughtAt) return [{ ...outcome.caughtAt, note: "An error is caught, and answered with a value" }];
  return [];
}

/** How the function behind a call fails, if it answers an error with `false`. */
export function outcomeWithFalse(analysis: Analysis, call: Call): Outcome | undefined {
  for (const [, outcome] of calleesBehind(analysis, call)) if (outcome?.givesFalse) return outcome;
  return undefined;
}
