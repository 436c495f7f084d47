// Which calls give a value that carries a failure.
import type { Carrier } from "../../catalog/carriers/carrier.js";
import { pairWithErrorAt, RESULT, TRIED } from "../../catalog/carriers/result-libraries.js";
import { SUPABASE_ANSWER, SUPABASE_PACKAGE } from "../../catalog/carriers/supabase.js";
import { PARSED } from "../../catalog/carriers/validators.js";
import { readReturns } from "../../symbols/describe-function.js";
import type { FunctionValue, Ref, Value } from "../../symbols/values.js";
import { memoizedIn } from "../../syntax/memo.js";
import { lastName } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Analysis } from "../analysis.js";
import { sourceOf } from "../carriers.js";
import { factsOfCall, readOutcome } from "../outcome.js";
import type { CallFacts } from "../outcome.js";
import { isTryResult, MAX_FORWARDS } from "./callees.js";
import { carrierOfResult } from "./checks.js";
import { libraryCarrierOf } from "./library-calls.js";
import { isResultValue } from "./shapes.js";

function isSupabase({ resolver }: Analysis, { request, callee }: CallFacts): boolean {
  if (!request) return false;
  if (request.isEvident) return true;
  return [request.client, callee]
    .map((ref) => resolver.present(ref))
    .some((value) => value.kind === "external" && value.name.startsWith(SUPABASE_PACKAGE));
}

/** A written type that is configured, or named like a Result, and whose declaration is out of sight. */
function namesResult({ resolver, settings }: Analysis, fn: FunctionValue): boolean {
  const { written } = fn.read(readReturns);
  const settled: Ref = written.kind === "promise" ? written.of : written;
  const type = resolver.resolve(settled);
  const source = sourceOf(settled);
  const isConfigured = settings.resultTypes.some(
    ({ name, from }) =>
      source?.kind === "import" && source.name === name && (from ?? source.specifier) === source.specifier,
  );
  const { resultArguments } = fn.read(readOutcome);
  if (isConfigured) return true;
  if (type.kind === "unknown") return resultArguments > 0;
  return type.kind === "external" && resultArguments === 2;
}

function carrierOfFunction(analysis: Analysis, fn: FunctionValue, seen: Set<FunctionValue>): Carrier | undefined {
  const { echoes, errorIndex, forwards, givesStandIn, mayNarrow, reportsFailure: isReported } = fn.read(readOutcome);
  if (echoes) return undefined;
  if (errorIndex !== undefined) return { ...pairWithErrorAt(errorIndex), isReported };
  const { written } = fn.read(readReturns);
  const isWritten = (written.kind === "promise" ? written.of : written).kind !== "unknown";
  if (isWritten || !mayNarrow) {
    const result = analysis.resolver.resultOf(fn);
    if (isResultValue(analysis, result) || namesResult(analysis, fn))
      return { ...carrierOfResult(analysis, result), isReported, alwaysHasValue: givesStandIn };
  }
  const type = isWritten ? analysis.resolver.awaited(written) : undefined;
  if (type && type.kind !== "external" && type.kind !== "unknown") return undefined;
  for (const call of forwards) {
    const carrier = seen.size < MAX_FORWARDS ? carrierOfFacts(analysis, call, seen) : undefined;
    // Its other paths may give anything, so no check is sure to fit.
    if (carrier) return { ...carrier, check: undefined, isReported: isReported || !!carrier.isReported };
  }
  return undefined;
}

/** A function whose body or written type is in sight speaks for itself, whatever its name. */
function showsItsValue({ resolver }: Analysis, callee: Value): boolean {
  if (callee.kind !== "function") return false;
  const { kind } = resolver.awaited(resolver.resultOf(callee));
  return callee.hasBody || (kind !== "external" && kind !== "unknown");
}

/** `node` is the call, where it stands in the linted file. */
function carrierOfFacts(
  analysis: Analysis,
  call: CallFacts,
  seen: Set<FunctionValue>,
  node?: Call,
): Carrier | undefined {
  const { resolver, tree } = analysis;
  if (isSupabase(analysis, call)) return SUPABASE_ANSWER;
  if (isTryResult(analysis, call.callee)) return RESULT;
  const callee = resolver.present(call.callee);
  const known = callee.kind === "external" ? libraryCarrierOf(tree, callee.name, node) : undefined;
  if (known) return known;
  if (call.parsesSafely && !showsItsValue(analysis, callee))
    return { ...PARSED, isAsync: !!node && !!lastName(node.callee)?.endsWith("Async") };
  if (callee.kind === "external") {
    // Which of Supabase's calls matter is settled above, whether or not it is installed.
    if (callee.name.startsWith(SUPABASE_PACKAGE)) return undefined;
    const result = resolver.resultOf(callee);
    return isResultValue(analysis, result) ? carrierOfResult(analysis, result) : undefined;
  }
  const fn = resolver.definition(callee);
  return fn.kind === "function" && !seen.has(fn) ? carrierOfFunction(analysis, fn, seen.add(fn)) : undefined;
}

/** What the type checker adds, for a call through a generic function or an untyped receiver. */
function hasResultType(analysis: Analysis, call: Call, callee: Value): boolean {
  if (!analysis.hasTypes) return false;
  // A library's generic function, such as `Object.assign` or `pipe`, only hands back what it was given.
  if (callee.kind === "external") return false;
  if (callee.kind === "function" && (callee.read(readOutcome).mayNarrow || callee.read(readOutcome).echoes))
    return false;
  return isResultValue(analysis, analysis.valueOf(call));
}

/** How a call's value carries a failure, if it does. This can read other files. */
export const carrierOf: (analysis: Analysis, call: Call) => Carrier | undefined = memoizedIn(
  (analysis: Analysis, call: Call) => {
    const facts = factsOfCall(analysis.tree, call);
    if (facts.request?.isEvident) return SUPABASE_ANSWER;
    // It gives a promise if its callback does, which only an `await` shows for sure.
    if (isTryResult(analysis, facts.callee)) return { ...TRIED, isAsync: true };
    const callee = analysis.calleeOf(call);
    return (
      carrierOfFacts(analysis, { ...facts, callee }, new Set(), call) ??
      (hasResultType(analysis, call, callee) ? RESULT : undefined)
    );
  },
);
