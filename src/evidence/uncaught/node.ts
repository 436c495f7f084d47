// Whether code is known to run in Node, where an unhandled failure ends the process.
import { isBuiltin } from "node:module";
import path from "node:path";
import { ENTRY_FIELDS, NODE_GLOBAL, NODE_PACKAGE } from "../../catalog/purposes.js";
import type { Analysis } from "../../failure/analysis.js";
import { field, readConfig } from "../../symbols/config-files.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { importsAny } from "../../syntax/imports.js";
import { memoized } from "../../syntax/memo.js";
import { dropsForStrangers } from "../application.js";
import { hostOf } from "../host.js";

/** A library shows it by what it uses or asks for. Code that offers no entry to others is taken to. */
function showsNode({ tree }: Analysis): boolean {
  const [own] = manifestsOf(tree.path);
  if (!own || NODE_GLOBAL.test(tree.text) || importsAny(tree, isBuiltin)) return true;
  if ([...own.dependencies.keys()].some((name) => NODE_PACKAGE.test(name))) return true;
  const json = readConfig(path.join(own.folder, "package.json"));
  const isImported = ENTRY_FIELDS.some((name) => field(json, name) !== undefined);
  return !isImported || field(field(json, "engines"), "node") !== undefined;
}

/** Whether the code may as well run in a host that lives on, as a plug-in, a private package or a portable library may. */
export const hasUnseenHost = memoized(
  (analysis: Analysis): boolean =>
    hostOf(analysis) === "unknown" && !(dropsForStrangers(analysis) && showsNode(analysis)),
);
