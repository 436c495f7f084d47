// Classes and objects that are put together by assignment, as CommonJS code often does.
import { groupBy } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { isFunction, isNullish, keyName, lastName, memberName, unwrap } from "../../syntax/nodes.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { bindingOf } from "../scopes.js";
import type { Binding } from "../scopes.js";
import { UNKNOWN } from "../values.js";
import type { ClassValue, FunctionValue, Ref } from "../values.js";
import { describeClassLike } from "./atoms.js";
import type { Describer } from "./describer.js";

interface Addition {
  /** The function, class or object that is added to. */
  binding: Binding | undefined;
  /** `base`: `value` is what it inherits from. */
  side: "members" | "statics" | "base";
  name: string;
  value: Node;
}

/** `Name` in `Name.prototype`. */
function prototypeOwner(node: Node | undefined): Node | undefined {
  return node?.type === "MemberExpression" && memberName(node) === "prototype" ? unwrap(node.object) : undefined;
}

function additionsToPrototype(binding: Binding | undefined, source: Node): Addition[] {
  if (source.type === "ObjectExpression") {
    return source.properties.flatMap((property): Addition[] => {
      if (property.type !== "Property" || property.kind !== "init") return [];
      return [{ binding, side: "members", name: keyName(property) ?? "", value: property.value }];
    });
  }
  const base = source.type === "CallExpression" ? prototypeOwner(source.arguments[0]) : prototypeOwner(source);
  return base ? [{ binding, side: "base", name: "", value: base }] : [];
}

function additionsBy(tree: Tree, node: Node): Addition[] {
  if (node.type === "AssignmentExpression" && node.operator === "=" && node.left.type === "MemberExpression") {
    const name = memberName(node.left) ?? "";
    const owner = prototypeOwner(node.left.object);
    if (owner) return [{ binding: bindingOf(tree, owner), side: "members", name, value: node.right }];
    if (name === "prototype") return additionsToPrototype(bindingOf(tree, node.left.object), node.right);
    return isFunction(node.right) || node.right.type === "ClassExpression"
      ? [{ binding: bindingOf(tree, node.left.object), side: "statics", name, value: node.right }]
      : [];
  }
  if (node.type !== "CallExpression") return [];
  const [target, source] = node.arguments;
  const verb = source && lastName(node.callee);
  if (!source || !verb) return [];
  if (verb === "inherits") return [{ binding: bindingOf(tree, target), side: "base", name: "", value: source }];
  const owner = verb === "assign" || verb === "setPrototypeOf" ? prototypeOwner(target) : undefined;
  return owner ? additionsToPrototype(bindingOf(tree, owner), source) : [];
}

/** Only the top level counts: what a function assigns may never be there. */
const additionsIn = memoized((tree: Tree) => {
  const additions = tree.actionsOf(tree.program).flatMap((action) => additionsBy(tree, action));
  return {
    byBinding: groupBy(additions, ({ binding }) => binding),
    byValue: new Map(additions.map((addition) => [addition.value, addition])),
  };
});

const additionsTo = (tree: Tree, binding: Binding): Addition[] => additionsIn(tree).byBinding.get(binding) ?? [];

function addAll(file: Describer, additions: Addition[], members: Map<string, Ref>): void {
  for (const [name, [first, another]] of groupBy(additions, (addition) => addition.name))
    members.set(name, first && !another ? file.expression(first.value) : UNKNOWN);
}

/** Adds what the file assigns to `Name.prototype.member` and `Name.member`. */
export function addAssignedMembers(file: Describer, binding: Binding, value: ClassValue): void {
  const bySide = groupBy(additionsTo(file.tree, binding), ({ side }) => side);
  addAll(file, bySide.get("members") ?? [], value.members);
  addAll(file, bySide.get("statics") ?? [], value.statics);
}

/** An object with the functions that the file assigns to it afterwards. */
export function withAssignedMembers(file: Describer, binding: Binding, value: Ref): Ref {
  const additions = value.kind === "object" ? additionsTo(file.tree, binding) : [];
  if (value.kind !== "object" || additions.length === 0) return value;
  const members = new Map(value.members);
  addAll(file, additions, members);
  return { ...value, members };
}

/** The fields that a constructor function fills with `new`, and that nothing else replaces. */
function addConstructedFields(file: Describer, constructor: FunctionNode, value: ClassValue): void {
  for (const [name, [first, another]] of fieldAssignments(file.tree)) {
    const isOwn = first && !another && file.tree.actionsOf(constructor).includes(first);
    if (isOwn && first.right.type === "NewExpression") value.members.set(name, file.expression(first.right));
  }
}

const fieldAssignments = memoized((tree: Tree) =>
  groupBy(tree.all("AssignmentExpression"), ({ left, right }) =>
    left.type === "MemberExpression" && left.object.type === "ThisExpression" && !isNullish(right)
      ? memberName(left)
      : undefined,
  ),
);

/** A function with methods on its prototype is a class. Any other stays as it is. */
export function asConstructor(file: Describer, binding: Binding, fn: FunctionValue): Ref {
  const additions = additionsTo(file.tree, binding);
  const node = fn.definition.node;
  if (!isFunction(node) || !additions.some(({ side, value }) => side === "members" && isFunction(value))) {
    const statics = additions.filter(({ side }) => side === "statics");
    if (statics.length > 0 && !fn.statics) addAll(file, statics, (fn.statics = new Map()));
    return fn;
  }
  return describeClassLike(file.tree, node, (value) => {
    value.construct = fn;
    const base = additions.find(({ side }) => side === "base");
    // There are too many ways to link prototypes to say that there is no base.
    value.bases.push(base ? file.expression(base.value) : UNKNOWN);
    addAssignedMembers(file, binding, value);
    addConstructedFields(file, node, value);
  });
}

/** The variable that a function is assigned to as a member, and whether that is on its prototype. */
export function holderOf(tree: Tree, fn: Node): { binding: Binding; onPrototype: boolean } | undefined {
  const addition = additionsIn(tree).byValue.get(fn);
  return addition?.binding && { binding: addition.binding, onPrototype: addition.side === "members" };
}
