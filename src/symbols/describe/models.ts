// The methods that a project gives to a Mongoose model through its schema.
import { MAKES_MODEL, SCHEMA_STATICS } from "../../catalog/libraries/mongo.js";
import { invocationWith, lastName, memberName, memberOn } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { referencesTo } from "../references.js";
import { bindingOf } from "../scopes.js";
import type { Ref } from "../values.js";
import type { Describer } from "./describer.js";

const valueAssignedTo = (target: Node): Node | undefined =>
  target.parent?.type === "AssignmentExpression" && target.parent.left === target ? target.parent.right : undefined;

/** What `schema.statics = { … }` or `schema.statics.name = …` adds. */
function addedAt(file: Describer, statics: Node): [string, Ref][] {
  const all = valueAssignedTo(statics);
  const object = all && file.expression(all);
  if (object) return object.kind === "object" ? [...object.members] : [];
  const one = memberOn(statics);
  const name = one && memberName(one);
  const value = one && valueAssignedTo(one);
  return name !== undefined && value ? [[name, file.expression(value)]] : [];
}

/** For `model(name, schema)`, the statics of the schema. */
export function staticsOfModel(file: Describer, call: Call): Map<string, Ref> | undefined {
  const schema = lastName(call.callee) === MAKES_MODEL ? bindingOf(file.tree, call.arguments[1]) : undefined;
  if (!schema) return undefined;
  const statics = referencesTo(file.tree, schema)
    .reads.flatMap((read) => memberOn(read) ?? [])
    .filter((member) => memberName(member) === SCHEMA_STATICS);
  const added = new Map(statics.flatMap((member) => addedAt(file, member)));
  return added.size > 0 ? added : undefined;
}

/** The `model(name, schema)` that is the `this` of a function, if that is one of the schema's statics. */
export function modelOfStatic(tree: Tree, fn: Node): Node | undefined {
  const value = fn.parent?.type === "Property" ? fn.parent.parent : fn;
  const target = value.parent?.type === "AssignmentExpression" ? value.parent.left : undefined;
  const statics = target?.type === "MemberExpression" && value === fn ? target.object : target;
  if (statics?.type !== "MemberExpression" || memberName(statics) !== SCHEMA_STATICS) return undefined;
  const schema = bindingOf(tree, statics.object);
  const calls = schema ? referencesTo(tree, schema).reads.flatMap((read) => invocationWith(read) ?? []) : [];
  return calls.find(({ callee }) => lastName(callee) === MAKES_MODEL);
}
