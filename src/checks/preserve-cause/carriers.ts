// Decides which expressions of a handler hold its error itself, rather than words about it.
import { ADDS_TO_COLLECTION, MAKES_TEXT, NESTING_FIELDS } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import { caughtReadsIn, isCaught } from "../../flow/caught.js";
import type { Handler } from "../../flow/handlers.js";
import { namesIn } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { pathOf } from "../../syntax/names.js";
import {
  alternativesOf,
  isFunction,
  lastName,
  memberName,
  methodName,
  receiverOf,
  unwrap,
  unwrapAwait,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Beyond this many steps through variables, a value is given the benefit of the doubt. */
const MAX_DEPTH = 100;

/** `a.b.c`, `a.b` and `a`: what is stored in a part is stored in the whole. */
function holdersOf(target: Node | undefined): string[] {
  const paths: string[] = [];
  for (
    let node = target && unwrap(target);
    node;
    node = node.type === "MemberExpression" ? unwrap(node.object) : undefined
  ) {
    const path = pathOf(node);
    if (path !== undefined) paths.push(path);
  }
  return paths;
}

/** All that some code stores in each variable or member, or adds to it as to a list. */
function storesIn(tree: Tree, code: Node): Map<string, { value: Node }[]> {
  const stores = [
    ...tree
      .inside(code, "VariableDeclarator")
      .flatMap(({ id, init }) =>
        init && id.type !== "ObjectPattern" ? namesIn(id).map(({ name }) => ({ path: name, value: init })) : [],
      ),
    ...tree
      .inside(code, "AssignmentExpression")
      .flatMap(({ left, right }) => holdersOf(left).map((path) => ({ path, value: right }))),
    ...tree
      .inside(code, "CallExpression")
      .filter((call) => ADDS_TO_COLLECTION.has(methodName(call) ?? ""))
      .flatMap((call) =>
        holdersOf(receiverOf(call)).flatMap((path) => call.arguments.map((value) => ({ path, value }))),
      ),
  ];
  // An error that a method keeps in one field does not travel with every other.
  return groupBy(stores, ({ path }) => (path === "this" ? undefined : path));
}

export class Carriers {
  readonly #analysis: Analysis;
  readonly #handler: Handler;
  #stores: Map<string, { value: Node }[]> | undefined;
  readonly #answers = new Map<string, boolean>();
  #depth = 0;

  constructor(analysis: Analysis, handler: Handler) {
    this.#analysis = analysis;
    this.#handler = handler;
  }

  readonly carries = (expression: Node | null | undefined): boolean =>
    !!expression && alternativesOf(unwrapAwait(expression)).some((node) => this.#holds(node));

  #isCaught(node: Node | undefined): boolean {
    return isCaught(this.#analysis.tree, this.#handler, node);
  }

  #holds(node: Node): boolean {
    switch (node.type) {
      case "Identifier":
        return this.#isCaught(node) || this.#isGivenIt(node);
      case "MemberExpression":
        if (NESTING_FIELDS.has(memberName(node) ?? "") && this.carries(node.object)) return true;
        return !this.#isCaught(node.object) && this.#isGivenIt(node);
      case "ObjectExpression":
        return node.properties.some((part) => this.carries(part.type === "Property" ? part.value : part));
      case "ArrayExpression":
        return node.elements.some(this.carries);
      case "SpreadElement":
      case "AwaitExpression":
        return this.carries(node.argument);
      case "AssignmentExpression":
        return this.carries(node.right);
      case "NewExpression":
        return node.arguments.some(this.carries);
      case "CallExpression": {
        if (MAKES_TEXT.test(lastName(node.callee) ?? "")) return false;
        const receiver = receiverOf(node);
        const isGivenIt = node.arguments.some(this.carries) || (!this.#isCaught(receiver) && this.carries(receiver));
        return isGivenIt && this.#analysis.valueOf(node).kind !== "primitive";
      }
      default:
        return isFunction(node) && caughtReadsIn(this.#analysis.tree, this.#handler, node).length > 0;
    }
  }

  #isGivenIt(holder: Node): boolean {
    const { code } = this.#handler;
    const path = pathOf(holder);
    if (path === undefined || !code) return false;
    let answer = this.#answers.get(path);
    if (answer !== undefined) return answer;
    if (this.#depth >= MAX_DEPTH) return true;
    this.#stores ??= storesIn(this.#analysis.tree, code);
    // A variable that is made from itself does not hold the error by that.
    this.#answers.set(path, false);
    this.#depth++;
    try {
      answer = (this.#stores.get(path) ?? []).some(({ value }) => this.carries(value));
    } finally {
      this.#depth--;
    }
    this.#answers.set(path, answer);
    return answer;
  }
}
