// What the start-up code of a package does for all its files, such as outliving an unhandled failure. No import leads there.
import fs from "node:fs";
import path from "node:path";
import { LAST_RESORT_EVENTS } from "../catalog/callbacks.js";
import { isLogger } from "../catalog/loggers.js";
import { SERVER_PACKAGE } from "../catalog/purposes.js";
import { ENDS_PROCESS, LISTENS_TO_PROCESS, NO_START_UP_NAME, TESTS_DEPLOYMENT } from "../catalog/start-up.js";
import { pathOf } from "../syntax/names.js";
import { contains, isFunction, lastName, staticString } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { remembered, restsOn } from "./config-files.js";
import { describe } from "./describe.js";
import { manifestIn, manifestsOf } from "./manifests.js";
import { overlay } from "./overlay.js";
import { HABITS } from "./package-habits.js";
import type { Habit } from "./package-habits.js";
import { fileAt, isImportable, treeOf } from "./source-files.js";
import { unlessUnreadable } from "./stamps.js";
import { dependentsOf } from "./workspaces.js";

/** Start-up code lies near the top of its package. */
const MAX_DEPTH = 3;

const mayListenToProcess = (text: string): boolean => [...LAST_RESORT_EVENTS].some((event) => text.includes(event));

/** A quick look at a text. A change in such code can alter a finding in any file of its package. */
export const mayAffectProgram = (text: string): boolean =>
  mayListenToProcess(text) || HABITS.some(({ hint }) => hint.test(text));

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

/** An exit for some errors or deployments lets the process outlive the rest. One for all but some, or for the first only, does not. */
function endsProcess(tree: Tree, listener: FunctionNode): boolean {
  const exits = [
    ...tree.inside(listener, "ThrowStatement"),
    ...tree.inside(listener, "CallExpression").filter(({ callee }) => ENDS_PROCESS.test(lastName(callee) ?? "")),
  ];
  const error = listener.params[0] && lastName(listener.params[0]);
  const singlesOut = (test: Node): boolean =>
    !tree.textOf(test).includes("!") && tree.inside(test, "Identifier").some(({ name }) => name === error);
  const selections = tree.inside(listener, "IfStatement").flatMap(({ test, consequent, alternate }) => {
    if (!TESTS_DEPLOYMENT.test(tree.textOf(test))) return singlesOut(test) ? [consequent] : [];
    const exiting = [consequent, alternate ?? []]
      .flat()
      .filter((branch) => exits.some((exit) => contains(branch, exit)));
    return exiting.length === 1 ? exiting : [];
  });
  return exits.some((exit) => !selections.some((branch) => contains(branch, exit)));
}

/** The events for which this very file has a listener that lets the process go on. */
export function eventsSurvivedBy(tree: Tree): string[] {
  if (!mayListenToProcess(tree.text)) return [];
  return tree.all("CallExpression").flatMap(({ callee, arguments: [name, listener] }) => {
    const event = LISTENS_TO_PROCESS.has(pathOf(callee) ?? "") ? staticString(name) : undefined;
    if (!listener || event === undefined || !LAST_RESORT_EVENTS.has(event)) return [];
    const value = describe(tree, listener);
    const code = value.kind === "function" ? value.definition.node : undefined;
    if (isFunction(code) ? endsProcess(tree, code) : !isLogger(pathOf(listener))) return [];
    // Node raises a rejection that nothing listens for as an exception.
    return event === "uncaughtException" ? [...LAST_RESORT_EVENTS] : [event];
  });
}

function isService(folder: string): boolean {
  const manifest = manifestIn(folder);
  return !!manifest && (manifest.hasStart || [...manifest.shipped].some((name) => SERVER_PACKAGE.test(name)));
}

/** The trees of a package's start-up files whose text has a sign. The package is listed and read once for all signs. */
function treesIn(folder: string, hasSign: (text: string) => boolean): Tree[] {
  const telling = remembered(`start-up in ${folder}`, () =>
    startUpFilesIn(folder, 0).filter((file) => mayAffectProgram(fileAt(file).text ?? "")),
  );
  for (const file of telling) restsOn(file);
  return telling.map(fileAt).flatMap((source) => (hasSign(source.text ?? "") && treeOf(source)) || []);
}

const eventsSurvivedIn = (folder: string): string[] =>
  remembered(`survived in ${folder}`, () => treesIn(folder, mayListenToProcess).flatMap(eventsSurvivedBy));

export function packageHas(file: string, { hint, isIn }: Habit): boolean {
  const folder = manifestsOf(file)[0]?.folder;
  if (folder === undefined) return false;
  return remembered(`${hint.source} in ${folder}`, () => treesIn(folder, (text) => hint.test(text)).some(isIn));
}

/** The services that run a file: its own package if that is started, or else those of its workspace that depend on that. */
export function servicesRunning(file: string): string[] {
  const own = manifestsOf(file)[0];
  if (!own) return [];
  const { folder, hasCommand, hasStart } = own;
  if (hasStart) return [folder];
  return hasCommand ? [] : remembered(`services ${folder}`, () => dependentsOf(folder).filter(isService));
}

/** Of `unhandledRejection` and `uncaughtException`, those for which the file's program has a listener that lets it go on. */
export function survivedEventsOf(file: string): ReadonlySet<string> {
  const folder = manifestsOf(file)[0]?.folder;
  return new Set(folder === undefined ? [] : [folder, ...servicesRunning(file)].flatMap(eventsSurvivedIn));
}
