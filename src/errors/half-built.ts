// Finds the fields that a constructor leaves unset when it absorbs an error.
import type { Analysis } from "../failure/analysis.js";
import { readConstruction } from "../failure/construction.js";
import { graphOf, reachable } from "../flow/graph.js";
import type { Step } from "../flow/graph.js";
import { functionAt } from "../flow/handlers.js";
import type { Handler } from "../flow/handlers.js";
import { cannotThrow } from "../flow/inert.js";
import { isPromiseReject } from "../flow/raises.js";
import { describeClass } from "../symbols/describe-class.js";
import { describeAnnotation } from "../symbols/describe-type.js";
import { namesIn } from "../symbols/scopes.js";
import { isAbsent } from "../symbols/values.js";
import {
  contains,
  endOf,
  isLiteral,
  keyName,
  memberName,
  memberOn,
  ownerOf,
  receiverOf,
  startOf,
  statementsIn,
  unwrap,
} from "../syntax/nodes.js";
import type { ClassNode, FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";
import { ancestryOf } from "./classes.js";

/** Stands for a call that can set any field. */
const ANY = "*";

const isThis = (node: Node | undefined): boolean => !!node && unwrap(node).type === "ThisExpression";

function fieldsIn(tree: Tree, target: Node): string[] {
  const inner = unwrap(target);
  const members = inner.type === "MemberExpression" ? [inner] : tree.inside(inner, "MemberExpression");
  return members.flatMap((member) => (isThis(member.object) ? (memberName(member) ?? ANY) : []));
}

/** The fields that an assignment sets, or a call of one of the class's own methods. */
function fieldsSetBy(tree: Tree, node: Node, seen = new Set<Node>()): string[] {
  if (node.type === "AssignmentExpression") return fieldsIn(tree, node.left);
  if (node.type !== "CallExpression") return [];
  if (memberName(node.callee) === "assign" && isThis(node.arguments[0])) return [ANY];
  const method = isThis(receiverOf(node)) ? functionAt(tree, node.callee) : undefined;
  if (!method || seen.has(method)) return [];
  seen.add(method);
  return tree.actionsOf(method).flatMap((action) => fieldsSetBy(tree, action, seen));
}

/** A flag that stays unset reads as false, which is the truth. */
const raisesFlag = (action: Node): boolean => action.type === "AssignmentExpression" && isLiteral(action.right, true);

const actionsIn = (tree: Tree, node: Node): Node[] => [
  ...tree.inside(node, "AssignmentExpression"),
  ...tree.inside(node, "CallExpression"),
];

/** The first statements of a `try` that only store ready values have run before anything can fail. */
function endOfSafeStart(tree: Tree, guarded: Node): number {
  const risky = statementsIn(guarded)?.find((statement) => {
    const inner = statement.type === "ExpressionStatement" ? statement.expression : statement;
    const storesField = inner.type === "AssignmentExpression" && fieldsIn(tree, inner.left).length > 0;
    return !cannotThrow(tree, storesField && inner.left.type === "MemberExpression" ? inner.right : inner);
  });
  return startOf(risky ?? guarded);
}

/** With nothing written to say so, a field is optional if its class checks for it. */
function isCheckedFor(tree: Tree, owner: ClassNode, name: string): boolean {
  return tree.inside(owner.body, "MemberExpression").some((read) => {
    if (!isThis(read.object) || memberName(read) !== name) return false;
    const { kind, parent } = useOf(read);
    const isOptionalCall = parent.type === "CallExpression" && parent.optional && kind === "called";
    return kind === "tested" || kind === "defaulted" || isOptionalCall || !!memberOn(read)?.optional;
  });
}

function isRequired({ tree, resolver }: Analysis, owner: ClassNode, fn: FunctionNode, name: string): boolean {
  const properties = fn.params.filter(({ type }) => type === "TSParameterProperty").flatMap(namesIn);
  if (name === ANY || properties.some((id) => id.name === name)) return false;
  const element = owner.body.body.find((part) => "key" in part && !part.static && keyName(part) === name);
  if (element) {
    if (element.type !== "PropertyDefinition" && element.type !== "AccessorProperty") return false;
    if (element.value || element.optional || element.declare) return false;
    if (element.typeAnnotation) return !resolver.optionsOf(describeAnnotation(tree, element)).some(isAbsent);
  } else if (owner.superClass) {
    // A base class may have given it a default.
    const { classes, root } = ancestryOf(resolver, describeClass(tree, owner));
    const declares = classes
      .slice(1)
      .some((base) => base.members.has(name) || base.construct?.read(readConstruction)?.fields.has(name));
    if (declares || (root === "unknown" && /\.[cm]?tsx?$/.test(tree.path))) return false;
  }
  return !isCheckedFor(tree, owner, name);
}

/** Whether the constructor can end well after the handler, without setting the field. */
function endsWithout(analysis: Analysis, fn: FunctionNode, { code, call }: Handler, name: string): boolean {
  const { tree } = analysis;
  const graph = code && graphOf(tree, call ? code.body : fn.body);
  if (!graph) return false;
  const starts = call ? [graph.entry] : graph.steps.filter((step) => step.kind === "catch" && step.node === code);
  const stops = ({ kind, node }: Step): boolean => {
    if (kind !== "run") return false;
    // A constructor that returns another object lets no half-built one out.
    if (node.type === "ReturnStatement") return !call && !!node.argument && !isThis(node.argument);
    if (node.type === "CallExpression" && (isPromiseReject(tree, node) || analysis.neverReturns(node))) return true;
    return fieldsSetBy(tree, node).some((field) => field === name || field === ANY);
  };
  const reached = reachable(starts, (step) => (stops(step) ? [] : step.next));
  return reached.has(graph.exits.completed) || reached.has(graph.exits.returned);
}

/** The required fields that stay unset if the handler runs; none if it is not a constructor's. */
export function fieldsLeftUnset(analysis: Analysis, handler: Handler): string[] {
  const { tree } = analysis;
  const { guarded, call } = handler;
  const fn = ownerOf(guarded);
  if (fn.type !== "FunctionExpression" || fn.parent.type !== "MethodDefinition" || fn.parent.kind !== "constructor")
    return [];
  const owner = fn.parent.parent.parent;
  const safeUntil = endOfSafeStart(tree, guarded);
  // A promise's handler runs after the whole constructor.
  const isDefault = (action: Node): boolean => (call ? !contains(call, action) : endOf(action) <= safeUntil);
  const defaults = new Set(
    tree
      .actionsOf(fn)
      .filter(isDefault)
      .flatMap((action) => fieldsSetBy(tree, action)),
  );
  const attempted = actionsIn(tree, guarded)
    .filter((action) => (!!call || ownerOf(action) === fn) && !raisesFlag(action))
    .flatMap((action) => fieldsSetBy(tree, action));
  if (defaults.has(ANY)) return [];
  return [...new Set(attempted)].filter(
    (name) =>
      !defaults.has(name) &&
      isRequired(analysis, owner, fn, name) &&
      !isCheckedAfter(tree, fn, guarded, name) &&
      endsWithout(analysis, fn, handler, name),
  );
}

/** The constructor itself looks whether the field was set, as in `if (!this.index) throw …`. */
function isCheckedAfter(tree: Tree, fn: FunctionNode, guarded: Node, name: string): boolean {
  return tree
    .inside(fn, "MemberExpression")
    .some(
      (read) =>
        startOf(read) > endOf(guarded) &&
        isThis(read.object) &&
        memberName(read) === name &&
        useOf(read).kind === "tested",
    );
}
