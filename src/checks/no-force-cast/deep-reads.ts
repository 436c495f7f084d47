// Finds where a handler takes its error for one kind without having looked.
import type { Analysis } from "../../failure/analysis.js";
import { mentionsOf } from "../../failure/errors/catchers.js";
import { isOfEveryError, Narrowing, Shown } from "../../failure/errors/narrowing.js";
import { isCaught } from "../../flow/caught.js";
import { clausesAround, parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { firstValueOf, originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { bySource } from "../../syntax/collections.js";
import {
  alternativesOf,
  contains,
  endOf,
  keyName,
  memberName,
  memberOn,
  startOf,
  statementOf,
  withWrappers,
} from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { alwaysHas } from "./known-fields.js";

export interface DeepRead {
  /** The second level: a member expression, a pattern, or the value that is iterated. */
  node: Node;
  /** The property of the error that may be missing. */
  property: string;
  /** The handler reads into the same property further up. */
  isRepeated?: boolean;
  /** Only what is no ordinary error gets this far. */
  isPastErrors?: boolean;
  /** An index into a value that a test has shown to be there, which may be a text. */
  isTestedIndex?: boolean;
}

/** The pattern or name that a declaration gives the value to. */
function declaredFrom(value: Node): Node | undefined {
  const outer = withWrappers(value);
  return outer.parent?.type === "VariableDeclarator" && outer.parent.init === outer ? outer.parent.id : undefined;
}

/** What crashes if the value is `undefined`: here, or through the variable that takes it. */
function readsInto(tree: Tree, value: Node): Node[] {
  const member = memberOn(value);
  if (member) return member.optional ? [] : [member];
  const outer = withWrappers(value);
  const { parent } = outer;
  const isIterated =
    (parent?.type === "ForOfStatement" && parent.right === outer) ||
    (parent?.type === "SpreadElement" && parent.parent.type !== "ObjectExpression");
  if (isIterated) return [value];
  const target = declaredFrom(value);
  return target ? readsThrough(tree, target, value) : [];
}

function readsThrough(tree: Tree, target: Node, value: Node): Node[] {
  if (target.type === "ObjectPattern" || target.type === "ArrayPattern") return [value];
  const binding = bindingOf(tree, target);
  const references = binding && referencesTo(tree, binding);
  return references?.writes.length === 0 ? references.reads.flatMap((read) => readsInto(tree, read)) : [];
}

function readsInPattern(tree: Tree, pattern: Node | undefined): DeepRead[] {
  if (pattern?.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((part) => {
    const property = part.type === "Property" ? keyName(part) : undefined;
    if (part.type !== "Property" || property === undefined) return [];
    return readsThrough(tree, part.value, part).map((node) => ({ node, property }));
  });
}

function readsFrom(tree: Tree, error: Node): DeepRead[] {
  const first = memberOn(error);
  const property = first && memberName(first);
  if (!first) return readsInPattern(tree, declaredFrom(error));
  return property === undefined ? [] : readsInto(tree, first).map((node) => ({ node, property }));
}

/** Where the handler first assigns to each property of its error. */
function fillingsOf(mentions: readonly Node[]): Map<string | undefined, number> {
  const ends = new Map<string | undefined, number>();
  for (const member of mentions.flatMap((mention) => memberOn(mention) ?? [])) {
    const { parent } = member;
    const name = memberName(member);
    if (parent.type === "AssignmentExpression" && parent.left === member && !ends.has(name))
      ends.set(name, endOf(parent));
  }
  return ends;
}

/** Whether a variable is given the error only where its kind is known, as in `error instanceof Known ? error : wrap(error)`. */
function holdsKnownKind(tree: Tree, handler: Handler, narrowing: Narrowing, mention: Node): boolean {
  const values = alternativesOf(originOf(tree, mention));
  const errors = values.filter((value) => isCaught(tree, handler, value));
  return values.length > 1 && errors.every((error) => narrowing.shownAt(error) === Shown.Kind);
}

const isIndex = (property: string): boolean => /^\d+$/.test(property);

/** Whether a variable takes the error's message if there is one, as in `error.message ?? error`. */
const holdsMessage = (tree: Tree, handler: Handler, mention: Node): boolean =>
  alternativesOf(firstValueOf(tree, mention) ?? mention).some(
    (value) =>
      value.type === "MemberExpression" && memberName(value) === "message" && isCaught(tree, handler, value.object),
  );

/** The unguarded reads two levels into the error: in each statement, the first for each property. */
export function forcedReadsIn(analysis: Analysis, handler: Handler): DeepRead[] {
  const { tree } = analysis;
  const { code } = handler;
  if (!code) return [];
  const mentions = mentionsOf(tree, handler);
  const narrowing = new Narrowing(analysis, handler);
  const reads = [
    ...readsInPattern(tree, parameterOf(handler)),
    ...mentions.flatMap((mention) =>
      holdsKnownKind(tree, handler, narrowing, mention)
        ? []
        : readsFrom(tree, mention).filter(
            ({ property }) => !isIndex(property) || !holdsMessage(tree, handler, mention),
          ),
    ),
  ].filter(({ property }) => !isOfEveryError(property));
  if (reads.length === 0) return [];
  const fillings = fillingsOf(mentions);
  const seen = new Set<string>();
  const firsts = new Map<string, Node>();
  return reads
    .sort((a, b) => bySource(a.node, b.node))
    .filter(({ node, property }) => {
      const key = `${startOf(statementOf(node) ?? code).toString()} ${property}`;
      const isAbsorbed = clausesAround(node).some((clause) => contains(code.body, clause));
      if (seen.has(key) || isAbsorbed || (fillings.get(property) ?? Infinity) <= startOf(node)) return false;
      if (narrowing.shownAt(node) === Shown.Kind || alwaysHas(analysis, handler, property)) return false;
      seen.add(key);
      if (!firsts.has(property)) firsts.set(property, node);
      return true;
    })
    .map((read) => ({
      ...read,
      isRepeated: firsts.get(read.property) !== read.node,
      isPastErrors: narrowing.isPastErrors(read.node),
      isTestedIndex: isIndex(read.property) && narrowing.shownAt(read.node) >= Shown.Object,
    }));
}
