// Reads the types that JavaScript files write in JSDoc comments.
import { DOCUMENTED_CLASSES, DOCUMENTED_PRIMITIVES, PROMISE_TYPES } from "../../catalog/language.js";
import { docCommentOf } from "../../syntax/comments.js";
import { isJavaScriptFile } from "../../syntax/dialects.js";
import { memoized } from "../../syntax/memo.js";
import { isFunction } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { lookUp } from "../scopes.js";
import { external, instanceOf, member, UNDEFINED, union, UNKNOWN } from "../values.js";
import type { PrimitiveType, Ref } from "../values.js";
import { ARRAY, importOf } from "./atoms.js";
import type { Describer } from "./describer.js";

const BRACED = String.raw`\s*\{((?:[^{}]|\{[^{}]*\})*)\}`;
const RETURNS = new RegExp(`@returns?${BRACED}`);
const TYPE = new RegExp(`@type${BRACED}`);
const PARAMETER = new RegExp(String.raw`@param${BRACED}\s*\[?([\w$.]+)`, "g");
const TYPEDEF = /@typedef\s*\{\s*(import\([^{}]*)\}\s*([\w$]+)/g;
const IMPORT = /@import\s*\{([^{}]*)\}\s*from\s*["']([^"']+)["']/g;
const MAX_TYPE_LENGTH = 300;

const hasDocTypes = memoized(
  (tree: Tree) => isJavaScriptFile(tree.path) && /@(?:param|returns?|type)\s*\{/.test(tree.text),
);

/** The names that `@typedef` and `@import` bring in, each spelled as `import("specifier").Name`. */
const importedTypes = memoized((tree: Tree) => {
  const types = new Map<string, string>();
  for (const { value } of tree.comments) {
    for (const [, type = "", name = ""] of value.matchAll(TYPEDEF)) types.set(name, type.trim());
    for (const [, names = "", specifier] of value.matchAll(IMPORT)) {
      for (const [imported = "", , local = imported] of names.split(",").map((name) => name.trim().split(/\s+/)))
        types.set(local, `import("${specifier}").${imported}`);
    }
  }
  return types;
});

/** What a dotted name in a comment refers to, if the file declares or imports it. */
export function describeDocName(file: Describer, at: Node, written: string): Ref | undefined {
  const [, specifier, path = ""] = /^(?:import\(["']([^"']+)["']\)\.?)?(.*)$/s.exec(written) ?? [];
  const names = path.split(".").filter(Boolean);
  const readFrom = (root: Ref, keys: string[]): Ref => keys.reduce((object, key) => member(object, key, "type"), root);
  if (specifier) return readFrom(importOf(file.tree, specifier, names[0] ?? "=", "type"), names.slice(1));
  const [first = "", ...rest] = names;
  const binding = lookUp(file.tree, first, at);
  if (binding) return readFrom(file.binding(binding), rest);
  const imported = importedTypes(file.tree).get(first);
  return imported && /^import\(["'][^"']+["']\)/.test(imported) ? describeDocName(file, at, imported) : undefined;
}

function optionsIn(type: string): string[] {
  const options: string[] = [];
  let option = "";
  let depth = 0;
  for (const character of type.replaceAll("=>", "→")) {
    if ("<({[".includes(character)) depth++;
    else if (">)}]".includes(character)) depth--;
    const isBetween = character === "|" && depth === 0;
    if (isBetween) options.push(option.trim());
    option = isBetween ? "" : option + character;
  }
  return [...options, option.trim()];
}

function describeOption(file: Describer, at: Node, type: string): Ref {
  if (/^\?.|.[?=]$/.test(type)) return union([describeOption(file, at, type.replace(/^\?|[?=]$/, "")), UNDEFINED]);
  if (type === "void" || type === "undefined") return UNDEFINED;
  if (DOCUMENTED_PRIMITIVES.has(type)) return { kind: "primitive", type: type as PrimitiveType };
  if (/^[\w$.]+\[\]$/.test(type)) return ARRAY;
  const [, name, argument] = /^!?((?:import\([^()]*\))?[\w$.]*?)\.?(?:<(.*)>)?$/s.exec(type) ?? [];
  if (!name) return UNKNOWN;
  if (PROMISE_TYPES.has(name)) return { kind: "promise", of: describeDocType(file, at, argument) };
  const named = describeDocName(file, at, name);
  if (named) return instanceOf(named);
  // Nothing checks these comments, so most other names are only prose.
  return DOCUMENTED_CLASSES.has(name) ? external(`${name}#`) : UNKNOWN;
}

function describeDocType(file: Describer, at: Node, type: string | undefined): Ref {
  if (!type || type.length > MAX_TYPE_LENGTH) return UNKNOWN;
  const options = optionsIn(type).map((option) => describeOption(file, at, option));
  return options.some(({ kind }) => kind === "unknown") ? UNKNOWN : union(options);
}

const docOf = (tree: Tree, node: Node): string => (hasDocTypes(tree) && docCommentOf(tree, node)?.value) || "";

/** A function's `@returns`. */
export const describeDocReturn = (file: Describer, fn: Node): Ref =>
  describeDocType(file, fn, RETURNS.exec(docOf(file.tree, fn))?.[1]);

/** The `@type` of a variable, a field or an assignment. */
export const describeDocVariable = (file: Describer, declaration: Node): Ref =>
  describeDocType(file, declaration, TYPE.exec(docOf(file.tree, declaration))?.[1]);

export function describeDocParameter(file: Describer, fn: Node, name: string): Ref {
  if (!isFunction(fn) || !hasDocTypes(file.tree)) return UNKNOWN;
  const tag = [...docOf(file.tree, fn).matchAll(PARAMETER)].find((match) => match[2] === name);
  return describeDocType(file, fn.parent, tag?.[1]);
}
