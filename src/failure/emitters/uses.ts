// Follows one emitter through its file: who listens to it, where it is piped, and where other code gets it.
import { CONSUMES_STREAM, RETURNS_EMITTER } from "../../catalog/events.js";
import { isLogger } from "../../catalog/loggers.js";
import { listenerAt } from "../../flow/listeners.js";
import type { Listener } from "../../flow/listeners.js";
import { pathOf } from "../../syntax/names.js";
import {
  callOf,
  invocationWith,
  keyName,
  lastName,
  memberName,
  methodName,
  propertyOf,
  rootOf,
} from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";
import { holderAt } from "./holders.js";

export interface Uses {
  /** Every expression whose value is the emitter. */
  mentions: Set<Node>;
  listeners: Listener[];
  /** Its other method calls. */
  calls: Call[];
  /** The `pipe()` calls that read from it. */
  pipes: Call[];
  /** The `pipe()` calls that write to it. */
  feeds: Call[];
  /** The places from which other code has it, or reads it to its end, and so may hear its errors. */
  handovers: Node[];
  /** The expressions that are its `stdin`. */
  inputs: Node[];
}

/** The `createInterface({ input })` that reads a stream. It emits the stream's errors as its own. */
function lineReaderOf({ parent }: Use): Node | undefined {
  const call = parent.type === "Property" && keyName(parent) === "input" ? invocationWith(parent.parent) : undefined;
  return call && lastName(call.callee) === "createInterface" ? call : undefined;
}

class Follower {
  readonly uses: Uses = {
    mentions: new Set(),
    listeners: [],
    calls: [],
    pipes: [],
    feeds: [],
    handovers: [],
    inputs: [],
  };
  readonly #tree: Tree;

  constructor(tree: Tree, starts: readonly Node[]) {
    this.#tree = tree;
    for (const start of starts) this.uses.mentions.add(start);
    for (const mention of this.uses.mentions) this.#follow(mention);
  }

  #follow(mention: Node): void {
    const use = settledUseOf(mention);
    const { kind, node, parent } = use;
    if (kind === "dropped" || kind === "voided" || kind === "tested") return;
    if (kind === "read") return this.#read(parent);
    if (kind === "stored") {
      if (parent.type === "AssignmentExpression") this.uses.mentions.add(parent);
      return this.#store(targetOf(use) as Node, mention);
    }
    if (parent.type === "PropertyDefinition") return this.#store(parent, mention);
    if (parent.type === "AssignmentPattern") return this.#store(parent.left, mention);
    if (kind === "passed" && parent.type === "CallExpression") {
      if (isLogger(pathOf(parent.callee)) || methodName(parent) === "unpipe") return;
      if (methodName(parent) === "pipe" && parent.arguments[0] === node) {
        this.uses.feeds.push(parent);
        return void this.uses.mentions.add(parent);
      }
    }
    const alias = kind === "defaulted" ? parent : lineReaderOf(use);
    if (alias) this.uses.mentions.add(alias);
    else this.uses.handovers.push(mention);
  }

  #store(target: Node, mention: Node): void {
    if (target.type === "ObjectPattern") {
      const input = propertyOf(target, "stdin")?.value;
      const holder = input && holderAt(this.#tree, input);
      if (holder && !holder.isShared) this.uses.inputs.push(...holder.reads);
      return;
    }
    const { reads, isShared } = holderAt(this.#tree, target);
    for (const read of reads) this.uses.mentions.add(read);
    if (isShared) this.uses.handovers.push(mention);
  }

  #read(member: Node): void {
    const name = memberName(member);
    const call = callOf(member);
    const listener = listenerAt(call ?? (member.parent as Node));
    if (listener && (call || listener.callback !== member)) this.uses.listeners.push(listener);
    else if (name === "stdin") this.uses.inputs.push(member);
    else if (name === undefined || CONSUMES_STREAM.has(name)) this.uses.handovers.push(member);
    else if (call) (name === "pipe" ? this.uses.pipes : this.uses.calls).push(call);
    if (call && RETURNS_EMITTER.has(name ?? "") && !isIncidental(call)) this.uses.mentions.add(call);
  }
}

/** A call that is returned for its effect: `() => socket.end()`, or `return this.client.connect()` by the client's owner. */
function isIncidental(call: Call): boolean {
  const { kind, parent } = settledUseOf(call);
  const isShortCallback = parent.type === "ArrowFunctionExpression" && !!invocationWith(parent);
  return kind === "returned" && (isShortCallback || rootOf(call).type === "ThisExpression");
}

export const usesOf = (tree: Tree, starts: readonly Node[]): Uses => new Follower(tree, starts).uses;
