// Tells whether the tests that lead to a place have shown what kind of error a handler holds.
import { ERROR_GUARD, FIELDS_OF_EVERY_ERROR, OBJECT_GUARDS } from "../../catalog/error-words.js";
import { caughtReadsIn, isCaught } from "../../flow/caught.js";
import { conditionsAt } from "../../flow/conditions.js";
import type { Handler } from "../../flow/handlers.js";
import { originOf } from "../../symbols/references.js";
import {
  contains,
  isLiteral,
  isNullish,
  isOneOf,
  lastName,
  memberName,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import { saysUnequal } from "../../syntax/operators.js";
import type { Analysis } from "../analysis.js";

/** How much a test shows: nothing, that the value is some object, that it is an Error, or its kind or shape. */
export const Shown = { Nothing: 0, Object: 1, Error: 2, Kind: 3 } as const;

const OF_EVERY_ERROR: ReadonlySet<string | undefined> = new Set([
  ...FIELDS_OF_EVERY_ERROR,
  ...Object.getOwnPropertyNames(Object.prototype),
]);

/** Whether every error has the property, so that reading into it is safe and finding it proves nothing. */
export const isOfEveryError = (name: string | undefined): boolean => OF_EVERY_ERROR.has(name);

export class Narrowing {
  readonly #analysis: Analysis;
  readonly #handler: Handler;
  readonly #shown = { whenTrue: new Map<Node, number>(), whenFalse: new Map<Node, number>() };

  readonly #fits: (tested: Node) => boolean;

  /** `fits` tells whether the class in an `instanceof` can be the kind in question. */
  constructor(analysis: Analysis, handler: Handler, fits: (tested: Node) => boolean = () => true) {
    this.#fits = fits;
    this.#analysis = analysis;
    this.#handler = handler;
  }

  /** The most that the tests on the way to a node show of the caught error. */
  shownAt(node: Node): number {
    let most: number = Shown.Nothing;
    for (const { test, holds } of conditionsAt(this.#analysis, node, this.#handler.code)) {
      const known = holds ? this.#shown.whenTrue : this.#shown.whenFalse;
      const shown = known.get(test) ?? this.#shownBy(test, holds);
      known.set(test, shown);
      most = Math.max(most, shown);
    }
    return most;
  }

  /** Whether an earlier branch has taken the ordinary errors, as `if (error.stack)` does. */
  isPastErrors(node: Node): boolean {
    return [...conditionsAt(this.#analysis, node, this.#handler.code)].some(
      ({ test, holds }) => this.#shownBy(test, !holds) === Shown.Error,
    );
  }

  #shownBy(test: Node, holds: boolean): number {
    const node = unwrap(test);
    if (node.type === "SwitchCase") {
      const { discriminant } = node.parent;
      if (node.test && isLiteral(discriminant, true)) return this.#shownBy(node.test, holds);
      return holds && this.#mentions(discriminant) ? Shown.Kind : Shown.Nothing;
    }
    if (node.type === "UnaryExpression" && node.operator === "!") return this.#shownBy(node.argument, !holds);
    if (node.type === "LogicalExpression") {
      const sides = [this.#shownBy(node.left, holds), this.#shownBy(node.right, holds)];
      return (node.operator === "&&") === holds ? Math.max(...sides) : Math.min(...sides);
    }
    if (node.type === "Identifier" && !this.#isError(node)) {
      const origin = originOf(this.#analysis.tree, node);
      const isTest = isOneOf(origin, "UnaryExpression", "BinaryExpression", "LogicalExpression");
      if (isTest && this.#handler.code && contains(this.#handler.code, origin)) return this.#shownBy(origin, holds);
    }
    if (node.type === "BinaryExpression") return this.#shownByComparison(node, holds);
    if (!holds || !this.#mentions(node)) return Shown.Nothing;
    if (node.type !== "CallExpression") return this.#shownByPresence(node);
    const name = lastName(node.callee) ?? "";
    if (OBJECT_GUARDS.has(name)) return Shown.Object;
    return ERROR_GUARD.test(name) && node.arguments.length === 1 ? Shown.Error : Shown.Kind;
  }

  #isError = (node: Node): boolean => isCaught(this.#analysis.tree, this.#handler, node);

  #mentions(node: Node): boolean {
    const { tree } = this.#analysis;
    return [node, originOf(tree, node)].some((part) => caughtReadsIn(tree, this.#handler, part).length > 0);
  }

  #shownByPresence(node: Node): number {
    if (this.#isError(node)) return Shown.Object;
    const inner = unwrap(node);
    const isCommon =
      inner.type === "MemberExpression" && this.#isError(inner.object) && isOfEveryError(memberName(inner));
    return isCommon ? Shown.Error : Shown.Kind;
  }

  #shownByComparison({ left, right, operator }: NodeOf<"BinaryExpression">, holds: boolean): number {
    const isLeft = this.#mentions(left);
    if (!isLeft && !this.#mentions(right)) return Shown.Nothing;
    const [subject, value] = isLeft ? [unwrap(left), right] : [unwrap(right), left];
    if (operator === "in")
      return !holds ? Shown.Nothing : isOfEveryError(staticString(left)) ? Shown.Error : Shown.Kind;
    if (operator === "instanceof") {
      const name = this.#isError(subject) ? lastName(right) : undefined;
      if (!holds) return Shown.Nothing;
      if (name === "Object") return Shown.Object;
      return name === "Error" || (name !== undefined && !this.#fits(right)) ? Shown.Error : Shown.Kind;
    }
    // A search for text can be written either way round, as in `indexOf(…) !== -1`.
    if (subject.type === "CallExpression") return Shown.Kind;
    const isEqual = saysUnequal(operator) !== holds;
    if (subject.type === "UnaryExpression" && subject.operator === "typeof")
      return isEqual === isLiteral(value, "undefined") ? Shown.Nothing : this.#shownByPresence(subject.argument);
    if (isNullish(value)) return isEqual ? Shown.Nothing : this.#shownByPresence(subject);
    return isEqual ? Shown.Kind : Shown.Nothing;
  }
}
