// Makes an idle handler log its error, which changes nothing else that the code does.
import { isLogger, LOG_LEVELS_OF_FAILURE } from "../../catalog/loggers.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, indentUnitOf, newlineOf } from "../../edits/layout.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { bindingOf, lookUp } from "../../symbols/scopes.js";
import { isTypeScript } from "../../syntax/dialects.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { endOf, methodName, receiverOf, startOf } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** A call such as `logger.error(error)`, which shows that the logger takes whatever is caught. */
function logsCaughtValue(tree: Tree, call: Call): boolean {
  const [argument, another] = call.arguments;
  if (argument?.type !== "Identifier" || another || !LOG_LEVELS_OF_FAILURE.has(methodName(call) ?? "")) return false;
  const caught = bindingOf(tree, argument);
  return (
    caught?.kind === "catch" &&
    !caught.id.typeAnnotation &&
    call.parent.parent?.parent === caught.scope &&
    isLogger(pathOf(call.callee))
  );
}

const loggersIn = memoized((tree: Tree) => tree.all("CallExpression").filter((call) => logsCaughtValue(tree, call)));

/** TypeScript knows `console` only from the types of a host, which a file shows by using it. */
const hasConsole = (tree: Tree): boolean => !isTypeScript(tree) || /^\s*console\.\w+\(/m.test(tree.text);

/** The file's own way to log an error, where that is in scope at the handler. */
function loggerAt(tree: Tree, place: Node): string | undefined {
  const own = loggersIn(tree).find((call) => {
    const logger = receiverOf(call);
    const binding = logger && bindingOf(tree, logger);
    return binding?.kind === "import" && lookUp(tree, binding.name, place) === binding;
  });
  if (own) return tree.textOf(own.callee);
  return hasConsole(tree) && !lookUp(tree, "console", place) ? "console.error" : undefined;
}

function withStatementFirst(tree: Tree, body: Node, statement: string): string {
  const line = newlineOf(tree) + indentOf(tree, body);
  const inner = line + indentUnitOf(tree);
  const rest = body.type === "BlockStatement" ? tree.textOf(body).slice(1, -1).trim() : `return ${tree.textOf(body)};`;
  return `{${inner}${statement}${rest && inner + rest}${line}}`;
}

export function logEdit(tree: Tree, handler: Handler): { edit: Edit; logger: string } | undefined {
  const { node } = handler;
  const parameter = parameterOf(handler);
  const isPlainArrow = node.type === "ArrowFunctionExpression" && !node.async && !node.returnType;
  if ((node.type !== "CatchClause" && !isPlainArrow) || (parameter && parameter.type !== "Identifier"))
    return undefined;
  const logger = loggerAt(tree, node);
  if (!logger) return undefined;
  const name = parameter?.name ?? "error";
  const declared = parameter ? tree.textOf(parameter) : name;
  const head = node.type === "CatchClause" ? `catch (${declared})` : `(${declared}) =>`;
  const text = `${head} ${withStatementFirst(tree, node.body, `${logger}(${name});`)}`;
  return { edit: { range: [startOf(node), endOf(node)], text }, logger };
}
