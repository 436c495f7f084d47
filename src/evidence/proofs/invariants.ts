// Searches whose success rests on the program's own data, and not on what comes in from outside.
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { closest, isFunction, lastName, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_STEPS = 4;

/** Whether an expression is made from a parameter of an outermost function or a method. */
function usesInput(tree: Tree, node: Node, steps = 0): boolean {
  return tree.inside(node, "Identifier").some((id) => {
    const binding = bindingOf(tree, id);
    if (binding?.kind === "parameter") return binding.scope !== node && !closest(binding.scope, isFunction);
    const [declaration] = binding?.declarations ?? [];
    const value = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
    return !!value && steps < MAX_STEPS && usesInput(tree, value, steps + 1);
  });
}

/**
 * JavaScript has no `!` with which to say that an item is sure to be there, so `find(…).name` is mostly that.
 * It is in doubt when the function's caller chooses what to look for.
 */
export function readsKnownItem(tree: Tree, test: Node | undefined, reader: Node): boolean {
  const isNamedRead = reader.type === "MemberExpression" && !reader.computed;
  return isNamedRead && !(test && usesInput(tree, originOf(tree, test)));
}

const OUTSIDE = /(?:^p|P)arams?$|^(?:query|body|headers|cookies|argv|env|location|req|request)$|Storage$/;

type Source = "own" | "outside";

/** Where the variables of an expression get their values: from a callback's caller or a hook, or from outside. */
function sourcesOf(tree: Tree, node: Node, steps = 0): Source[] {
  return tree.inside(node, "Identifier").flatMap((id): Source[] => {
    if (OUTSIDE.test(id.name) && id.parent.type !== "Property") return ["outside"];
    const binding = bindingOf(tree, id);
    if (!binding || binding.scope === node) return [];
    if (binding.kind === "parameter") {
      if (closest(binding.scope, isFunction)) return ["own"];
      return steps === 0 ? ["outside"] : [];
    }
    const [declaration] = binding.declarations;
    const value = declaration?.type === "VariableDeclarator" && declaration.init ? unwrap(declaration.init) : undefined;
    if (!value || steps >= MAX_STEPS) return [];
    const isState =
      value.type === "CallExpression" && /^use(?:State|Reducer|Form|Watch)/.test(lastName(value.callee) ?? "");
    if (!isState) return sourcesOf(tree, value, steps + 1);
    // State is set by the program, unless it starts as something from outside.
    return ["own", ...sourcesOf(tree, value, steps + 1)];
  });
}

function isEquality(node: Node | undefined): boolean {
  const test = node && unwrap(node);
  if (test?.type === "LogicalExpression")
    return test.operator === "&&" && isEquality(test.left) && isEquality(test.right);
  return test?.type === "BinaryExpression" && /^===?$/.test(test.operator);
}

/** `find((row) => row.id === selected)` with a key that the program itself handed out is `Map.get` on a list. */
export function looksUpOwnKey(tree: Tree, sought: Node | undefined): boolean {
  const test = sought && originOf(tree, sought);
  if (!isFunction(test) || !tree.returnedBy(test).every(isEquality)) return false;
  const sources = sourcesOf(tree, test);
  return sources.includes("own") && !sources.includes("outside");
}

/** A table that the file spells out or imports. */
export function isTable(tree: Tree, list: Node): boolean {
  const table = originOf(tree, list);
  if (table.type === "ArrayExpression") return table.elements.some((item) => item?.type !== "SpreadElement");
  const ref = describe(tree, table);
  return (ref.kind === "member" ? ref.object : ref).kind === "import";
}

/** A parameter in which any caller can put any value: its function is not hidden, and its type is no closed set. */
function isOpenParameter({ id, scope }: Binding): boolean {
  const member = scope.parent;
  if (closest(scope, isFunction)) return false;
  if (member?.type === "MethodDefinition" || member?.type === "PropertyDefinition") {
    const isHidden = member.accessibility === "private" || member.accessibility === "protected";
    if (isHidden || member.key.type === "PrivateIdentifier") return false;
  }
  const type = id.type === "Identifier" ? id.typeAnnotation?.typeAnnotation : undefined;
  return !type || /^TS(?:String|Number|Any|Unknown)Keyword$/.test(type.type);
}

function isChosenOutside(tree: Tree, node: Node, steps = 0): boolean {
  return tree.inside(node, "Identifier").some((id) => {
    if (OUTSIDE.test(id.name) && id.parent.type !== "Property") return true;
    const binding = bindingOf(tree, id);
    if (binding?.kind === "parameter") return steps === 0 && binding.scope !== node && isOpenParameter(binding);
    const [declaration] = binding?.declarations ?? [];
    const value = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
    return !!value && steps < MAX_STEPS && isChosenOutside(tree, value, steps + 1);
  });
}

/** What a table or an object's own list holds is up to its maker, so only a key from outside puts the search in doubt. */
export function searchesOwnList(tree: Tree, list: Node, test: Node | undefined): boolean {
  const isOwn = originOf(tree, list).type === "MemberExpression" || isTable(tree, list);
  return isOwn && !!test && !isChosenOutside(tree, originOf(tree, test));
}
