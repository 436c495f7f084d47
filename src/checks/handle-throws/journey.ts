// Follows one error forwards from the call that raises it, to see whether anything takes care of it.
import { RUNS_CALLBACK_LATER } from "../../catalog/callbacks.js";
import { THROWS_TAG } from "../../catalog/documented-errors.js";
import { MAPPING_METHODS, REJECTS_WITH_FIRST } from "../../catalog/iteration.js";
import type { Analysis } from "../../failure/analysis.js";
import { callbackRunAtOnce, effectOfCall } from "../../failure/calls.js";
import { channelOf } from "../../failure/effects.js";
import type { Channel } from "../../failure/effects.js";
import { passes } from "../../failure/error-types.js";
import type { ErrorType } from "../../failure/error-types.js";
import { filterOf, filtersAround } from "../../failure/filters.js";
import type { Filter } from "../../failure/filters.js";
import { relaysOf } from "../../failure/relays.js";
import { isCoveredBy, tagsOf } from "../../failure/throws/coverage.js";
import { handlerAt } from "../../flow/handlers.js";
import { isPromiseConstruction } from "../../flow/raises.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { isChained } from "../../syntax/chains.js";
import { docCommentOf } from "../../syntax/comments.js";
import { nameNodeOf, pathOf } from "../../syntax/names.js";
import {
  callOf,
  invocationWith,
  isFunction,
  lastName,
  memberOn,
  methodCallOn,
  methodName,
  ownerOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { FunctionNode, Invocation, Node, Owner } from "../../syntax/nodes.js";
import { targetOf, useOf } from "../../syntax/usage.js";

/**
 * Where an error ends that nothing handles. `function`: it leaves one that could document it. `program`: it reaches
 * the top level. `later`: it leaves a callback that runs after its caller. `floating`: its promise is dropped.
 */
export type EndingKind = "function" | "program" | "later" | "floating";

export interface Ending {
  kind: EndingKind;
  at: Node;
}

const MAX_STEPS = 200;

const floating = (at: Node): Ending => ({ kind: "floating", at });

/** The reads of the variable that takes an expression's value; nothing if the value goes anywhere else. */
export function readsOfHolder({ tree }: Analysis, node: Node): Node[] | undefined {
  const binding = bindingOf(tree, targetOf(useOf(node)));
  const isExported = binding?.declarations[0]?.parent?.parent?.type === "ExportNamedDeclaration";
  return binding && !isExported ? referencesTo(tree, binding).reads : undefined;
}

/** Each method answers with the ending, or with nothing if the error is handled, documented or lost from sight. */
export class Journey {
  readonly #analysis: Analysis;
  readonly #type: ErrorType | undefined;
  #steps = 0;

  constructor(analysis: Analysis, type: ErrorType | undefined) {
    this.#analysis = analysis;
    this.#type = type;
  }

  /** The error comes out of the expression: at once, or through the promise that it gives. */
  from(node: Node, channel: Channel): Ending | undefined {
    if (++this.#steps > MAX_STEPS || channel === "yields") return undefined;
    if (channel === "rejects") return this.#rejected(node);
    const owner = ownerOf(node);
    return this.#passes(filtersAround(this.#analysis.tree, node)) ? this.#leaving(node, channelOf(owner)) : undefined;
  }

  /** The error comes out of the function that an expression is. */
  outOf(fn: Node, channel: Channel): Ending | undefined {
    if (++this.#steps > MAX_STEPS) return undefined;
    const call = callOf(fn);
    if (call) return channel === "yields" ? { kind: "function", at: fn } : this.from(call, channel);
    const invocation = invocationWith(fn);
    if (invocation) return this.#givenTo(invocation, withWrappers(fn), channel);
    const indirect = methodCallOn(fn);
    const method = indirect && methodName(indirect);
    if (indirect && (method === "call" || method === "apply")) return this.from(indirect, channel);
    if (indirect && method === "bind") return this.outOf(indirect, channel);
    // Whoever is given an object of callbacks may well catch what they throw.
    const { parent } = withWrappers(fn);
    const isHandedOver = memberOn(fn) || (parent?.type === "Property" && isInArgument(parent.parent));
    return isHandedOver ? undefined : { kind: "function", at: fn };
  }

  #passes(filters: readonly Filter[]): boolean {
    return passes(this.#analysis.resolver, this.#type, filters) === "yes";
  }

  #rejected(promise: Node): Ending | undefined {
    const { tree } = this.#analysis;
    const { kind, node, parent } = useOf(promise);
    switch (kind) {
      case "awaited":
        return this.from(parent, "throws");
      case "dropped":
      case "voided":
        return floating(promise);
      case "returned": {
        const owner = ownerOf(node);
        if (channelOf(owner) === "yields") return this.from(node, "throws");
        return this.#passes(filtersAround(tree, node, true)) ? this.#leaving(node, "rejects") : undefined;
      }
      case "read": {
        const call = methodCallOn(node);
        if (!call || !isChained(call)) return undefined;
        const handler = handlerAt(tree, call);
        return !handler || this.#passes([filterOf(tree, handler)]) ? this.from(call, "rejects") : undefined;
      }
      case "stored":
        return this.#stored(promise, (read) => this.from(read, "rejects"));
      default:
        if (parent.type === "ArrayExpression") return this.#amongPromises(parent);
        return parent.type === "CallExpression" && pathOf(parent.callee) === "Promise.resolve"
          ? this.from(parent, "rejects")
          : undefined;
    }
  }

  /** One use that handles a promise is enough. */
  #stored(value: Node, follow: (read: Node) => Ending | undefined): Ending | undefined {
    const endings = readsOfHolder(this.#analysis, value)?.map(follow);
    return !endings || endings.includes(undefined) ? undefined : (endings[0] ?? floating(value));
  }

  #amongPromises(list: Node): Ending | undefined {
    if (++this.#steps > MAX_STEPS) return undefined;
    const { kind, parent } = useOf(list);
    if (kind === "dropped") return floating(list);
    if (kind === "stored") return this.#stored(list, (read) => this.#amongPromises(read));
    const isCombined = parent.type === "CallExpression" && REJECTS_WITH_FIRST.has(pathOf(parent.callee) ?? "");
    return isCombined ? this.from(parent, "rejects") : undefined;
  }

  #leaving(node: Node, channel: Channel, owner: Owner = ownerOf(node)): Ending | undefined {
    if (owner.type === "Program" || owner.type === "StaticBlock") return { kind: "program", at: node };
    if (!isFunction(owner)) return owner.static ? { kind: "program", at: node } : this.#leavingField(owner);
    if (isCoveredBy(tagsOf(this.#analysis, owner), this.#type) !== "no") return undefined;
    const uses = this.#usesOfLocal(owner);
    if (uses) return uses.map((use) => this.outOf(use, channel)).find(Boolean);
    return owner.type === "FunctionDeclaration" ? { kind: "function", at: owner } : this.outOf(owner, channel);
  }

  /** A field's initializer runs as part of the constructor. */
  #leavingField(field: Node & { parent: Node }): Ending | undefined {
    const { tree } = this.#analysis;
    const constructor = tree
      .childrenOf(field.parent)
      .find((member) => member.type === "MethodDefinition" && member.kind === "constructor");
    if (constructor && "value" in constructor && isFunction(constructor.value as Node))
      return this.#leaving(field, "throws", constructor.value as FunctionNode);
    const isDocumented = THROWS_TAG.test(docCommentOf(tree, field.parent.parent as Node)?.value ?? "");
    return isDocumented ? undefined : { kind: "function", at: field };
  }

  /** A function inside another is part of it, and is judged where it is used. */
  #usesOfLocal(fn: FunctionNode): Node[] | undefined {
    const { tree } = this.#analysis;
    if (!isFunction(ownerOf(fn))) return undefined;
    const isVariable = fn.type === "FunctionDeclaration" || withWrappers(fn).parent?.type === "VariableDeclarator";
    const binding = isVariable ? bindingOf(tree, nameNodeOf(fn)) : undefined;
    const uses = binding && referencesTo(tree, binding).reads.filter((read) => ownerOf(read) !== fn);
    return uses?.length ? uses : undefined;
  }

  #givenTo(invocation: Invocation, argument: Node, channel: Channel): Ending | undefined {
    const { tree, summaries } = this.#analysis;
    if (channel === "yields") return undefined;
    if (isPromiseConstruction(tree, invocation))
      return channel === "throws" ? this.from(invocation, "rejects") : floating(argument);
    const target = summaries.targetOf(effectOfCall(tree, invocation));
    if (target?.kind === "function" && target.hasBody) {
      const relays = relaysOf(summaries, target, (invocation.arguments as Node[]).indexOf(argument));
      const passing = relays.filter((relay) => relay.channel === channel && this.#passes(relay.filters));
      if (relays.length > 0) return passing.map(({ leaves }) => this.from(invocation, leaves)).find(Boolean);
    }
    if (invocation.type !== "CallExpression") return undefined;
    if (isChained(invocation)) return this.from(invocation, "rejects");
    const name = lastName(invocation.callee) ?? "";
    if (callbackRunAtOnce(tree, invocation) !== argument)
      return RUNS_CALLBACK_LATER.has(name) ? { kind: "later", at: invocation } : undefined;
    if (channel === "throws") return this.from(invocation, "throws");
    if (name === "forEach") return floating(invocation);
    return MAPPING_METHODS.has(name) ? this.#amongPromises(invocation) : undefined;
  }
}

function isInArgument(object: Node): boolean {
  const { parent } = withWrappers(object);
  return parent?.type === "Property" ? isInArgument(parent.parent) : !!invocationWith(object);
}
