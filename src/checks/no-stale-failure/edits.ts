// The edits that let a failure go: out of a cache, past a queue's next turn, and out of a retry's variable.
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";
import type { Analysis } from "../../failure/analysis.js";
import { promiseCertainty } from "../../failure/promise-values.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf, lookUp } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import {
  closest,
  contains,
  endOf,
  isFunction,
  isLiteral,
  isNullish,
  isOneOf,
  keyName,
  memberName,
  methodName,
  receiverOf,
  startOf,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { targetOf, useOf } from "../../syntax/usage.js";
import type { Store } from "./slots.js";

interface Declared {
  type: Node | undefined;
  value: Node | null;
  isOptional: boolean;
}

function declarationOf(tree: Tree, place: Node): Declared | undefined {
  const declarator = bindingOf(tree, place)?.id.parent;
  if (declarator?.type === "VariableDeclarator")
    return { type: declarator.id.typeAnnotation?.typeAnnotation, value: declarator.init, isOptional: false };
  if (place.type !== "MemberExpression" || place.object.type !== "ThisExpression") return undefined;
  const field = closest(place, (node): node is NodeOf<"ClassBody"> => node.type === "ClassBody")?.body.find(
    (member) => member.type === "PropertyDefinition" && keyName(member) === memberName(place),
  );
  return field?.type === "PropertyDefinition"
    ? { type: field.typeAnnotation?.typeAnnotation, value: field.value, isOptional: !!field.optional }
    : undefined;
}

/** `null` or `undefined`, if the declaration shows that the place can be given it. */
function emptyValueOf(declared: Declared | undefined): string | undefined {
  if (!declared) return undefined;
  const { type, value, isOptional } = declared;
  if (value) return isNullish(value) ? (isLiteral(value, null) ? "null" : "undefined") : undefined;
  const options = type?.type === "TSUnionType" ? type.types : [type];
  const takesUndefined = options.some(
    (option) => !option || isOneOf(option, "TSUndefinedKeyword", "TSUnknownKeyword", "TSAnyKeyword"),
  );
  return isOptional || takesUndefined ? "undefined" : undefined;
}

/** The statement that empties a slot, where it means the same in a callback as at the write. */
function evictionOf(tree: Tree, { node, slot, key }: Store): string | undefined {
  if (!key) {
    const empty = emptyValueOf(declarationOf(tree, slot));
    return empty && `${tree.textOf(slot)} = ${empty};`;
  }
  const binding = bindingOf(tree, key);
  const made = declarationOf(tree, slot)?.value;
  const isMap = node.type === "CallExpression" && made?.type === "NewExpression" && tree.textOf(made.callee) === "Map";
  return isMap && binding && referencesTo(tree, binding).writes.length === 0
    ? `${tree.textOf(slot)}.delete(${binding.name});`
    : undefined;
}

export function evictionEdit(analysis: Analysis, store: Store): Edit | undefined {
  const { tree } = analysis;
  const { node, value } = store;
  const eviction = evictionOf(tree, store);
  // `catch` gives a plain promise, which a place that is declared with a richer type would refuse.
  const isPlain =
    value.type === "CallExpression" &&
    promiseCertainty(analysis, value) === "always" &&
    analysis.calleeOf(value).kind === "function";
  if (!eviction || !isPlain || !contains(node, value) || /\berror\b/.test(eviction)) return undefined;
  const line = newlineOf(tree) + indentOf(tree, node);
  const inner = line + indentUnitOf(tree);
  return insertion(endOf(value), `.catch((error) => {${inner}${eviction}${inner}throw error;${line}})`);
}

/** Safe where each turn takes nothing from the one before, and its own caller is given its failure. */
export function recoveryEdit(tree: Tree, { node, owner }: Store, link: Call): Edit | undefined {
  const [work] = link.arguments;
  const turn = bindingOf(tree, targetOf(useOf(link)));
  const isTurn = (value: Node | undefined): boolean =>
    !!value &&
    (value === node ||
      (!!turn && bindingOf(tree, value) === turn) ||
      (node.type === "AssignmentExpression" && tree.textOf(value) === tree.textOf(node.left)));
  const receiver = receiverOf(link);
  if (
    methodName(link) !== "then" ||
    !isFunction(work) ||
    work.params.length > 0 ||
    !tree.returnedBy(owner).some(isTurn)
  )
    return undefined;
  if (!isOneOf(receiver, "Identifier", "MemberExpression") || receiver.parent !== link.callee) return undefined;
  return insertion(endOf(receiver), ".catch(() => { /* That turn's own caller has its error. */ })");
}

export function forgettingEdit(tree: Tree, kept: Binding, success: Node): Edit | undefined {
  const empty = emptyValueOf(declarationOf(tree, kept.id));
  const isShadowed = lookUp(tree, kept.name, success) !== kept;
  return empty && !isShadowed
    ? insertion(startOf(success), `${kept.name} = ${empty};${newlineOf(tree)}${indentOf(tree, success)}`)
    : undefined;
}
