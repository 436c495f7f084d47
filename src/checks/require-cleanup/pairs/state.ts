// State that a function changes for a while: a flag, a counter, a promise in flight, a value that it saves and restores.
import {
  ACCESSORS,
  AVAILABLE_WORDS,
  BUSY_STATUS,
  IN_PROGRESS,
  OUTLASTS_FAILURE,
  SETS_BUSY,
  SETS_PROPERTIES,
  SETTER_VERBS,
  SHOWN_STATUS,
  WRITES_RECORD,
} from "../../../catalog/lifetimes.js";
import { keyOf } from "../../../symbols/keys.js";
import { originOf, soleValueOf } from "../../../symbols/references.js";
import { bindingOf } from "../../../symbols/scopes.js";
import { groupBy } from "../../../syntax/collections.js";
import { pathOf, wordsOf } from "../../../syntax/names.js";
import {
  isFunction,
  isLiteral,
  isNullish,
  isOneOf,
  keyName,
  lastName,
  memberName,
  receiverOf,
  staticString,
  unwrap,
} from "../../../syntax/nodes.js";
import type { Call, Node } from "../../../syntax/nodes.js";
import type { Tree } from "../../../syntax/tree.js";
import { useOf } from "../../../syntax/usage.js";
import { verbIn } from "./set-up.js";
import type { Halves, SetUp } from "./set-up.js";

/** An assignment, a `delete`, or a call of a setter. */
interface Write {
  node: Node;
  /** The variable or field, or the setter. */
  target: Node;
  /** For `setState({ busy: true })`, the property. */
  field?: string;
  /** None for `delete`. */
  value?: Node;
}

function writesBySetter(node: Call): Write[] {
  const [argument, another] = node.arguments;
  const target = unwrap(node.callee);
  const name = lastName(target) ?? "";
  // A store's `commit("SET_LOADING", true)`.
  const mutation = name === "commit" ? staticString(argument) : undefined;
  if (mutation && another) return [{ node, target, field: mutation, value: unwrap(another) }];
  if (!argument || another) return [];
  // A step of a builder, or a write to a database, changes no state of the process.
  const { kind } = useOf(node);
  if (kind === "read" || (kind === "awaited" && WRITES_RECORD.has(name))) return [];
  const value = unwrap(argument.type === "ArrowFunctionExpression" ? argument.body : argument);
  if (value.type === "ObjectExpression" && SETS_PROPERTIES.test(name)) {
    return value.properties.flatMap((property) =>
      property.type === "Property" ? [{ node, target, field: keyName(property), value: unwrap(property.value) }] : [],
    );
  }
  const isBoolean = isLiteral(value, true) || isLiteral(value, false);
  return SETTER_VERBS.has(verbIn(name).verb) || (isBoolean && SETS_BUSY.test(name)) ? [{ node, target, value }] : [];
}

const writesIn = (tree: Tree): Write[] => [
  ...tree
    .unordered("UnaryExpression")
    .filter(({ operator }) => operator === "delete")
    .map((node) => ({ node, target: unwrap(node.argument) })),
  ...tree.unordered("CallExpression").flatMap(writesBySetter),
  ...tree
    .unordered("AssignmentExpression")
    .filter(({ operator }) => operator === "=" || operator === "??=" || operator === "||=")
    .map((node) => ({ node, target: unwrap(node.left), value: unwrap(node.right) })),
];

/** The words that name what is written: `loading` for `setLoading`, `loading.set` and `loading.value`. */
function wordsOfPlace({ target, field }: Write): string[] {
  const name = lastName(target);
  const isAccessor = target.type === "MemberExpression" && (name === undefined || ACCESSORS.has(name));
  return wordsOf(field ?? (isAccessor ? lastName(target.object) : name) ?? "");
}

/** Whether the value that is written was saved from the same place. */
function restores(tree: Tree, { node, target, value }: Write): boolean {
  const binding = bindingOf(tree, value);
  const saved = binding && soleValueOf(tree, binding);
  const read = saved && unwrap(saved);
  if (!read) return false;
  if (node.type !== "CallExpression") return !!pathOf(read) && keyOf(tree, read) === keyOf(tree, target);
  const holderOf = (call: Call): string | undefined => pathOf(receiverOf(call) ?? call);
  return read.type === "CallExpression" && read.arguments.length === 0 && holderOf(read) === holderOf(node);
}

/** `socket.setTimeout(ms)` holds until `socket.setTimeout(0)`. */
const isSocketTimeout = ({ target }: Write): boolean => memberName(target) === "setTimeout";

