// Writes the caught error into the arguments of a new one.
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import type { Slot } from "../../failure/construction.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf, lookUp } from "../../symbols/scopes.js";
import { commentsIn } from "../../syntax/comments.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { endOf, isFunction, isUndefined, propertyOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { Invocation, Node, Span } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** The text of a span, with spaces where its comments are. */
function codeIn(tree: Tree, span: Span): string {
  let code = tree.textOf(span);
  for (const comment of commentsIn(tree, span)) {
    const [from, to] = [startOf(comment) - startOf(span), endOf(comment) - startOf(span)];
    code = code.slice(0, from) + " ".repeat(to - from) + code.slice(to);
  }
  return code;
}

/** Where to add to a list: after its last item and the parentheses around that. */
function endOfLast(tree: Tree, list: Node, last: Node): number {
  const rest = codeIn(tree, { start: endOf(last), end: endOf(list) - 1 });
  return endOf(last) + rest.lastIndexOf(")") + 1;
}

function append(tree: Tree, list: Node, last: Node, text: string): Edit {
  const hasOwnLine = /\n[ \t]*$/.test(tree.text.slice(startOf(list), startOf(last)));
  return insertion(endOfLast(tree, list, last), `,${hasOwnLine ? newlineOf(tree) + indentOf(tree, last) : " "}${text}`);
}

function argumentEdit(tree: Tree, made: Invocation, { index, key }: Slot, name: string): Edit | undefined {
  if (made.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  const property = key === name ? name : `${key ?? ""}: ${name}`;
  const value = key === undefined ? name : `{ ${property} }`;
  const given = made.arguments[index];
  if (!given) {
    const last = made.arguments.at(-1);
    if (made.arguments.length < index) return undefined;
    if (last) return append(tree, made, last, value);
    return tree.textOf(made).endsWith(")") && /\(\s*\)$/.test(codeIn(tree, made))
      ? insertion(endOf(made) - 1, value)
      : undefined;
  }
  if (given.type === "Identifier" && isUndefined(given)) return { range: [startOf(given), endOf(given)], text: value };
  const options = unwrap(given);
  if (key === undefined || options.type !== "ObjectExpression" || propertyOf(options, key)) return undefined;
  if (options.properties.some(({ type }) => type === "SpreadElement")) return undefined;
  const last = options.properties.at(-1);
  return last ? append(tree, options, last, property) : insertion(startOf(options) + 1, ` ${property} `);
}

/** The name of the caught error, and the edit that declares it. */
function bindingEdit(tree: Tree, handler: Handler, made: Node): { name: string; edit: Edit } | undefined {
  const { code } = handler;
  const parameter = parameterOf(handler);
  if (!code) return undefined;
  if (parameter) {
    const binding = bindingOf(tree, parameter);
    if (!binding || lookUp(tree, binding.name, made) !== binding || referencesTo(tree, binding).writes.length > 0)
      return undefined;
    // Writing the name again makes this fix overlap any other that removes or renames it, so that only one applies.
    const start = startOf(parameter);
    return { name: binding.name, edit: { range: [start, endOf(parameter)], text: tree.textOf(parameter) } };
  }
  const taken = new Set(tree.inside(code, "Identifier").map((identifier) => identifier.name));
  const name = ["cause", "error", "caught"].find((word) => !taken.has(word) && !lookUp(tree, word, made));
  if (name === undefined) return undefined;
  if (code.type === "CatchClause") return { name, edit: insertion(startOf(code) + "catch".length, ` (${name})`) };
  // A named handler can have other callers.
  if (!isFunction(unwrap(handler.node))) return undefined;
  const opening = codeIn(tree, { start: startOf(code), end: startOf(code.body) }).search(/\(\s*\)/);
  // On a promise of type `any`, a parameter with no type would not compile.
  const declaration = isTypeScript(tree) ? `${name}: unknown` : name;
  return opening < 0 ? undefined : { name, edit: insertion(startOf(code) + opening + 1, declaration) };
}

export function causeEdits(tree: Tree, handler: Handler, made: Invocation, slot: Slot): Edit[] | undefined {
  const binding = bindingEdit(tree, handler, made);
  const argument = binding && argumentEdit(tree, made, slot, binding.name);
  return argument && [binding.edit, argument];
}
