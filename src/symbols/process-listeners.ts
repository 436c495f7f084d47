// Whether a package keeps its process alive after a failure that nothing handled. No import leads to the file that does so.
import fs from "node:fs";
import path from "node:path";
import { LAST_RESORT_EVENTS } from "../catalog/callbacks.js";
import { ENDS_PROCESS_TEXT, LISTENS_TO_PROCESS, NO_START_UP_NAME } from "../catalog/start-up.js";
import { pathOf } from "../syntax/names.js";
import { staticString } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { remembered, restsOn } from "./config-files.js";
import { describe } from "./describe.js";
import { manifestsOf } from "./manifests.js";
import { overlay } from "./overlay.js";
import { fileAt, isImportable, treeOf } from "./source-files.js";
import { unlessUnreadable } from "./stamps.js";

/** Start-up code lies near the top of its package. */
const MAX_DEPTH = 3;

/** A quick look at a text. A change in such code can alter a finding in any file of its package. */
export const mayListenToProcess = (text: string): boolean =>
  [...LAST_RESORT_EVENTS].some((event) => text.includes(event));

function startUpFilesIn(folder: string, depth: number): string[] {
  const entries = unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  if (depth > 0 && entries.some(({ name }) => name === "package.json")) return [];
  const laidOver = [...overlay.keys()].filter((file) => path.dirname(file) === folder);
  const files = [...entries.filter((entry) => entry.isFile()).map(({ name }) => path.join(folder, name)), ...laidOver];
  const folders = entries.filter(
    (entry) => depth < MAX_DEPTH && entry.isDirectory() && !NO_START_UP_NAME.test(entry.name),
  );
  return [
    ...files.filter((file) => isImportable(file) && !NO_START_UP_NAME.test(path.basename(file))),
    ...folders.flatMap(({ name }) => startUpFilesIn(path.join(folder, name), depth + 1)),
  ];
}

function eventsSurvivedBy(tree: Tree): string[] {
  return tree.all("CallExpression").flatMap(({ callee, arguments: [name, listener] }) => {
    const event = LISTENS_TO_PROCESS.has(pathOf(callee) ?? "") ? staticString(name) : undefined;
    if (!listener || event === undefined || !LAST_RESORT_EVENTS.has(event)) return [];
    const value = describe(tree, listener);
    return value.kind === "function" && !ENDS_PROCESS_TEXT.test(tree.textOf(value.definition.node)) ? [event] : [];
  });
}

/** Of `unhandledRejection` and `uncaughtException`, those for which the file's package has a listener that lets the process go on. */
export function survivedEventsOf(file: string): ReadonlySet<string> {
  const folder = manifestsOf(file)[0]?.folder;
  return remembered(`survived ${folder}`, () => {
    const listening = (folder === undefined ? [] : startUpFilesIn(folder, 0))
      .map(fileAt)
      .filter(({ text = "" }) => mayListenToProcess(text));
    for (const { path: listener } of listening) restsOn(listener);
    const events = new Set(listening.flatMap((source) => treeOf(source) ?? []).flatMap(eventsSurvivedBy));
    // Node raises a rejection that nothing listens for as an exception.
    return events.has("uncaughtException") ? events.add("unhandledRejection") : events;
  });
}
