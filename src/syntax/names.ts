import { isFunction, keyName, lastName, memberName, unwrap, withWrappers } from "./nodes.js";
import type { Invocation, Node } from "./nodes.js";

/** The lower-case words of an identifier: `#closeHTTPPort` gives close, http, port. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** The node that names a function or class: its own id, or the variable, key or member that it is given to. */
export function nameNodeOf(node: Node): Node | undefined {
  const outer = withWrappers(node);
  const { parent } = outer;
  switch (parent?.type) {
    case "VariableDeclarator":
      return parent.id.type === "Identifier" ? parent.id : undefined;
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "TSAbstractMethodDefinition":
      if (parent.value === outer) return parent.key;
      break;
    case "AssignmentExpression":
      if (parent.left.type === "MemberExpression" && memberName(parent.left) !== "exports") return parent.left.property;
      if (parent.left.type === "Identifier") return parent.left;
  }
  if ("key" in node) return node.key as Node;
  return "id" in node ? (node.id ?? undefined) : undefined;
}

export function declaredName(node: Node): string | undefined {
  const name = nameNodeOf(node);
  return name && keyName({ key: name, computed: false });
}

function stepTo(name: string): string {
  if (name.startsWith("[Symbol.")) return name;
  if (/^[a-z$_][\w$]*$/i.test(name)) return `.${name}`;
  return /^\d+$/.test(name) ? `[${name}]` : `[${JSON.stringify(name)}]`;
}

/** `a.b.c` for a chain of names, whatever its layout, casts and `?.`; nothing for any other expression. */
export function pathOf(node: Node): string | undefined {
  let path = "";
  for (let inner = unwrap(node); ; inner = unwrap(inner.object)) {
    if (inner.type === "Identifier") return inner.name + path;
    if (inner.type === "ThisExpression") return `this${path}`;
    if (inner.type === "Super") return `super${path}`;
    if (inner.type !== "MemberExpression") return undefined;
    const name = memberName(inner);
    const index = name === undefined ? pathOf(inner.property) : undefined;
    if (name === undefined && index === undefined) return undefined;
    path = (name === undefined ? `[${index}]` : inner.computed ? stepTo(name) : `.${name}`) + path;
  }
}

/** A short name for an expression in a message, such as `client` or `pool.connect()`. */
export function labelOf(node: Node): string {
  const inner = unwrap(node);
  if (inner.type === "AwaitExpression") return labelOf(inner.argument);
  if (inner.type === "CallExpression") return `${labelOf(inner.callee)}()`;
  if (inner.type === "NewExpression") return `new ${labelOf(inner.callee)}()`;
  if (inner.type === "ImportExpression") return "import()";
  if (isFunction(inner)) return declaredName(inner) ?? "function";
  return pathOf(inner) ?? lastName(inner) ?? "…";
}

/** The first word of the name that a call is made by: `save` in `user.saveAll()`. */
export const verbOf = (call: Invocation): string => wordsOf(lastName(call.callee) ?? "")[0] ?? "";
