// A call that another call undoes: `lock` and `unlock`, `on` and `off`, a file written and removed, BEGIN and COMMIT.
import { isLogger } from "../../catalog/loggers.js";
import { HARMLESS_METHODS, REMOVES_FILE, STOPWATCH, VERB_PAIRS } from "../../catalog/resources.js";
import { pathOf } from "../../syntax/names.js";
import { isLiteral, lastName, receiverOf, staticString, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";
import { keyOf } from "./keys.js";
import { verbOf } from "./marks.js";
import type { SetUp, Verb } from "./marks.js";

const UNDO_VERBS = new Set([...VERB_PAIRS.values()].flatMap(({ undo }) => [...undo]));
/** These make the file at their first argument. */
const WRITES_FILE = /^(?:write|output|mkdir|mkdirp|ensure)$/;
/** These make the file at their last. */
const WRITES_TO_FILE = /^(?:copy|cp|symlink|download|extract|clone|save)$/;
const SHOWS_PROGRESS = /load|spin|progress|busy|wait|overlay|mask/i;

function fileMadeBy(call: Call, verb: string): Node | undefined {
  if (WRITES_FILE.test(verb)) return call.arguments[0];
  return WRITES_TO_FILE.test(verb) && call.arguments.length > 1
    ? call.arguments.findLast(({ type }) => type !== "ObjectExpression")
    : undefined;
}

function sqlVerbOf(call: Call): string | undefined {
  const verb = /^\s*(begin|start transaction|commit|rollback)\b(?! to\b)/i.exec(
    staticString(call.arguments[0]) ?? "",
  )?.[1];
  // `sql.startsWith("BEGIN")` and `log("begin")` run nothing.
  const onlyMentions = !verb || HARMLESS_METHODS.has(lastName(call.callee) ?? "") || isLogger(pathOf(call.callee));
  return onlyMentions ? undefined : verb.toLowerCase();
}

/** A command by name, such as `send("Profiler.enable")`: its verb, and the rest of it. */
function commandOf(call: Call): { verb: string; topic: string } | undefined {
  const [, topic, verb] =
    /^([\w.:/-]+[.:/])(enable|disable|start|stop|lock|unlock)$/.exec(staticString(call.arguments[0]) ?? "") ?? [];
  return topic && verb && /^(?:send|call|request|invoke|exec|execute)$/.test(lastName(call.callee) ?? "")
    ? { verb, topic }
    : undefined;
}

/** The verb that a call stands for, and the words that must agree between it and its opposite. */
function actionOf(call: Call): Verb {
  const command = commandOf(call);
  return command ? { verb: command.verb, rest: command.topic } : verbOf(lastName(call.callee) ?? "");
}

/** What two calls must share: the receiver, and the arguments that say which entry is meant. */
function targetKey(tree: Tree, call: Call, identifying: number): string {
  const receiver = receiverOf(call);
  return [receiver, ...call.arguments.slice(0, identifying)].map((part) => (part ? keyOf(tree, part) : "")).join(" ");
}

function identifyingArguments(verb: string): number {
  if (verb === "on" || verb === "off") return 2;
  return /^(?:add|append|set|del|delete|remove|(?:un|de)?register|(?:un)?subscribe)$/.test(verb) ? 1 : 0;
}

export function callsUndoneBy(tree: Tree, call: Call): string[] {
  const { verb, rest } = actionOf(call);
  const [first] = call.arguments;
  const keys: string[] = [];
  if (UNDO_VERBS.has(verb) && (verb !== "splice" || isLiteral(call.arguments[1], 1)))
    keys.push(`${verb} ${rest} ${targetKey(tree, call, identifyingArguments(verb))}`);
  if (first && rest === "" && (REMOVES_FILE.has(verb) || /^fs\w*\.remove/.test(pathOf(call.callee) ?? "")))
    keys.push(`file ${keyOf(tree, first)}`);
  // `element.remove()` undoes `appendChild(element)` on any parent.
  const removed = verb === "remove" && rest === "" && !first ? receiverOf(call) : undefined;
  if (removed) keys.push(`leave ${keyOf(tree, removed)}`);
  if (/^(?:commit|rollback)$/.test(sqlVerbOf(call) ?? "")) keys.push(`sql ${targetKey(tree, call, 0)}`);
  return keys;
}

export function setUpByCall(tree: Tree, call: Call): SetUp | undefined {
  const { verb, rest } = actionOf(call);
  const subject: Node = receiverOf(call) ?? unwrap(call.callee);
  const path = fileMadeBy(call, verb);
  if (path) return { node: call, kind: "file", subject: path, keys: [`file ${keyOf(tree, path)}`] };
  if (/^(?:begin|start transaction)$/.test(sqlVerbOf(call) ?? ""))
    return { node: call, kind: "resource", subject, keys: [`sql ${targetKey(tree, call, 0)}`] };

  const pair = VERB_PAIRS.get(verb);
  // A call whose answer is kept gives a handle, and one whose answer is tested may not have set anything up.
  const use = pair && settledUseOf(call);
  if (!pair || !use || !/^(?:dropped|voided|read)$/.test(use.kind) || STOPWATCH.test(pathOf(call.callee) ?? ""))
    return undefined;
  // A dialog is meant to stay on the screen when its work fails.
  if ((verb === "open" && !use.awaited) || (verb === "show" && !SHOWS_PROGRESS.test(pathOf(call.callee) ?? "")))
    return undefined;
  const target = targetKey(tree, call, identifyingArguments(verb));
  // `beginTransaction` is also ended by a plain `commit`.
  const rests = rest === "transaction" ? [rest, ""] : [rest];
  const keys = [...pair.undo].flatMap((undo) => rests.map((words) => `${undo} ${words} ${target}`));
  if (verb === "append" && call.arguments[0]) keys.push(`leave ${keyOf(tree, call.arguments[0])}`);
  return { node: call, kind: rest === "transaction" ? "resource" : pair.kind, subject, keys };
}
