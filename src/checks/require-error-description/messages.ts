// What a raised error tells whoever reads it.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { VAGUE_MESSAGE } from "../../catalog/error-words.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Slot } from "../../failure/construction.js";
import { constructionOf, isNamedLikeError, messageSlotOf } from "../../failure/errors/classes.js";
import { classOf, journeyOf } from "../../failure/errors/made.js";
import type { Addition } from "../../failure/errors/made.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import { isLiteral, isNullish, lastName, propertyOf, staticString } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";

export type MessageFault = { fault: "missing" | "neverSet" | "notText" } | { fault: "vague"; text: string };

const isVague = (text: string): boolean =>
  VAGUE_MESSAGE.test((text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" "));

/** The expression at a slot; `absent` if there is none, and nothing if that cannot be told. */
function argumentAt(tree: Tree, made: Invocation, { index, key }: Slot): Node | "absent" | undefined {
  if (made.arguments.slice(0, index + 1).some(({ type }) => type === "SpreadElement")) return undefined;
  const argument = made.arguments[index];
  if (!argument) return "absent";
  if (key === undefined) return argument;
  if (argument.type !== "ObjectExpression") return undefined;
  const isOpen = argument.properties.some((part) => part.type === "SpreadElement" || part.computed);
  return isOpen ? undefined : (propertyOf(argument, key)?.value ?? "absent");
}

function maySetMessage({ key, value }: Addition): boolean {
  if (key !== undefined) return key === "message";
  if (value.type !== "ObjectExpression") return true;
  return !!propertyOf(value, "message") || value.properties.some(({ type }) => type === "SpreadElement");
}

/** Most errors are given their text first, which spares reading the file of their class. */
function startsWithWords({ arguments: [first] }: Invocation, withVague: boolean): boolean {
  const text = staticString(first);
  if (text === undefined) return first?.type === "TemplateLiteral" || first?.type === "BinaryExpression";
  return text.trim() !== "" && !(withVague && isVague(text));
}

/** What is wrong with the message of an error that is raised. */
export function messageFaultOf(analysis: Analysis, made: Invocation, withVague: boolean): MessageFault | undefined {
  const { tree } = analysis;
  const isFromElsewhere = describe(tree, made.callee).kind !== "class";
  if (isFromElsewhere && startsWithWords(made, withVague)) return undefined;
  const { raises, additions } = journeyOf(tree, made);
  if (raises.length === 0 || additions.some(maySetMessage)) return undefined;
  const ancestry = classOf(analysis, made);
  if (made.type === "CallExpression" && ancestry.classes.length > 0) return undefined;
  const slot = messageSlotOf(ancestry);
  if (slot === "none") return { fault: "neverSet" };
  const given = slot && argumentAt(tree, made, slot);
  if (!given) return undefined;
  const message = given === "absent" ? undefined : originOf(tree, given);
  const text = staticString(message);
  // `null` becomes the text "null".
  if (message && isLiteral(message, null)) return withVague ? { fault: "vague", text: "null" } : undefined;
  if (!message || isNullish(message) || text?.trim() === "") return { fault: "missing" };
  const isObject = message.type === "ObjectExpression" && !propertyOf(message, "toString");
  if (isObject || (message === given && message.type === "ArrayExpression")) {
    // Only the built-in constructor makes a text of it.
    const isKept = ancestry.classes.some((value) => constructionOf(value)?.fields.has("message"));
    return isKept ? undefined : { fault: "notText" };
  }
  return withVague && text !== undefined && isVague(text) ? { fault: "vague", text } : undefined;
}

/** The test by syntax that comes before all others. */
export function mayBeAnError(made: Invocation): boolean {
  const name = lastName(made.callee) ?? "";
  if (made.type === "CallExpression") return BUILTIN_ERRORS.has(name);
  const { kind } = useOf(made);
  return isNamedLikeError(name) || kind === "thrown" || kind === "passed";
}
