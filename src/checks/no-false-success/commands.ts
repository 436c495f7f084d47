// The code after which a command ends.
import path from "node:path";
import { COMMAND_BUILDERS, PIPELINE_FOLDERS, PIPELINE_WORDS } from "../../catalog/complaints.js";
import { PAGE_IMPORT } from "../../catalog/purposes.js";
import { hostOf } from "../../evidence/host.js";
import { purposeOf } from "../../evidence/purpose.js";
import type { Analysis } from "../../failure/analysis.js";
import { functionAt } from "../../flow/handlers.js";
import { entriesOf, field, readConfig, stringsIn } from "../../symbols/config-files.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { memoized } from "../../syntax/memo.js";
import { nameNodeOf, wordsOf } from "../../syntax/names.js";
import {
  headOfChain,
  lastName,
  methodName,
  ownerOf,
  receiverOf,
  statementOf,
  statementsIn,
} from "../../syntax/nodes.js";
import type { Call, FunctionNode, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { settledUseOf } from "../../syntax/usage.js";

/** Whether nothing but a `finally` runs after a statement in its function or program. */
export function isFinal(statement: Node): boolean {
  const owner = ownerOf(statement);
  for (let node = headOfChain(statement); node.parent && node !== owner; node = headOfChain(node.parent)) {
    const { parent } = node;
    const siblings = statementsIn(parent);
    if (siblings && siblings.at(-1) !== node) return false;
    const goesOn = parent.type !== "IfStatement" && parent.type !== "TryStatement" && parent.type !== "CatchClause";
    if (!siblings && goesOn && parent !== owner) return false;
  }
  return true;
}

/** Whether a call is the last thing that a program which is run as a command does. */
export function isLastOfCommand(analysis: Analysis, call: Call): boolean {
  const { tree } = analysis;
  const statement = ownerOf(call).type === "Program" ? statementOf(call) : undefined;
  if (statement?.type !== "ExpressionStatement" || !isFinal(statement)) return false;
  // A page has no exit code, in whatever folder it lies.
  if (tree.unordered("ImportDeclaration").some(({ source }) => PAGE_IMPORT.test(source.value))) return false;
  // A module of the product that only sometimes runs itself does so as a demonstration.
  const isRun = statement.parent === tree.program || purposeOf(analysis) === "script";
  return tree.text.startsWith("#!") || (isRun && hostOf(analysis) === "command");
}

/** Whether something other than a person runs the file, and so reads its exit code. With no manifest, nothing rules that out. */
export const isRunByOthers = memoized((analysis: Analysis): boolean => {
  const { path: file, text } = analysis.tree;
  const manifests = manifestsOf(file);
  const isInstalled = manifests[0]?.hasCommand && purposeOf(analysis) === "product" && text.startsWith("#!");
  if (!manifests[0] || isInstalled) return true;
  return manifests.some(({ folder }) => {
    const parts = path.relative(folder, file).split(path.sep);
    // A command may name the built file, or leave out the extension.
    const name = parts
      .slice(-2)
      .join("/")
      .replace(/\.\w+$/, "");
    const isStep = entriesOf(field(readConfig(path.join(folder, "package.json")), "scripts")).some(([key, value]) => {
      const [command = ""] = stringsIn(value);
      return (
        command.includes(name) && (command.includes("&&") || wordsOf(key).some((word) => PIPELINE_WORDS.has(word)))
      );
    });
    return isStep || parts.some((part) => PIPELINE_FOLDERS.has(part));
  });
});

function actionOf(tree: Tree, call: Call): FunctionNode | undefined {
  if (methodName(call) !== "action" || !call.arguments[0]) return undefined;
  for (
    let link = receiverOf(call);
    link?.type === "CallExpression" || link?.type === "NewExpression";
    link = receiverOf(link)
  )
    if (COMMAND_BUILDERS.has(lastName(link.callee) ?? "")) return functionAt(tree, call.arguments[0]);
  return undefined;
}

/** The function that the program's last statement runs, if nothing else does, and nothing looks at its result. */
function mainOf(analysis: Analysis, call: Call): FunctionNode | undefined {
  const { tree } = analysis;
  const { kind, parent } = settledUseOf(call);
  const isForItsEffect = kind === "dropped" || kind === "voided" || (kind === "read" && lastName(parent) === "catch");
  const fn = isForItsEffect && isLastOfCommand(analysis, call) ? functionAt(tree, call.callee) : undefined;
  const binding = fn && bindingOf(tree, nameNodeOf(fn));
  return binding && referencesTo(tree, binding).reads.length > 1 ? undefined : fn;
}

/** The functions whose normal end is that of a command. */
export const commandsIn: (analysis: Analysis) => ReadonlySet<Node> = memoized(
  (analysis: Analysis): ReadonlySet<Node> => {
    const { tree } = analysis;
    return new Set([
      ...tree.unordered("CallExpression").flatMap((call) => actionOf(tree, call) ?? []),
      ...tree.own(tree.program, "CallExpression").flatMap((call) => mainOf(analysis, call) ?? []),
    ]);
  },
);
