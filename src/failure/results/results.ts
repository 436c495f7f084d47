// Which calls give a value that carries a failure.
import { SPAWNS } from "../../catalog/results.js";
import type { Analysis } from "../analysis.js";
import { sourceOf } from "../carriers.js";
import { factsOfCall, readOutcome } from "../outcome.js";
import type { CallFacts } from "../outcome.js";
import { readReturns } from "../../symbols/describe-function.js";
import type { FunctionValue, Ref, Value } from "../../symbols/values.js";
import { memoizedIn } from "../../syntax/memo.js";
import type { Call } from "../../syntax/nodes.js";
import { isTryResult, MAX_FORWARDS } from "./callees.js";
import { isResultValue } from "./shapes.js";

export type Carrier =
  | { kind: "result" | "process" | "request" }
  /** An array of the error and the value. */
  | { kind: "pair"; errorIndex: number };

const RESULT: Carrier = { kind: "result" };
const REQUEST: Carrier = { kind: "request" };

function isSupabase({ resolver }: Analysis, { request, callee }: CallFacts): boolean {
  if (!request) return false;
  if (request.isEvident) return true;
  return [request.client, callee]
    .map((ref) => resolver.present(ref))
    .some((value) => value.kind === "external" && value.name.startsWith("@supabase/"));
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
  const { echoes, errorIndex, forwards, mayNarrow } = fn.read(readOutcome);
  if (echoes) return undefined;
  if (errorIndex !== undefined) return { kind: "pair", errorIndex };
  const { written } = fn.read(readReturns);
  const isWritten = (written.kind === "promise" ? written.of : written).kind !== "unknown";
  if (isWritten || !mayNarrow) {
    if (isResultValue(analysis, analysis.resolver.resultOf(fn)) || namesResult(analysis, fn)) return RESULT;
  }
  const type = isWritten ? analysis.resolver.awaited(written) : undefined;
  if (type && type.kind !== "external" && type.kind !== "unknown") return undefined;
  for (const call of forwards) {
    const carrier = seen.size < MAX_FORWARDS ? carrierOfFacts(analysis, call, seen) : undefined;
    if (carrier) return carrier;
  }
  return undefined;
}

function carrierOfFacts(analysis: Analysis, call: CallFacts, seen: Set<FunctionValue>): Carrier | undefined {
  const { resolver } = analysis;
  if (isSupabase(analysis, call)) return REQUEST;
  if (isTryResult(analysis, call.callee)) return RESULT;
  const callee = resolver.present(call.callee);
  if (call.parsesSafely && !(callee.kind === "function" && callee.hasBody)) return RESULT;
  if (callee.kind === "external") {
    if (SPAWNS.test(callee.name)) return { kind: "process" };
    if (/^await-to-js:(?:to)?$/.test(callee.name)) return { kind: "pair", errorIndex: 0 };
    // Which of Supabase's calls matter is settled above, whether or not it is installed.
    return !callee.name.startsWith("@supabase/") && isResultValue(analysis, resolver.resultOf(callee))
      ? RESULT
      : undefined;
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
    if (facts.request?.isEvident) return REQUEST;
    if (isTryResult(analysis, facts.callee)) return RESULT;
    const callee = analysis.calleeOf(call);
    return (
      carrierOfFacts(analysis, { ...facts, callee }, new Set()) ??
      (hasResultType(analysis, call, callee) ? RESULT : undefined)
    );
  },
);
