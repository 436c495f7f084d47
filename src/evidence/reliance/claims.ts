// Tells a call or a `return` that says that work is done.
import {
  CLAIMING_CALLEE,
  DEEDS,
  DENYING_WORDS,
  DONE_STATUSES,
  OUTCOME_KEYS,
  RECORDING_VERBS,
  STATUS_METHODS,
  SUCCESS_WORDS,
  TELLING_WORDS,
  UNCLAIMING_LEVELS,
} from "../../catalog/claims.js";
import { ACTING_VERBS } from "../../catalog/verbs.js";
import { declaredName, pathOf, wordsOf } from "../../syntax/names.js";
import {
  isLiteral,
  isNullish,
  keyName,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import { settledUseOf } from "../../syntax/usage.js";

/** The words of a claim, which can say what work it is about. */
export type Claim = readonly string[];

const isClaiming = (word: string): boolean => SUCCESS_WORDS.has(word) || DEEDS.has(word);

/** The words of a message, through a translation or a colouring. */
function wordsIn(value: Node): string[] {
  const node = unwrap(value);
  if (node.type === "Literal") return typeof node.value === "string" ? wordsOf(node.value) : [];
  if (node.type === "TemplateLiteral") return node.quasis.flatMap((text) => wordsOf(text.value.raw));
  if (node.type === "BinaryExpression") return [...wordsIn(node.left), ...wordsIn(node.right)];
  if (node.type === "CallExpression") return node.arguments[0] ? wordsIn(node.arguments[0]) : [];
  if (node.type !== "ObjectExpression") return [];
  return node.properties.flatMap((property) => (property.type === "Property" ? wordsIn(property.value) : []));
}

/** What a record says of an outcome: `{ saved: true }`, `{ status: "sent" }`. `{ ok: false }` says "not". */
function outcomeIn(value: Node): string[] {
  const node = unwrap(value);
  if (node.type !== "ObjectExpression") return [];
  return node.properties.flatMap((property) => {
    if (property.type !== "Property") return [];
    const key = keyName(property) ?? "";
    if (isClaiming(key)) return isLiteral(property.value, true) ? [key] : SUCCESS_WORDS.has(key) ? ["not"] : [];
    const isOutcome = OUTCOME_KEYS.has(key) && property.value.type !== "ObjectExpression";
    return isOutcome ? wordsIn(property.value) : outcomeIn(property.value);
  });
}

/** The status that a chain such as `response.status(404).json(body)` gives its answer. */
export function statusOf(call: Call): Node | undefined {
  for (let link: Node | undefined = call; link?.type === "CallExpression"; link = receiverOf(link))
    if (STATUS_METHODS.has(methodName(link) ?? "")) return link.arguments[0];
  return undefined;
}

function saidByCall(call: Call): string[] {
  const { kind } = settledUseOf(call);
  if (kind !== "dropped" && kind !== "returned" && kind !== "voided") return [];
  const callee = pathOf(call.callee) ?? lastName(call.callee) ?? "";
  const name = wordsOf(lastName(call.callee) ?? "");
  const [first] = call.arguments;
  const takesBack = !!first && (isNullish(first) || isLiteral(first, false) || isLiteral(first, ""));
  if (takesBack || name.some((word) => UNCLAIMING_LEVELS.has(word))) return [];
  const text = call.arguments.flatMap(wordsIn);
  if (CLAIMING_CALLEE.test(callee)) return ["success", ...text];
  const status = statusOf(call);
  if (status) return status.type === "Literal" && DONE_STATUSES.has(status.value) ? ["success", ...text] : [];
  const records = name[0] === "mark" || (RECORDING_VERBS.has(name[0] ?? "") && isLiteral(first, true));
  if (records) return name;
  const outcome = call.arguments.flatMap(outcomeIn);
  const tells = wordsOf(callee).some((word) => TELLING_WORDS.has(word)) && text.length > 1;
  return tells || outcome.length > 0 ? [...outcome, ...(tells || outcome.some(isClaiming) ? text : [])] : [];
}

function saidByReturn(statement: NodeOf<"ReturnStatement">): string[] {
  if (!statement.argument) return [];
  if (!isLiteral(statement.argument, true)) return outcomeIn(statement.argument);
  // From anything but an action, `true` is an answer and no claim.
  const name = wordsOf(declaredName(ownerOf(statement)) ?? "");
  return ACTING_VERBS.has(name[0] ?? "") ? ["success"] : [];
}

export function claimOf(node: Node): Claim | undefined {
  const said =
    node.type === "CallExpression" ? saidByCall(node) : node.type === "ReturnStatement" ? saidByReturn(node) : [];
  return said.some(isClaiming) && !said.some((word) => DENYING_WORDS.has(word)) ? said : undefined;
}