function waysUndoneBy(tree: Tree, write: Write): string[] {
  const { value } = write;
  if (!value || isNullish(value) || (isLiteral(value, 0) && isSocketTimeout(write))) return ["lower", "empty"];
  if (isLiteral(value, false)) return ["lower"];
  if (isLiteral(value, true)) return ["raise"];
  const status = staticString(value);
  if (status !== undefined) return BUSY_STATUS.test(status) ? [] : ["settle"];
  return restores(tree, write) ? ["restore"] : [];
}

/** Whether a value is put in its place for the time of some work, as against being cached or kept as data. */
function isOccupant(tree: Tree, write: Write, value: Node, words: string[]): boolean {
  const { node, target } = write;
  const isData =
    isOneOf(value, "Literal", "BinaryExpression", "ArrayExpression", "ObjectExpression") ||
    originOf(tree, value).type === "AwaitExpression";
  if (isData || isNullish(value) || isFunction(value)) return false;
  if (isSocketTimeout(write) || words.some((word) => IN_PROGRESS.test(word))) return true;
  const isByKey = target.type === "MemberExpression" && target.computed;
  return node.type === "AssignmentExpression" && node.operator === "=" && !isByKey && !words.includes("controller");
}

/** What a write sets up, and the ways to undo that beside putting the old value back. */
function roleOf(tree: Tree, write: Write, value: Node): [SetUp["kind"], ...ways: string[]] {
  const words = wordsOfPlace(write);
  if (words.some((word) => OUTLASTS_FAILURE.has(word))) return ["saved"];
  if (isLiteral(value, true)) return ["flag", "lower"];
  if (isLiteral(value, false) && words.some((word) => AVAILABLE_WORDS.has(word))) return ["flag", "raise"];
  // In a field, most such words are the states of a machine, which has its own way out of each.
  const showsProgress = write.node.type === "CallExpression" ? BUSY_STATUS : SHOWN_STATUS;
  if (showsProgress.test(staticString(value) ?? "")) return ["flag", "settle", "empty"];
  return isOccupant(tree, write, value, words) ? ["occupant", "empty"] : ["saved"];
}

/** The keys under which every write to the place of a set-up is listed. */
export const writeKeysOf = ({ keys }: SetUp): string[] =>
  keys.filter((key) => key.startsWith("restore ")).map((key) => key.replace("restore", "write"));

export function rewrittenState(tree: Tree): Halves {
  const places = groupBy(writesIn(tree), ({ target, field }) => field ?? lastName(target) ?? "");
  const writes = [...places.values()]
    .filter((same) => same.length > 1)
    .flat()
    .map((write) => ({ ...write, place: `${keyOf(tree, write.target)} ${write.field ?? ""}` }));
  const releases = writes.flatMap((write) =>
    [...waysUndoneBy(tree, write), "write"].map((way) => ({ node: write.node, key: `${way} ${write.place}` })),
  );
  const undone = new Set(releases.map(({ key }) => key));
  const setUps = writes.flatMap((write): SetUp[] => {
    const { node, target: subject, value, place } = write;
    if (!value || restores(tree, write)) return [];
    const [role, ...ways] = roleOf(tree, write, value);
    // A value that is never emptied, only put back, was saved.
    const kind = role === "occupant" && !undone.has(`empty ${place}`) ? "saved" : role;
    return [{ node, kind, subject, keys: [...ways, "restore"].map((way) => `${way} ${place}`) }];
  });
  return { setUps, releases };
}

export function counters(tree: Tree): Halves {
  const found: Halves = { setUps: [], releases: [] };
  const changes = [...tree.unordered("AssignmentExpression"), ...tree.unordered("UpdateExpression")];
  const downs = changes.filter(({ operator }) => operator === "--" || operator === "-=");
  const ups = downs.length > 0 ? changes.filter(({ operator }) => operator === "++" || operator === "+=") : [];
  for (const node of [...ups, ...downs]) {
    const subject = unwrap(node.type === "UpdateExpression" ? node.argument : node.left);
    const amount = node.type === "UpdateExpression" || isLiteral(node.right, 1) ? "" : keyOf(tree, node.right);
    const key = `count ${keyOf(tree, subject)} ${amount}`;
    if (node.operator === "++" || node.operator === "+=")
      found.setUps.push({ node, kind: "counter", subject, keys: [key] });
    else found.releases.push({ node, key });
  }
  return found;
}
