// A call that another call undoes: `lock` and `unlock`, `on` and `off`, a file written and removed, BEGIN and COMMIT.
import { SHOWS_PROGRESS } from "../../../catalog/lifetimes.js";
import { isLogger } from "../../../catalog/loggers.js";
import {
  FS_REMOVE,
  HARMLESS_METHODS,
  PAIRED_COMMAND,
  REMOVES_FILE,
  SENDS_COMMAND,
  SQL_BEGINS,
  SQL_ENDS,
  VERB_PAIRS,
  WRITES_FILE,
  WRITES_TO_FILE,
} from "../../../catalog/resources.js";
import type { Analysis } from "../../../failure/analysis.js";
import { findConfigured } from "../../../failure/configured.js";
import { functionAt } from "../../../flow/handlers.js";
import { keyOf } from "../../../symbols/keys.js";
import { bindingOf } from "../../../symbols/scopes.js";
import { firstFrom, groupBy } from "../../../syntax/collections.js";
import { pathOf } from "../../../syntax/names.js";
import {
  endOf,
  isFunction,
  isLiteral,
  isNullish,
  isOneOf,
  lastName,
  receiverOf,
  startOf,
  statementOf,
  statementsIn,
  staticString,
  unwrap,
} from "../../../syntax/nodes.js";
import type { Call, Node } from "../../../syntax/nodes.js";
import { saysUnequal } from "../../../syntax/operators.js";
import type { Tree } from "../../../syntax/tree.js";
import { settledUseOf, targetOf, useOf } from "../../../syntax/usage.js";
import { verbOf } from "./set-up.js";
import type { Halves, SetUp, Verb } from "./set-up.js";

const UNDO_VERBS = new Set([...VERB_PAIRS.values()].flatMap(({ undo }) => [...undo]));

/** `this.running = this.running.filter((job) => job.id !== id)`. */
function takesEntryOut(filter: Call): boolean {
  const [test] = filter.arguments;
  const target = targetOf(useOf(filter));
  const isExclusion =
    isFunction(test) &&
    test.body.type === "BinaryExpression" &&
    saysUnequal(test.body.operator) &&
    !!pathOf(test.body.right) &&
    !isNullish(test.body.right);
  return isExclusion && target?.type === "MemberExpression" && pathOf(target) === pathOf(receiverOf(filter) ?? filter);
}

/** The verb that a call stands for, and the words that must agree between it and its opposite. */
function actionOf(call: Call): Verb {
  const name = lastName(call.callee) ?? "";
  const text = staticString(call.arguments[0]);
  if (!text) return name === "filter" && takesEntryOut(call) ? { verb: "pop", rest: "" } : verbOf(call);
  // `sql.startsWith("BEGIN")` and `log("begin")` run nothing.
  const isSql =
    (SQL_BEGINS.test(text) || SQL_ENDS.test(text)) && !HARMLESS_METHODS.has(name) && !isLogger(pathOf(call.callee));
  if (isSql) return { verb: SQL_BEGINS.test(text) ? "begin" : "commit", rest: "transaction" };
  const [, rest, verb] = (SENDS_COMMAND.has(name) && PAIRED_COMMAND.exec(text)) || [];
  return rest && verb ? { verb, rest } : verbOf(call);
}

const receiverKey = (tree: Tree, call: Call): string => {
  const receiver = receiverOf(call);
  return receiver ? keyOf(tree, receiver) : "";
};

/** The keys of the arguments that can say which thing is meant, as options and callbacks do not. */
function argumentKeys(tree: Tree, call: Call): string[] {
  const isOption = (node: Node, index: number): boolean =>
    isLiteral(node, true) ||
    isLiteral(node, false) ||
    (index > 0 && node.type === "ObjectExpression") ||
    (index === 0 && isOneOf(node, "ArrowFunctionExpression", "FunctionExpression"));
  return call.arguments.filter((node, index) => !isOption(node, index)).map((node) => keyOf(tree, node));
}

function keysUndoneBy(tree: Tree, call: Call, { verb, rest }: Verb): string[] {
  const [first, second] = call.arguments;
  const keys: string[] = [];
  if (UNDO_VERBS.has(verb) && (verb !== "splice" || isLiteral(second, 1))) {
    const key = `${verb} ${rest} ${receiverKey(tree, call)}`;
    keys.push(key, `${key}(${argumentKeys(tree, call).join()})`);
  }
  if (
    first &&
    rest === "" &&
    (REMOVES_FILE.has(verb) || (verb === "remove" && FS_REMOVE.test(pathOf(call.callee) ?? "")))
  )
    keys.push(`file ${keyOf(tree, first)}`);
  // `element.remove()` undoes `appendChild(element)` on any parent.
  if (verb === "remove" && rest === "" && !first) keys.push(`leave ${receiverKey(tree, call)}`);
  return keys;
}

function fileMadeBy(tree: Tree, call: Call, verb: string): SetUp | undefined {
  const isCopy = WRITES_TO_FILE.has(verb) && call.arguments.length > 1;
  const destination = isCopy ? call.arguments.findLast(({ type }) => type !== "ObjectExpression") : undefined;
  const path = WRITES_FILE.has(verb) ? call.arguments[0] : destination;
  return path && { node: call, kind: "file", subject: path, keys: [`file ${keyOf(tree, path)}`] };
}

