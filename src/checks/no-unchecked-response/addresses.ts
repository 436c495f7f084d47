// What the address and the options of a request say of its answer.
import path from "node:path";
import { ADDRESS_WORDS, OWN_ASSET, REPORTING_FILES, REPORTING_WORDS, SENDS_CREDENTIALS } from "../../catalog/fetch.js";
import { WRITING_HTTP_METHODS } from "../../catalog/work-names.js";
import { httpMethodOf } from "../../failure/probes.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { declaredName, wordsOf } from "../../syntax/names.js";
import { lastName, ownerOf, staticString, unwrapAwait } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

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

/** A page fetches the `data:` URL that a camera or a canvas gave it, to make a blob of that. */
export function mayBeLocal(tree: Tree, request: Call): boolean {
  const address = addressOf(tree, request);
  const name = lastName(address.type === "CallExpression" ? address.callee : address);
  if (!name || request.arguments.length > 1) return false;
  return !wordsOf(`${name} ${lastName(request.arguments[0] as Node) ?? ""}`).some((word) => ADDRESS_WORDS.has(word));
}

/** A write and a request with credentials are refused in ordinary use, and in JSON. */
export function canBeRefused(tree: Tree, request: Call): boolean {
  const options = request.arguments[1] && originOf(tree, request.arguments[1]);
  return isWrite(tree, request) || (!!options && SENDS_CREDENTIALS.test(tree.textOf(options)));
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
