// Whether an application has chosen to outlive its unhandled rejections, by a listener in another file.
import fs from "node:fs";
import path from "node:path";
import { ENDS_PROCESS, NAMED_FOR_ERRORS, SOURCE_FILE } from "../../catalog/callbacks.js";
import { functionAt } from "../../flow/handlers.js";
import { foldersAbove, remembered, restsOn, textOf } from "../../symbols/config-files.js";
import { manifestsOf } from "../../symbols/manifests.js";
import { parse } from "../../symbols/parse.js";
import { unlessUnreadable } from "../../symbols/stamps.js";
import { pathOf } from "../../syntax/names.js";
import { statementsIn, staticString } from "../../syntax/nodes.js";
import type { Call } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const EVENT = "unhandledRejection";
/** A folder with more entries than this holds many things of one kind, and not a program's start. */
const MAX_ENTRIES = 60;

function entriesIn(folder: string): fs.Dirent[] {
  const entries = restsOn(folder) ? unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) : [];
  return entries && entries.length <= MAX_ENTRIES ? entries : [];
}

const filesIn = (folder: string): string[] =>
  entriesIn(folder).flatMap(({ name }) => (SOURCE_FILE.test(name) ? path.join(folder, name) : []));

function keepsProcessAlive(tree: Tree, { callee, arguments: [event, listener] }: Call): boolean {
  if (!listener || staticString(event) !== EVENT || !pathOf(callee)?.startsWith("process.")) return false;
  const code = functionAt(tree, listener)?.body ?? listener;
  const steps = statementsIn(code) ?? [code];
  return !steps.some((step) => step.type !== "IfStatement" && ENDS_PROCESS.test(tree.textOf(step)));
}

function listensIn(file: string): boolean {
  const text = textOf(file);
  const tree = text?.includes(EVENT) ? parse(file, text) : undefined;
  return !!tree?.unordered("CallExpression").some((call) => keepsProcessAlive(tree, call));
}

const listensAt = (folder: string): boolean =>
  remembered(`last resort ${folder}`, () => {
    const below = entriesIn(folder)
      .flatMap((entry) => (entry.isDirectory() ? filesIn(path.join(folder, entry.name)) : []))
      .filter((file) => NAMED_FOR_ERRORS.test(path.basename(file)));
    return [...filesIn(folder), ...below].some(listensIn);
  });

/** A program starts in the folders above its other files, so those are searched, and one level down the files named for errors. */
export function outlivesRejections(file: string): boolean {
  const root = manifestsOf(file)[0]?.folder;
  return root !== undefined && foldersAbove(file).some((folder) => folder.startsWith(root) && listensAt(folder));
}
