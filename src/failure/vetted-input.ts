// Whether a function that refuses bad data is given data that cannot be bad.
import { MAKES_SOUND_INPUT, PARSER_NAMES, SOUND_PROPERTIES } from "../catalog/trusted-input.js";
import { conditionsAt } from "../flow/conditions.js";
import type { Condition } from "../flow/conditions.js";
import { terrainOf } from "../flow/endings.js";
import { originOf } from "../symbols/references.js";
import { memoized } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { isOneOf, lastName, staticString } from "../syntax/nodes.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { inputOf } from "./inputs.js";

const isWrittenOut = (node: Node): boolean => node.type === "Literal" || staticString(node) !== undefined;

function isTrusted(tree: Tree, argument: Node): boolean {
  const node = originOf(tree, argument);
  if (isWrittenOut(node)) return true;
  if (node.type === "CallExpression") return MAKES_SOUND_INPUT.test(lastName(node.callee) ?? "");
  if (node.type === "NewExpression") return lastName(node.callee) === "URL";
  if (node.type !== "MemberExpression") return false;
  return node.object.type === "MetaProperty" || SOUND_PROPERTIES.has(lastName(node) ?? "");
}

const mentionsCanParse = memoized((tree: Tree) => tree.text.includes("canParse"));

const asksCanParse = ({ test, holds }: Condition): boolean =>
  holds && test.type === "CallExpression" && pathOf(test.callee) === "URL.canParse";

function isSoundUrl(tree: Tree, invocation: Invocation, input: Node): boolean {
  if (mentionsCanParse(tree) && conditionsAt(terrainOf(tree), invocation).some(asksCanParse)) return true;
  // Against a sound base, any path makes a URL.
  return isTrusted(tree, invocation.arguments[1] ?? input);
}

/** Whether a call is given what the author wrote, what a parser's counterpart made, or what was checked. */
export function isVettedInput(tree: Tree, invocation: Invocation): boolean {
  const [input] = invocation.arguments;
  if (!input) return true;
  const name = lastName(invocation.callee) ?? "";
  if (name === "URL") return isSoundUrl(tree, invocation, input);
  const origin = originOf(tree, input);
  // A process that sends a signal to itself is there to get it.
  if (name === "kill") return pathOf(origin) === "process.pid";
  if (name === "BigInt" && origin.type === "Literal" && typeof origin.value === "number")
    return Number.isInteger(origin.value);
  if (isWrittenOut(origin)) return true;
  // A string that the code builds for `btoa` is made of bytes.
  if (name === "btoa") return !inputOf(tree, input) || tree.textOf(origin).includes("fromCharCode");
  // A pattern that is put together from pieces has mostly had them escaped.
  if (name === "RegExp" && !isOneOf(origin, "Identifier", "MemberExpression")) return true;
  return PARSER_NAMES.has(name) && isTrusted(tree, input);
}
