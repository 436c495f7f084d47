// Ends the path of failure.
import { insertion } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { endOf, isFunction, ownerOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Fault } from "./fault.js";

type Suggestion = Fault["suggestion"];

const semicolonAfter = (tree: Tree, statement: Node): string => (tree.textOf(statement).endsWith(";") ? ";" : "");

/** A statement on the line after another, or on its line where that holds the whole block. */
function lineAfter(tree: Tree, statement: Node, text: string): string {
  const sharesLine = tree.lineOf(statement.parent as Node) === tree.lineOf(statement);
  return sharesLine
    ? `${semicolonAfter(tree, statement) ? "" : ";"} ${text}`
    : newlineOf(tree) + indentOf(tree, statement) + text;
}

const returnsNothing = (tree: Tree, fn: FunctionNode): boolean =>
  tree.returnedBy(fn).every((value) => !value) &&
  (!fn.returnType || /^(?:void|Promise<void>)$/.test(tree.textOf(fn.returnType.typeAnnotation)));

/** A `return` after the last statement of a path of failure, where the wrong step is all that it skips. */
export function leaveAfter(tree: Tree, last: Node | undefined, branching: Node, wrong: Node): Suggestion {
  const fn = ownerOf(branching);
  if (last?.type !== "ExpressionStatement" || !isFunction(fn) || !returnsNothing(tree, fn)) return undefined;
  const [before, final] = statementsIn(fn.body)?.slice(-2) ?? [];
  if (before !== branching || final !== wrong.parent) return undefined;
  const leave = `return${semicolonAfter(tree, last)}`;
  if (last.parent.type === "BlockStatement") {
    if (last.parent.body.at(-1) !== last) return undefined;
    // A remark at the end of the line stays with its statement.
    const remark = /^[ \t]*\/\/.*/.exec(tree.text.slice(endOf(last), endOf(last.parent)))?.[0] ?? "";
    if (remark && tree.lineOf(last.parent) === tree.lineOf(last)) return undefined;
    return { remedy: "leave", edits: [insertion(endOf(last) + remark.length, lineAfter(tree, last, leave))] };
  }
  const closing = `${semicolonAfter(tree, last) ? "" : ";"} ${leave} }`;
  return { remedy: "leave", edits: [insertion(startOf(last), "{ "), insertion(endOf(last), closing)] };
}

export function exitWithOne(exit: Call): Suggestion {
  const [code] = exit.arguments;
  const range: [number, number] = code ? [startOf(code), endOf(code)] : [endOf(exit) - 1, endOf(exit) - 1];
  return { remedy: "exitOne", edits: [{ range, text: "1" }] };
}

/** TypeScript knows `process` only with Node's types, so the file must show that it has them. */
export function setExitCodeAfter(tree: Tree, complaint: Call): Suggestion {
  const statement = complaint.parent;
  const knowsProcess = !isTypeScript(tree) || /\bprocess\.\w|["']node:/.test(tree.text);
  if (!knowsProcess || statement.type !== "ExpressionStatement" || statement.parent.type !== "BlockStatement")
    return undefined;
  const text = lineAfter(tree, statement, `process.exitCode = 1${semicolonAfter(tree, statement)}`);
  return { remedy: "setExitCode", edits: [insertion(endOf(statement), text)] };
}
