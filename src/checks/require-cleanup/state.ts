// State that a function changes for a while: a flag, a counter, a promise in flight, a value that it saves and restores.
import { soleValueOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf, wordsOf } from "../../syntax/names.js";
import {
  isLiteral,
  isNullish,
  keyName,
  lastName,
  memberName,
  receiverOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { Call, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { keyOf } from "./keys.js";
import { verbOf } from "./marks.js";
import type { SetUp } from "./marks.js";

/** An assignment, or a call of a setter. */
export interface Write {
  node: Node;
  /** The variable or field, or the setter. */
  target: Node;
  /** For `setState({ busy: true })`, the property. */
  field?: string;
  /** None for `delete`. */
  value: Node | undefined;
}

/** A flag of these kinds is meant to stay up when the work fails. */
const OUTLASTS_FAILURE =
  /^(?:dirty|error|errors|errored|failed|failure|stale|needs?|changed|changes|modified|invalid|unsaved|open|modal|dialog|success|copied|first|should|must|retry|broken|tainted)$/;
const AVAILABLE = /^(?:enabled|interactive|editable|clickable|idle)$/;
const IN_PROGRESS = /ing$|^(?:busy|progress|flight|inflight|lock|active|current|promise|request|task)$/;

export function writesBy(node: NodeOf<"AssignmentExpression" | "UnaryExpression"> | Call): Write[] {
  if (node.type === "UnaryExpression")
    return node.operator === "delete" ? [{ node, target: unwrap(node.argument), value: undefined }] : [];
  if (node.type === "AssignmentExpression")
    return /^(?:\?\?|\|\|)?=$/.test(node.operator)
      ? [{ node, target: unwrap(node.left), value: unwrap(node.right) }]
      : [];
  const [argument, another] = node.arguments;
  // A store's `commit("SET_LOADING", true)`.
  const mutation = another && lastName(node.callee) === "commit" ? staticString(argument) : undefined;
  if (mutation && another) return [{ node, target: unwrap(node.callee), field: mutation, value: unwrap(another) }];
  if (!argument || another) return [];
  const value = unwrap(argument.type === "ArrowFunctionExpression" ? argument.body : argument);
  const target = unwrap(node.callee);
  const { verb, rest } = verbOf(lastName(target) ?? "");
  if (
    value.type === "ObjectExpression" &&
    /^(?:set|patch|update|next|partial)$/.test(verb) &&
    /^(?:|state|data|next)$/.test(rest)
  ) {
    return value.properties.flatMap((property) =>
      property.type === "Property" ? [{ node, target, field: keyName(property), value: unwrap(property.value) }] : [],
    );
  }
  const isSetter =
    /^(?:set|chdir|umask|next|toggle)$/.test(verb) ||
    (value.type === "Literal" && typeof value.value === "boolean" && /busy|loading/i.test(lastName(target) ?? ""));
  return isSetter ? [{ node, target, value }] : [];
}

export const placeKey = (tree: Tree, { target, field }: Write): string => `${keyOf(tree, target)} ${field ?? ""}`;

/** The words that name what is written: `loading` for `setLoading`, `loading.set` and `loading.value`. */
function wordsOfPlace({ node, target, field }: Write): string[] {
  const isGeneric = /^(?:set|next|value|current|)$/.test(lastName(target) ?? "") && target.type === "MemberExpression";
  const holder = isGeneric ? (node.type === "CallExpression" ? receiverOf(node) : target.object) : target;
  return wordsOf(field ?? lastName(holder ?? target) ?? "");
}

/** The read that filled a variable, if the value is one that was saved from this place. */
function savedRead(tree: Tree, write: Write): Node | undefined {
  const binding = bindingOf(tree, write.value);
  const saved = binding && soleValueOf(tree, binding);
  const read = saved && unwrap(saved);
  if (!read) return undefined;
  if (write.node.type !== "CallExpression")
    return pathOf(read) && keyOf(tree, read) === keyOf(tree, write.target) ? read : undefined;
  const isGetter = read.type === "CallExpression" && read.arguments.length === 0;
  const holderOf = (call: Call): string | undefined => pathOf(receiverOf(call) ?? call);
  return isGetter && holderOf(read) === holderOf(write.node) ? read : undefined;
}

/** `socket.setTimeout(ms)` holds until `socket.setTimeout(0)`. */
const isSocketTimeout = ({ target }: Write): boolean => memberName(target) === "setTimeout";

const isBusyWord = (value: Node | undefined): boolean => /^[a-z]+ing$|^busy$/i.test(staticString(value) ?? "");

export function stateRestoredBy(tree: Tree, write: Write): string[] {
  const { value } = write;
  const how: string[] = [];
  if (!value || isNullish(value) || (isLiteral(value, 0) && isSocketTimeout(write))) how.push("lower", "empty");
  else if (isLiteral(value, false)) how.push("lower");
  else if (isLiteral(value, true)) how.push("raise");
  else if (staticString(value) !== undefined) how.push(isBusyWord(value) ? "" : "settle");
  else if (savedRead(tree, write)) how.push("restore");
  return how.map((way) => `${way} ${placeKey(tree, write)}`);
}

/** Whether a value is put in its place for the time of some work, as against being cached or kept as data. */
function isOccupant(write: Write, words: string[]): boolean {
  const { node, target, value } = write;
  if (
    !value ||
    isNullish(value) ||
    /^(?:Literal|BinaryExpression|ArrayExpression|ObjectExpression|AwaitExpression|\w*FunctionExpression)$/.test(
      value.type,
    )
  )
    return false;
  // A measurement that is never finished holds nothing up.
  if (words.some((word) => /^(?:bench|benchmark|stopwatch)$/.test(word))) return false;
  if (isSocketTimeout(write) || words.some((word) => IN_PROGRESS.test(word))) return true;
  const isByKey = target.type === "MemberExpression" && target.computed;
  return node.type === "AssignmentExpression" && node.operator === "=" && !isByKey && !words.includes("controller");
}

export function setUpByWrite(tree: Tree, write: Write): SetUp | undefined {
  const { node, target: subject, value } = write;
  if (!value || savedRead(tree, write)) return undefined;
  const words = wordsOfPlace(write);
  const place = placeKey(tree, write);
  const undoneBy = (kind: SetUp["kind"], ...ways: string[]): SetUp => ({
    node,
    kind,
    subject,
    keys: [...ways, "restore"].map((way) => `${way} ${place}`),
  });
  if (words.some((word) => OUTLASTS_FAILURE.test(word))) return undoneBy("saved");
  if (isLiteral(value, true)) return undoneBy("flag", "lower");
  if (isLiteral(value, false) && words.some((word) => AVAILABLE.test(word))) return undoneBy("flag", "raise");
  // In a field, most such words are the states of a machine, which has its own way out of each.
  const showsProgress =
    node.type === "CallExpression" || /^(?:loading|saving|submitting|busy)$/i.test(staticString(value) ?? "");
  if (isBusyWord(value) && showsProgress) return undoneBy("flag", "settle", "empty");
  return isOccupant(write, words) ? undoneBy("occupant", "empty") : undoneBy("saved");
}

/** `up` for `n++` and `n += x`, `down` for their opposites. */
export function countOf(
  tree: Tree,
  node: NodeOf<"UpdateExpression" | "AssignmentExpression">,
): { up: boolean; key: string; subject: Node } | undefined {
  if (!/^(?:\+\+|--|[+-]=)$/.test(node.operator)) return undefined;
  const subject = unwrap(node.type === "UpdateExpression" ? node.argument : node.left);
  const amount = node.type === "UpdateExpression" || isLiteral(node.right, 1) ? "" : keyOf(tree, node.right);
  return { up: node.operator.startsWith("+"), key: `count ${keyOf(tree, subject)} ${amount}`, subject };
}
