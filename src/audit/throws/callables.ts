// The functions that a value runs when it is called, seen through parameters and wrappers.
import { RUNS_CALLBACK_AT_ONCE, TIMERS } from "../../catalog/callbacks.js";
import type { Analysis } from "../../failure/analysis.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { describe } from "../../symbols/describe.js";
import type { FunctionValue, Ref } from "../../symbols/values.js";
import { isChained } from "../../syntax/chains.js";
import { labelOf } from "../../syntax/names.js";
import { invocationWith, isFunction, lastName, methodName, receiverOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { activationAround, argumentsOf, optionsOf, partOf, resultsOf } from "./expressions.js";
import type { Activation, Expression } from "./expressions.js";

export interface Callable extends Omit<Activation, "given"> {
  /** The call that it was given to, where what that does with it cannot be seen. */
  hiddenBy?: Expression;
  /** Its parameters may get other values than the caller's arguments. */
  isShifted?: boolean;
}

/** A function that is given to a call, and that call's name. */
export interface Wrapped {
  wrapper: string;
  inner: Callable;
}

const MAX_WRAPPERS = 12;
/** For one question. Most calls give data, and to prove that of each would mean reading all that they call. */
const MAX_STEPS = 40;

export const returnsLater = (fn: FunctionValue): boolean => fn.async || fn.generator;

/** The callback of `map`, of `then` or of `new Promise`. */
export function isPartOfCaller(tree: Tree, node: Node): boolean {
  const taker = isFunction(node) ? invocationWith(node) : undefined;
  if (taker?.type !== "CallExpression") return isPromiseConstruction(tree, taker);
  return isChained(taker) || RUNS_CALLBACK_AT_ONCE.has(methodName(taker) ?? "");
}

export class Callables {
  readonly #analysis: Analysis;
  /** A ref does not keep the arguments of its call, so the calls of each file are indexed by their refs. */
  readonly #calls = new Map<Ref, Expression>();
  readonly #indexed = new Set<Tree>();
  #steps = 0;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.#index(analysis.tree);
  }

  /** Empty unless every value that the expression can have is a function in sight. */
  of(expression: Expression, depth = 0): Callable[] {
    this.#steps = depth === 0 ? 0 : this.#steps + 1;
    return depth > MAX_WRAPPERS || this.#steps > MAX_STEPS ? [] : this.#ofAll(optionsOf(expression), depth);
  }

  /** The call whose result an export or a member holds. `file` is where the ref was found. */
  callBehind(ref: Ref, file?: string, depth = 0): Expression | undefined {
    if (depth > MAX_WRAPPERS) return undefined;
    if (ref.kind === "either")
      return this.callBehind(ref.first, file, depth + 1) ?? this.callBehind(ref.second, file, depth + 1);
    if (ref.kind === "call") {
      if (file !== undefined && !this.#calls.has(ref)) this.#index(this.#analysis.modules.treeAt(file));
      return this.#calls.get(ref);
    }
    if (ref.kind !== "import" && ref.kind !== "member") return undefined;
    const holder = this.#analysis.resolver.present(ref.kind === "import" ? { ...ref, name: "*" } : ref.object);
    const next = (held: Ref | undefined, where = file): Expression | undefined =>
      held && this.callBehind(held, where, depth + 1);
    if (holder.kind === "object") return next(holder.members.get(ref.name));
    if (holder.kind === "instance") return next(holder.of.members.get(ref.name), holder.of.file);
    if (holder.kind !== "module") return undefined;
    const { exports, whole, path } = holder.module;
    const ofWhole = whole?.kind === "object" ? whole.members.get(ref.name) : undefined;
    const isWhole = ref.name === "=" || ref.name === "default";
    return next(exports.value.get(ref.name) ?? (isWhole ? whole : ofWhole), path);
  }

  /** The function that is written inside one or more wrappers. */
  wrappedBy(expression: Expression, depth = 0): Wrapped | undefined {
    if (depth === 0) this.#steps = 0;
    const call = depth > MAX_WRAPPERS ? undefined : this.#callAt(expression);
    if (call?.node.type !== "CallExpression") return undefined;
    const { argument, callables: [given] = [] } = this.#lastFunctionOf(call, call.node, depth + 1) ?? {};
    const inner = argument && (this.wrappedBy(argument, depth + 1)?.inner ?? given);
    return inner && { wrapper: labelOf(call.node.callee), inner };
  }

  #lastFunctionOf(
    at: Expression,
    call: Call,
    depth: number,
  ): { argument: Expression; callables: Callable[] } | undefined {
    for (const node of this.#mayWrap(at, call) ? call.arguments.toReversed() : []) {
      const argument = partOf(at, node);
      const callables = this.of(argument, depth);
      if (callables.length > 0) return { argument, callables };
    }
    return undefined;
  }

  #ofAll(options: readonly Expression[], depth: number): Callable[] {
    const found = options.map((option) => this.#ofOne(option, depth));
    return found.some(({ length }) => length === 0) ? [] : found.flat();
  }

  #ofOne(expression: Expression, depth: number): Callable[] {
    const { tree, node, within } = expression;
    const bound = node.type === "CallExpression" && methodName(node) === "bind" && receiverOf(node);
    if (bound) {
      const isShifted = node.arguments.length > 1;
      return this.of({ tree, node: bound, within }, depth + 1).map((found) =>
        isShifted ? { ...found, isShifted } : found,
      );
    }
    const call = this.#callAt(expression);
    const made = call?.node.type === "CallExpression" ? this.#madeBy(call, call.node, depth + 1) : [];
    if (made.length > 0) return made;
    const fn = this.#analysis.resolver.present(describe(tree, node));
    return fn.kind === "function" && fn.hasBody ? [{ fn, outer: activationAround(fn, within) }] : [];
  }

  #callAt(expression: Expression): Expression | undefined {
    const ref = describe(expression.tree, expression.node);
    if (ref.kind === "function") return undefined;
    return expression.node.type === "CallExpression" ? expression : this.callBehind(ref, expression.tree.path);
  }

  #madeBy(at: Expression, call: Call, depth: number): Callable[] {
    const [maker, another] = this.of({ ...at, node: call.callee }, depth);
    const isPlain = maker && !another && !maker.hiddenBy && !returnsLater(maker.fn);
    const given = maker?.isShifted ? undefined : argumentsOf(at, call);
    const made = isPlain ? this.#ofAll(resultsOf({ fn: maker.fn, outer: maker.outer, given }), depth) : [];
    if (made.length > 0) return made;
    const wrapped = this.#lastFunctionOf(at, call, depth)?.callables ?? [];
    return wrapped.map((callable) => ({ ...callable, hiddenBy: at, isShifted: true }));
  }

  /** False for a call that takes a function and gives data. */
  #mayWrap({ tree }: Expression, call: Call): boolean {
    if (RUNS_CALLBACK_AT_ONCE.has(methodName(call) ?? "") || TIMERS.has(lastName(call.callee) ?? "")) return false;
    if (call.arguments.length === 0 || isChained(call)) return false;
    const result = this.#analysis.resolver.present(describe(tree, call));
    return result.kind !== "primitive" && result.kind !== "promise";
  }

  #index(tree: Tree | undefined): void {
    if (!tree || this.#indexed.has(tree)) return;
    this.#indexed.add(tree);
    for (const node of tree.all("CallExpression")) {
      const ref = node.arguments.length > 0 ? describe(tree, node) : undefined;
      if (ref?.kind === "call") this.#calls.set(ref, { tree, node, within: undefined });
    }
  }
}
