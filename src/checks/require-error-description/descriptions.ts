// What a raised error tells whoever reads it.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import type { Analysis } from "../../failure/analysis.js";
import type { Slot } from "../../failure/construction.js";
import { caughtBy } from "../../flow/caught.js";
import { clausesAround, handlerAt } from "../../flow/handlers.js";
import { describe } from "../../symbols/describe.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { nameNodeOf } from "../../syntax/names.js";
import {
  invocationWith,
  methodCallOn,
  methodName,
  ownerOf,
  isNullish,
  lastName,
  memberName,
  memberOn,
  propertyOf,
  staticString,
} from "../../syntax/nodes.js";
import type { Call, ClassNode, Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { ancestryOf, extendsError, isNamedLikeError, mayHaveMember, maySetName, messageSlotOf } from "../../failure/errors/classes.js";
import type { Ancestry } from "../../failure/errors/classes.js";
import { classOf, journeyOf } from "../../failure/errors/made.js";
import type { Addition } from "../../failure/errors/made.js";
import { isAwaitedByHandler } from "../../failure/errors/signals.js";

export type MessageFault = { fault: "missing" | "neverSet" | "notText" } | { fault: "vague"; text: string };

const VAGUE =
  /^(?:(?:an? |some )?(?:unknown |unexpected |internal |generic )?(?:error|exception|failure|problem)(?: (?:has )?(?:occurr?ed|happened))?|(?:(?:wh)?oo+ps |sorry )?something (?:went|is|has gone) wrong|something (?:bad )?happened|(?:it |operation )?failed|fail|err|(?:wh)?oo+ps|invalid|bad|wrong|unknown|unexpected|todo)$/;

const isVague = (text: string): boolean => VAGUE.test((text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" "));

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

/** The `.catch()` that directly follows the `.then()` in whose callback a `throw` stands. */
function catchAfter(raise: Node): Call | undefined {
  const step = raise.type === "ThrowStatement" ? invocationWith(ownerOf(raise)) : undefined;
  const next = step && methodName(step) === "then" ? methodCallOn(step) : undefined;
  return next && methodName(next) === "catch" ? next : undefined;
}

/** An error that is thrown only to jump to its own handler, or to take a stack trace there, has no reader. */
function isOnlyASignal(tree: Tree, raise: Node): boolean {
  const [clause] = raise.type === "ThrowStatement" ? clausesAround(raise) : [];
  const catcher = clause ?? catchAfter(raise);
  const handler = catcher && handlerAt(tree, catcher);
  return (
    !!handler?.code && caughtBy(tree, handler).reads.every((read) => memberName(memberOn(read) ?? read) === "stack")
  );
}

const SAYS_IT_ALL = /Unsupported|NotSupported|NotImplemented|Unimplemented|Abort|Cancel/;

/** A class of one's own can be a signal to the file's handler, or show a name to which a message could add nothing. */
function needsNoMessage({ tree, resolver }: Analysis, made: Invocation, ancestry: Ancestry): boolean {
  const [own] = ancestry.classes;
  if (!own) return false;
  return (SAYS_IT_ALL.test(own.name ?? "") && maySetName(resolver, ancestry)) || isAwaitedByHandler(tree, made.callee);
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
  if (raises.every((raise) => isOnlyASignal(tree, raise)) || additions.some(maySetMessage)) return undefined;
  const ancestry = classOf(analysis, made);
  if (made.type === "CallExpression" && ancestry.classes.length > 0) return undefined;
  const slot = messageSlotOf(ancestry);
  const unlessNeedless = (fault: "missing" | "neverSet"): MessageFault | undefined =>
    needsNoMessage(analysis, made, ancestry) ? undefined : { fault };
  if (slot === "none") return unlessNeedless("neverSet");
  const given = slot && argumentAt(tree, made, slot);
  if (!given) return undefined;
  const message = given === "absent" ? undefined : originOf(tree, given);
  const text = staticString(message);
  if (!message || isNullish(message) || text?.trim() === "") return unlessNeedless("missing");
  const isObject = message.type === "ObjectExpression" && !propertyOf(message, "toString");
  if (isObject || (message === given && message.type === "ArrayExpression")) return { fault: "notText" };
  return withVague && text !== undefined && isVague(text) ? { fault: "vague", text } : undefined;
}

/** The test by syntax that comes before all others. */
export function mayBeAnError(made: Invocation): boolean {
  const name = lastName(made.callee) ?? "";
  if (made.type === "CallExpression") return BUILTIN_ERRORS.has(name);
  return isNamedLikeError(name) || /^(?:thrown|passed)$/.test(useOf(made).kind);
}

/** Whether code outside the instances, such as `X.prototype.name = …`, touches the prototype. */
function patchesPrototype(tree: Tree, node: ClassNode): boolean {
  const binding = bindingOf(tree, nameNodeOf(node));
  const mentions: Node[] = [
    ...(binding ? referencesTo(tree, binding).reads : []),
    ...tree.inside(node, "ThisExpression"),
  ];
  return mentions.some((mention) => {
    const prototype = memberOn(mention);
    if (!prototype || memberName(prototype) !== "prototype") return false;
    const { parent } = prototype;
    return parent.type !== "CallExpression" || parent.arguments[0] === prototype;
  });
}

export interface ClassFaults {
  missing: string[];
  lacksName: boolean;
}

/** What a concrete error class lacks. */
export function classFaultsOf(
  { tree, resolver }: Analysis,
  node: ClassNode,
  members: readonly string[],
): ClassFaults | undefined {
  if (!node.superClass || node.abstract || node.declare || /\.d\.[cm]?ts$/.test(tree.path)) return undefined;
  const ancestry = ancestryOf(resolver, describe(tree, node));
  if (extendsError(ancestry) !== "yes" || patchesPrototype(tree, node)) return undefined;
  return {
    missing: members.filter((name) => !mayHaveMember(ancestry, name)),
    lacksName: !maySetName(resolver, ancestry),
  };
}
