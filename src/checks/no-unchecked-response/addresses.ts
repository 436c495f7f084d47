// What the address and the options of a request say of its answer.
import path from "node:path";
import {
  OPTIONS_FOR_SERVER,
  OWN_ASSET,
  REPORTING_FILES,
  REPORTING_WORDS,
  SERVED_ADDRESS,
  SERVED_WORDS,
} from "../../catalog/fetch.js";
import { WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import { httpMethodOf } from "../../failure/probes.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, wordsOf } from "../../syntax/names.js";
import { keyName, lastName, ownerOf, staticString, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const MAX_ADDRESS_DEPTH = 6;

const addressOf = (tree: Tree, request: Call): Node => originOf(tree, request.arguments[0] as Node, unwrapAwait);

export const isWrite = (tree: Tree, request: Call): boolean =>
  WRITING_HTTP_METHODS.has(httpMethodOf(tree, request)?.toLowerCase() ?? "");

/** A file that is shipped with the program is there whenever the program is. */
export function isForOwnAsset(tree: Tree, request: Call): boolean {
  const origin = addressOf(tree, request);
  const binding = bindingOf(tree, origin);
  const declaration = binding?.declarations[0];
  const list = binding?.scope.type === "ForOfStatement" ? originOf(tree, binding.scope.right) : undefined;
  const imported = declaration?.type === "ImportDefaultSpecifier" ? declaration.parent.source : undefined;
  const address = imported ?? (origin.type === "NewExpression" ? origin.arguments[0] : origin);
  const addresses = list?.type === "ArrayExpression" ? list.elements : [address];
  return addresses.every((each) => OWN_ASSET.test(staticString(each)?.split("?")[0] ?? ""));
}

/** A general wrapper, whose callers can read an error in the body. */
export const takesAnyAddress = (tree: Tree, request: Call): boolean =>
  bindingOf(tree, addressOf(tree, request))?.kind === "parameter";

function leadsToServer(tree: Tree, address: Node, depth = 0): boolean {
  const node = originOf(tree, address, unwrapAwait);
  const leads = (part: Node | undefined): boolean =>
    !!part && depth < MAX_ADDRESS_DEPTH && leadsToServer(tree, part, depth + 1);
  if (node.type === "Literal") return SERVED_ADDRESS.test(String(node.value));
  if (node.type === "TemplateLiteral")
    return node.quasis.some(({ value }) => SERVED_ADDRESS.test(value.raw)) || leads(node.expressions[0]);
  if (node.type === "BinaryExpression") return leads(node.left) || leads(node.right);
  if (node.type === "NewExpression") return leads(node.arguments[0]);
  const named = node.type === "CallExpression" ? node.callee : node.type === "MemberExpression" ? node : undefined;
  return !!named && wordsOf(lastName(named) ?? "").some((word) => SERVED_WORDS.has(word));
}

/** Whether a server is seen to answer. `fetch` is also the usual way to turn a `data:` or `blob:` URL into bytes. */
export function asksServer(tree: Tree, request: Call): boolean {
  const options = request.arguments[1] && originOf(tree, request.arguments[1]);
  const given = options?.type === "ObjectExpression" ? options.properties : [];
  return (
    given.some((option) => option.type === "Property" && OPTIONS_FOR_SERVER.has(keyName(option) ?? "")) ||
    leadsToServer(tree, request.arguments[0] as Node)
  );
}

/** Whether the request only tells a server of something, so that nothing depends on it. */
export function onlyReports(tree: Tree, request: Call): boolean {
  const said = `${declaredName(ownerOf(request)) ?? ""} ${tree.textOf(request.arguments[0] as Node)}`;
  const root = manifestsOf(tree.path).at(-1)?.folder ?? path.dirname(tree.path);
  return (
    wordsOf(said).some((word) => REPORTING_WORDS.has(word)) ||
    (httpMethodOf(tree, request) === "POST" &&
      wordsOf(path.relative(root, tree.path)).some((word) => REPORTING_FILES.has(word)))
  );
}
