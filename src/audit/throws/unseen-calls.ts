// How a call can fail when its code is out of sight: a built-in, a library, a parameter or a method of an interface.
import {
  DATA_CLASSES,
  GIVES_STORED_VALUE,
  LOG_METHODS,
  NODE_ASSERTION,
  PLAIN_METHODS,
  REPLY_METHODS,
  SHARED_METHODS,
  TEXT_PACKAGES,
  TYPE_TEST,
} from "../../catalog/harmless.js";
import { isLogger } from "../../catalog/loggers.js";
import { REPLY_OBJECTS } from "../../catalog/work-names.js";
import { cataloguedLeaf } from "../../evidence/source/catalogued.js";
import { presumedLeaf } from "../../evidence/source/leaves.js";
import type { Analysis } from "../../failure/analysis.js";
import { builtinAt, libraryCallAt } from "../../failure/call-shapes.js";
import { builtinFailures } from "../../failure/contracts.js";
import { ERROR } from "../../failure/error-types.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { bindingOf } from "../../symbols/scopes.js";
import { external } from "../../symbols/values.js";
import type { Value } from "../../symbols/values.js";
import { labelOf, pathOf } from "../../syntax/names.js";
import {
  alternativesOf,
  invocationWith,
  isFunction,
  lastName,
  memberName,
  rootOf,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { argumentsOf, settled } from "./expressions.js";
import type { Expression } from "./expressions.js";
import { messageAmong } from "./messages.js";
import type { Step } from "./steps.js";
import { doubtOf, HARMLESS, rare, unfollowed } from "./verdicts.js";
import type { Start, Verdict } from "./verdicts.js";

interface UnseenCall {
  step: Step;
  callee: Expression;
  target: Value;
  /** What it gives is awaited, here or by a caller. */
  isAwaited: boolean;
}

const MAX_CHAIN = 3;

/** A callee as it is written, with no arguments: `db.select().from`. */
export function nameOfCallee(callee: Node, links = 0): string {
  const options = alternativesOf(callee);
  if (options.length > 1) return `(${options.map((option) => nameOfCallee(option, links)).join(" or ")})`;
  const node = unwrapAwait(callee);
  if (node.type === "CallExpression") return `${nameOfCallee(node.callee, links + 1)}()`;
  const name = memberName(node);
  if (node.type !== "MemberExpression" || pathOf(node)) return labelOf(node);
  const object = links < MAX_CHAIN ? nameOfCallee(node.object, links) : "…";
  return name === undefined ? `${object}[…]` : `${object}.${name}`;
}

/** A call such as `tracer.trace(name, work)`, or one that is waited for, does more than log. */
export function onlyLogs({ invocation, site }: Step, callee: Node): boolean {
  if (site?.isPromise || invocation?.arguments.some(isFunction)) return false;
  return LOG_METHODS.has(lastName(callee) ?? "") && isLogger(nameOfCallee(callee).replaceAll("()", ""));
}

/** `res.status(404).json(…)`, which throws only if the answer has been sent, or cannot be. */
const answersRequest = ({ step, callee }: UnseenCall): boolean =>
  !step.site?.isPromise &&
  REPLY_OBJECTS.has(lastName(rootOf(callee.node)) ?? "") &&
  REPLY_METHODS.has(memberName(callee.node) ?? "");

/** The `resolve` or `reject` of a promise, which never throws. */
function settlesPromise(callee: Expression): boolean {
  const { tree, node } = settled(callee);
  const binding = bindingOf(tree, node);
  return binding?.kind === "parameter" && isPromiseConstruction(tree, invocationWith(binding.scope));
}

const isAwaitedStore = ({ step, callee, isAwaited }: UnseenCall): boolean =>
  step.channel === "rejects" && isAwaited && GIVES_STORED_VALUE.has(memberName(callee.node) ?? "");

function verdictOfCatalog({ resolver }: Analysis, call: UnseenCall, name: string, code: string): Verdict | undefined {
  const { step, callee } = call;
  const { channel, site, invocation } = step;
  if (TYPE_TEST.test(name)) return HARMLESS;
  const builtin = builtinAt(name, site);
  const isAssertion = NODE_ASSERTION.name.test(name);
  if (isAssertion || libraryCallAt(name, site)?.gives === "never") {
    const type = isAssertion ? { name: NODE_ASSERTION.error, lineage: [external(name), ...ERROR.lineage] } : undefined;
    const message = messageAmong(resolver, invocation && argumentsOf(callee, invocation));
    return channel === "throws" ? { starts: [{ origin: "builtin", type, code, message, builtin: code }] } : HARMLESS;
  }
  const leaf = cataloguedLeaf(name, step);
  const { known, complete } = builtinFailures(resolver, name, channel, site);
  const origin = leaf?.kind === "outside" ? "outside" : "builtin";
  // A name with a call in it is the catalog's own notation.
  const start: Start = { origin, type: undefined, code, builtin: name.includes("(") ? code : name };
  if (known.length > 0) {
    const starts = known.map(({ type }) => ({ ...start, type }));
    return complete ? { starts } : { starts, doubt: doubtOf("class", code, `${code} can fail in other ways too`) };
  }
  if (origin === "outside") return { starts: [start] };
  if (!builtin) return leaf?.kind === "never" ? HARMLESS : undefined;
  if (!builtin.async && isAwaitedStore(call)) return unfollowed(code, `what ${code} gives may be a promise`);
  if (complete || channel !== (builtin.async ? "rejects" : "throws")) return HARMLESS;
  if (builtin.async) return builtin.parses ? rare(code) : { starts: [start] };
  return invocation?.arguments.every(({ type }) => type === "Literal") && builtin.parses ? HARMLESS : rare(code);
}

/** A method that is named like one of a string or an array is taken for it, unless it is known to be another's. */
function verdictOfMethod({ step, callee, target }: UnseenCall, code: string): Verdict | undefined {
  const method = memberName(callee.node);
  const isLibrarys = target.kind === "external" && target.name.includes(":") && !/[(#]/.test(target.name);
  if (method === undefined || step.cause === "new" || step.isAwaited || step.site?.isPromise) return undefined;
  if (PLAIN_METHODS.has(method) && target.kind !== "function") return HARMLESS;
  if (target.kind === "function" || isLibrarys) return undefined;
  if (SHARED_METHODS.has(method) && !isFunction(step.invocation?.arguments[0])) return undefined;
  const builtins = DATA_CLASSES.flatMap((name) => builtinAt(`${name}#${method}`, step.site) ?? []);
  if (builtins.length === 0) return undefined;
  return step.channel !== "throws" || builtins.every(({ throws }) => throws?.length === 0) ? HARMLESS : rare(code);
}

const packageOf = (value: Value): string | undefined =>
  value.kind === "external" && value.name.includes(":") ? value.name.slice(0, value.name.lastIndexOf(":")) : undefined;

function reasonFor({ callee, target }: UnseenCall, code: string, library: string | undefined): string {
  if (bindingOf(callee.tree, callee.node)?.kind === "parameter") return `${code} is a parameter`;
  if (library !== undefined) return `${code} comes from ${library}, whose errors are not known`;
  if (target.kind === "function") return "only the type of the callee is known";
  return target.kind === "external" ? `the errors of ${code} are not known` : "the callee is not known";
}

export function verdictOfCall(analysis: Analysis, call: UnseenCall): Verdict {
  const { step, callee, target } = call;
  const { resolver } = analysis;
  const code = (step.cause === "new" && callee.node.type !== "Super" ? "new " : "") + nameOfCallee(callee.node);
  const named = resolver.present(step.ref);
  for (const value of [named, target]) {
    const verdict = value.kind === "external" && verdictOfCatalog(analysis, call, value.name, code);
    if (verdict) return verdict;
  }
  const library = packageOf(named) ?? packageOf(target);
  if (TEXT_PACKAGES.has(library ?? "") || settlesPromise(callee)) return HARMLESS;
  if (onlyLogs(step, callee.node)) return HARMLESS;
  // A response that has been fetched has a `json()` too, which takes no argument.
  if (answersRequest(call) && (step.invocation?.arguments.length !== 0 || memberName(callee.node) !== "json"))
    return rare(code, `${code} throws only if the answer cannot be sent`);
  const ofMethod = verdictOfMethod(call, code);
  if (ofMethod) return ofMethod;

  const isPromise = target.kind === "function" && resolver.resultOf(target).kind === "promise";
  // What is only returned may be no promise, and so no work that is waited for.
  const waits = isPromise || call.isAwaited || !!step.site?.isPromise;
  const verdict = unfollowed(code, reasonFor(call, code, library), waits && step.channel === "rejects");
  const isOutside = waits && presumedLeaf(step, isPromise).kind === "outside";
  return isOutside ? { ...verdict, starts: [{ origin: "outside", type: undefined, code, isPresumed: true }] } : verdict;
}