const listensWith = (tree: Tree, { arguments: [first] }: Call): boolean =>
  !!first && !isFunction(first) && !!functionAt(tree, first);

function setUpBy(tree: Tree, call: Call, { verb, rest }: Verb, undoVerbs: ReadonlySet<string>): SetUp | undefined {
  const pair = VERB_PAIRS.get(verb);
  const undos = pair ? [...pair.undo].filter((undo) => undoVerbs.has(undo)) : [];
  if (!pair || undos.length === 0) return undefined;
  // A call whose answer is kept gives a handle, and one whose answer is tested may not have set anything up.
  const { kind, awaited } = settledUseOf(call);
  if (kind !== "dropped" && kind !== "voided" && kind !== "read") return undefined;
  // A dialog is meant to stay on the screen when its work fails.
  if ((verb === "open" && !awaited) || (verb === "show" && !SHOWS_PROGRESS.test(pathOf(call.callee) ?? "")))
    return undefined;
  const given = pair.isByArguments ? argumentKeys(tree, call) : [];
  const lists = given.map((_, index) => `(${given.slice(0, index + 1).join()})`);
  if (pair.kind !== "entry" || given.length === 0) lists.push(given.length > 0 ? "()" : "");
  // `beginTransaction` is also ended by a plain `commit`.
  const isTransaction = rest === "transaction" || (verb === "begin" && awaited && rest === "");
  const receiver = receiverKey(tree, call);
  const keys = undos.flatMap((undo) =>
    (rest === "transaction" ? [rest, ""] : [rest]).flatMap((words) =>
      lists.map((list) => `${undo} ${words} ${receiver}${list}`),
    ),
  );
  if (verb === "append" && given[0]) keys.push(`leave ${given[0]}`);
  // To connect a function to a signal only adds a listener.
  const isListener = verb === "connect" && !awaited && listensWith(tree, call);
  return {
    node: call,
    kind: isTransaction ? "resource" : isListener ? "entry" : pair.kind,
    subject: receiverOf(call) ?? unwrap(call.callee),
    keys,
  };
}

function followsAtOnce(first: Node, second: Node): boolean {
  const [before, after] = [statementOf(first), statementOf(second)];
  const siblings = before?.parent && before.parent === after?.parent ? statementsIn(before.parent) : undefined;
  return !!siblings && siblings[firstFrom(siblings, endOf(first), startOf)] === after;
}

export function pairedCalls(tree: Tree): Halves {
  const calls = tree.all("CallExpression").map((node) => ({ node, action: actionOf(node) }));
  const releases = calls.flatMap(({ node, action }) =>
    keysUndoneBy(tree, node, action).map((key) => ({
      node: lastName(node.callee) === "filter" ? useOf(node).parent : node,
      key,
    })),
  );
  const verbs = new Set(releases.map(({ key }) => key.slice(0, key.indexOf(" "))));
  const setUps = calls.flatMap(
    ({ node, action }) =>
      (verbs.has("file") ? fileMadeBy(tree, node, action.verb) : undefined) ?? setUpBy(tree, node, action, verbs) ?? [],
  );
  // To remove a folder and make it again only empties it.
  const made = groupBy(setUps, ({ kind, keys }) => (kind === "file" ? keys[0] : undefined));
  const isRemade = ({ node, key }: Halves["releases"][number]): boolean =>
    !!made.get(key)?.some((setUp) => followsAtOnce(node, setUp.node));
  return { setUps, releases: releases.filter((release) => !isRemade(release)) };
}

const configuredKey = (name: string, subject: string): string => `configured ${name.split(".").at(-1)} ${subject}`;

/** The pairs that `settings.fallible.resources` names. */
export function configuredPairs(analysis: Analysis): Halves {
  const { tree, settings } = analysis;
  const calls = settings.resources.length > 0 ? tree.all("CallExpression") : [];
  const releaseNames = new Set(
    settings.resources.flatMap(({ release }) => release.map((name) => name.split(".").at(-1))),
  );
  const setUps = calls.flatMap((node): SetUp[] => {
    const resource = settings.resources.find(({ acquire }) => findConfigured(analysis, node.callee, [acquire]));
    const target = resource && targetOf(settledUseOf(node));
    const handle = bindingOf(tree, target);
    if (!resource || handle?.kind === "using" || (target && !handle)) return [];
    const key = target ? keyOf(tree, target) : receiverKey(tree, node);
    const keys = [...resource.release.map((name) => configuredKey(name, key)), ...(handle ? [`call ${key}`] : [])];
    const subject = target ?? receiverOf(node) ?? unwrap(node.callee);
    return [{ node, kind: "resource", subject, handle, keys }];
  });
  const releases = calls.flatMap((node) => {
    const name = lastName(node.callee) ?? "";
    const subjects = releaseNames.has(name) ? [receiverOf(node), node.arguments[0], undefined] : [];
    return subjects.map((subject) => ({ node, key: configuredKey(name, subject ? keyOf(tree, subject) : "") }));
  });
  return { setUps, releases };
}
