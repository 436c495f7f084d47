// Lets an exit pass through a handler.
import { THROWN_RESPONSE } from "../../catalog/exits.js";
import type { Exit } from "../../catalog/exits.js";
import { insertion } from "../../edits/edit.js";
import type { Edit } from "../../edits/edit.js";
import { indentOf, newlineOf } from "../../edits/layout.js";
import { parameterOf } from "../../flow/handlers.js";
import type { Handler } from "../../flow/handlers.js";
import { majorVersionOf } from "../../symbols/manifests.js";
import { lookUp } from "../../symbols/scopes.js";
import { endOf, startOf, statementsIn } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Adds the framework's own helper to the file's import from it, if the installed version has that helper. */
function importOfHelper(tree: Tree, { from, passedBy }: Exit, at: Node): Edit[] | undefined {
  const declaration = tree
    .all("ImportDeclaration")
    .find(({ source, importKind }) => from.has(source.value) && importKind !== "type");
  const last = declaration?.specifiers.at(-1);
  if (!passedBy || !declaration || last?.type !== "ImportSpecifier") return undefined;
  const taken = lookUp(tree, passedBy.name, at);
  if (taken) return taken.declarations[0]?.parent === declaration ? [] : undefined;
  const dependency = /^(?:@[^/]+\/)?[^/]+/.exec(declaration.source.value)?.[0] ?? "";
  const hasHelper = (majorVersionOf(tree.path, dependency) ?? 0) >= passedBy.since;
  return hasHelper ? [insertion(endOf(last), `, ${passedBy.name}`)] : undefined;
}

export function passOnEdits(tree: Tree, handler: Handler, exit: Exit): Edit[] | undefined {
  const error = parameterOf(handler);
  const [first] = (handler.code === handler.node && statementsIn(handler.code.body)) || [];
  if (error?.type !== "Identifier" || !first) return undefined;
  const imports = exit === THROWN_RESPONSE ? [] : importOfHelper(tree, exit, first);
  if (!imports) return undefined;
  const { passedBy } = exit;
  const test = passedBy ? `${passedBy.name}(${error.name})` : `${error.name} instanceof Response`;
  const statement = passedBy?.rethrows ? `${test};` : `if (${test}) throw ${error.name};`;
  return [...imports, insertion(startOf(first), statement + newlineOf(tree) + indentOf(tree, first))];
}
