// Searches that rest on an agreement with other code, and that give no sign of being able to miss.
import { originOf } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import { pathOf } from "../../syntax/names.js";
import { invocationWith, lastName, rootOf, staticString, unwrap } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { useOf } from "../../syntax/usage.js";
import { allPassing, destinationsOf } from "../../failure/results/destinations.js";
import { looksUpOwnKey, readsKnownItem, searchesOwnList } from "../../evidence/proofs/invariants.js";
import type { Search } from "../../evidence/proofs/searches.js";

const CONVERTS = /^(?:Number|Boolean|(?:Number\.)?parse(?:Int|Float))$/;

/** A conversion or a record takes `null` without harm, and leaves the check to whoever uses the outcome. */
function toleratesAbsence(value: Node): boolean {
  const { parent } = useOf(value);
  if (parent.type === "Property" || parent.type === "JSXExpressionContainer") return true;
  const call = invocationWith(value);
  return !!call && CONVERTS.test(pathOf(call.callee) ?? "");
}

/** A server's own `X-` header is part of its API, whereas a client sends what it likes. */
function isVendorHeader(tree: Tree, { subject, sought }: Search): boolean {
  if (!/^x-/i.test(staticString(sought && originOf(tree, sought)) ?? "")) return false;
  const headers = originOf(tree, subject);
  if (headers.type !== "MemberExpression" || lastName(headers) !== "headers") return false;
  const holder = unwrap(headers.object);
  return bindingOf(tree, rootOf(holder))?.kind !== "parameter" && originOf(tree, holder).type === "AwaitExpression";
}

/** Whether a forced search is one that only the `lookups` option reports. `reader` is given for plain JavaScript. */
export function restsOnContract(tree: Tree, search: Search, at: Node, reader: Node | undefined): boolean {
  if (search.kind === "find") {
    if (searchesOwnList(tree, search.subject, search.sought)) return true;
    return reader ? readsKnownItem(tree, search.sought, reader) : looksUpOwnKey(tree, search.sought);
  }
  if (search.kind !== "key" || reader) return false;
  if (toleratesAbsence(at)) return true;
  return isVendorHeader(tree, search) && !!allPassing(destinationsOf({ tree }, at), ({ kind }) => kind !== "part");
}
