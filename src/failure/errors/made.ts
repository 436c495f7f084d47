// Follows an error from the place where it is made.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import {
  DECORATORS,
  ERROR_FACTORY_NAME,
  FAILURE_CLASS_NAME,
  FLUENT_METHOD,
  LIBRARY_ERROR_FACTORY,
} from "../../catalog/error-words.js";
import { readReturns } from "../../symbols/describe-function.js";
import { describe } from "../../symbols/describe.js";
import { isReadElsewhere, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoizedIn } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { callOf, lastName, memberName, memberOn, startOf } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf, targetOf } from "../../syntax/usage.js";
import type { Use } from "../../syntax/usage.js";
import type { Analysis } from "../analysis.js";
import { ERROR, errorTypeOfInstance, isSubtype } from "../error-types.js";
import { ancestryOf, extendsError, isNamedLikeError } from "./classes.js";
import type { Ancestry } from "./classes.js";
import { isRejection } from "./raising.js";

/** Something that is put on an error after it is made. Without a key, it may land anywhere. */
export interface Addition {
  key: string | undefined;
  value: Node;
}

export interface Journey {
  /** The `throw` statements and rejections that it reaches. */
  raises: Node[];
  additions: Addition[];
  /** Whether anything raises, reads, keeps or returns it. */
  isUsed: boolean;
}

class Follower {
  readonly journey: Journey = { raises: [], additions: [], isUsed: false };
  readonly places: Set<Node>;
  readonly #tree: Tree;

  constructor(tree: Tree, made: Node) {
    this.#tree = tree;
    this.places = new Set([made]);
  }

  follow(place: Node): void {
    const use = settledUseOf(place);
    if (use.kind === "dropped" || this.#decorates(use) || this.#stores(use)) return;
    this.journey.isUsed = true;
    const { parent } = use;
    if (use.kind === "thrown") this.journey.raises.push(parent);
    else if (use.kind === "defaulted") this.places.add(parent);
    else if (use.kind === "read") this.#callsMethod(use.node);
    else if (use.kind === "passed" && parent.type === "CallExpression") {
      // Whatever is named `reject` and is given an error, such as a deferred's, rejects with it.
      if (lastName(parent.callee) === "reject" || isRejection(this.#tree, parent)) this.journey.raises.push(parent);
      else this.#passesThrough(parent, use.node);
    }
  }

  #decorates({ kind, node, parent }: Use): boolean {
    if (kind === "passed" && parent.type === "CallExpression") {
      const isDecoration = DECORATORS.has(pathOf(parent.callee) ?? "");
      if (!isDecoration || parent.arguments[0] !== node) return false;
      this.#passesThrough(parent, node);
      return true;
    }
    if (kind !== "read") return false;
    let target = parent;
    for (let deeper = memberOn(target); deeper; deeper = memberOn(target)) target = deeper;
    const assignment = target.parent;
    if (assignment?.type !== "AssignmentExpression" || assignment.left !== target) return false;
    this.journey.additions.push({ key: memberName(parent), value: assignment.right });
    return true;
  }

  #stores(use: Use): boolean {
    const binding = bindingOf(this.#tree, targetOf(use));
    if (!binding) return false;
    if (use.parent.type === "AssignmentExpression") this.places.add(use.parent);
    const { reads } = referencesTo(this.#tree, binding);
    // A read further up can still come later, in a loop or a callback.
    const later = reads.filter((read) => startOf(read) > startOf(use.node));
    for (const read of later) this.places.add(read);
    return later.length === reads.length && !isReadElsewhere(this.#tree, binding);
  }

  /** A function that is given the error may add its other arguments, and hand the error back. */
  #passesThrough(call: Invocation, error: Node): void {
    for (const value of call.arguments) if (value !== error) this.journey.additions.push({ key: undefined, value });
    if (call.arguments[0] === error) this.places.add(call);
  }

  #callsMethod(error: Node): void {
    let method = memberOn(error);
    // As in `error.errors.push(caught)`.
    if (method) method = memberOn(method) ?? method;
    const call = method && callOf(method);
    if (call) this.#passesThrough(call, error);
    if (call && FLUENT_METHOD.test(memberName(call.callee) ?? "")) this.places.add(call);
  }
}

/** What becomes of a new error, through variables, `Object.assign` and helpers that decorate it. */
export const journeyOf: (tree: Tree, made: Node) => Journey = memoizedIn((tree: Tree, made: Node): Journey => {
  const follower = new Follower(tree, made);
  for (const place of follower.places) follower.follow(place);
  return follower.journey;
});

export const classOf = ({ resolver, tree }: Analysis, made: Invocation): Ancestry =>
  ancestryOf(resolver, describe(tree, made.callee));

/** The name that a class has where it is defined, should the import rename it. */
function importedNameOf(tree: Tree, callee: Node): string | undefined {
  const ref = describe(tree, callee);
  return ref.kind === "import" || ref.kind === "member" ? ref.name : undefined;
}

/** Whether `new X()`, or `Error()` without `new`, makes an error. Names decide for a class that cannot be read to its root. */
export function constructsError(analysis: Analysis, made: Invocation): boolean {
  const name = lastName(made.callee);
  if (made.type === "CallExpression" && !BUILTIN_ERRORS.has(name ?? "")) return false;
  const ancestry = classOf(analysis, made);
  const answer = extendsError(ancestry);
  if (made.type === "CallExpression") return answer === "yes" && ancestry.classes.length === 0;
  if (answer !== "unknown") return answer === "yes";
  const base = ancestry.classes.at(-1)?.bases[0];
  const baseName = base && "name" in base ? base.name : undefined;
  if (isNamedLikeError(baseName)) return true;
  // Its own name counts only if its base may be an error too, as a module's default export may.
  const mayBeError = !base || baseName === "default" || baseName === "=" || FAILURE_CLASS_NAME.test(baseName ?? "");
  return mayBeError && [name, importedNameOf(analysis.tree, made.callee)].some(isNamedLikeError);
}

export const isNamedLikeFactory = (call: Invocation): boolean => ERROR_FACTORY_NAME.test(lastName(call.callee) ?? "");

/** Whether a call runs a function that returns nothing but new errors. Without its body, its name and type have to tell. */
export function callsErrorFactory(analysis: Analysis, call: Invocation): boolean {
  if (LIBRARY_ERROR_FACTORY.test(analysis.externalCalleeOf(call) ?? "")) return true;
  const { resolver } = analysis;
  const callee = call.type === "CallExpression" ? resolver.definition(analysis.calleeOf(call)) : undefined;
  if (callee?.kind !== "function" || callee.async) return false;
  if (!callee.hasBody) {
    const type = isNamedLikeFactory(call) ? errorTypeOfInstance(resolver, resolver.resultOf(callee)) : undefined;
    return !!type && isSubtype(type, ERROR) === "yes";
  }
  const { inferred } = callee.read(readReturns);
  return (inferred.kind === "union" ? inferred.options : [inferred]).every(
    (option) => option.kind === "new" && extendsError(ancestryOf(resolver, option.of)) === "yes",
  );
}
