import type { Analysis } from "../failure/analysis.js";
import { caughtReadsIn, isCaught } from "../flow/caught.js";
import type { Handler } from "../flow/handlers.js";
import { originOf } from "../symbols/references.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  contains,
  isFunction,
  lastName,
  memberName,
  methodName,
  receiverOf,
  unwrap,
  unwrapAwait,
} from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";

const MAKES_TEXT =
  /^(?:String|stringify|inspect|format|sprintf|join|concat|toString|t)$|(?:[mM]essage|Msg|String|Text|Description)(?:Of|From\w*|For\w*)?$|^(?:format|stringify|describe)[A-Z]/;
const INNER_ERROR = /^(?:cause|errors?|(?:original|inner|underlying)(?:Error|Exception)?)$/;

/** Decides which expressions of a handler hold its error itself, rather than words about it. */
export class Carriers {
  readonly #analysis: Analysis;
  readonly #handler: Handler;
  readonly #body: Node;
  readonly #seen = new Set<Node>();

  constructor(analysis: Analysis, handler: Handler, body: Node) {
    this.#analysis = analysis;
    this.#handler = handler;
    this.#body = body;
  }

  carries = (expression: Node | null): boolean => {
    if (!expression || this.#seen.has(expression)) return false;
    this.#seen.add(expression);
    return alternativesOf(unwrapAwait(expression)).some((node) => this.#holds(node));
  };

  #holds(node: Node): boolean {
    const { tree } = this.#analysis;
    switch (node.type) {
      case "Identifier":
        return isCaught(tree, this.#handler, node) || this.#givenTo(node).some(this.carries);
      case "MemberExpression":
        return (
          (INNER_ERROR.test(memberName(node) ?? "") && this.carries(node.object)) ||
          this.#givenTo(node).some(this.carries)
        );
      case "ObjectExpression":
        return node.properties.some((part) => this.carries(part.type === "Property" ? part.value : part));
      case "ArrayExpression":
        return node.elements.some(this.carries);
      case "SpreadElement":
        return this.carries(node.argument);
      case "AssignmentExpression":
        return this.carries(node.right);
      case "NewExpression":
        return node.arguments.some(this.carries);
      case "CallExpression":
        return (
          !MAKES_TEXT.test(lastName(node.callee) ?? "") &&
          (node.arguments.some(this.carries) || this.#isCollection(receiverOf(node))) &&
          this.#analysis.valueOf(node).kind !== "primitive"
        );
      default:
        return isFunction(node) && caughtReadsIn(tree, this.#handler, node).length > 0;
    }
  }

  #isCollection(node: Node | undefined): boolean {
    return !!node && !isCaught(this.#analysis.tree, this.#handler, node) && this.carries(node);
  }

  /** All that the handler stores in a variable or member, in a property of it, or adds to it as to a list. */
  #givenTo(holder: Node): Node[] {
    const { tree } = this.#analysis;
    const path = pathOf(holder);
    if (path === undefined || (holder.type === "MemberExpression" && isCaught(tree, this.#handler, holder.object)))
      return [];
    const isHolder = (node: Node | undefined): boolean => {
      const inner = node && unwrap(node);
      return !!inner && (pathOf(inner) === path || (inner.type === "MemberExpression" && isHolder(inner.object)));
    };
    const origin = originOf(tree, holder);
    return [
      ...(origin !== holder && contains(this.#body, origin) ? [origin] : []),
      ...tree.inside(this.#body, "VariableDeclarator").flatMap(({ id, init }) => (init && isHolder(id) ? [init] : [])),
      ...tree.inside(this.#body, "AssignmentExpression").flatMap(({ left, right }) => (isHolder(left) ? [right] : [])),
      ...tree
        .inside(this.#body, "CallExpression")
        .filter((call) => /^(?:push|unshift|add|set)$/.test(methodName(call) ?? "") && isHolder(receiverOf(call)))
        .flatMap((call) => call.arguments),
    ];
  }
}
