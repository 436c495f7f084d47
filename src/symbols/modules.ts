// Reads imported files on demand, and keeps their summaries for as long as the files stay as they are.
import fs from "node:fs";
import { endOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describedFunctions } from "./describe-function.js";
import { describeModule } from "./exports.js";
import { forgetLocations, isInstalled, isRelative, locate } from "./locate.js";
import { readTree } from "./parse.js";
import type { FunctionReader, ModuleSummary } from "./values.js";

export const MAX_IMPORTED_BYTES = 1024 * 1024;
/** A longer pause between two files means an editor or a watcher, where the disk may have changed. */
const PAUSE_MS = 1000;

const summaries = new Map<string, { stamp: string; module: ModuleSummary | undefined }>();
const lintedSinceRefresh = new Set<string>();
let lastLintAt = 0;

function summarize(path: string, readers: readonly FunctionReader<unknown>[]): ModuleSummary | undefined {
  const tree = readTree(path);
  if (!tree) return undefined;
  const module = describeModule(tree);
  // Reading a function describes those that it calls, and the iterator visits them too.
  for (const fn of describedFunctions(tree).values()) for (const reader of readers) fn.read(reader);
  module.functions = new Map();
  for (const fn of describedFunctions(tree).values()) {
    for (const signature of fn.site?.signatures ?? []) module.functions.set(endOf(signature), fn);
    fn.detach(readers);
  }
  return module;
}

function load(path: string, readers: readonly FunctionReader<unknown>[]): ModuleSummary | undefined {
  if (!(isInstalled(path) ? /\.d\.[cm]?ts$/ : /\.[cm]?[jt]sx?$/).test(path)) return undefined;
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile() || stats.size > MAX_IMPORTED_BYTES) return undefined;
    const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
    if (summaries.get(path)?.stamp !== stamp) {
      summaries.set(path, { stamp, module: undefined });
      summaries.set(path, { stamp, module: summarize(path, readers) });
    }
    return summaries.get(path)?.module;
  } catch (error) {
    // A file that is gone, locked or nested deeper than the stack allows is unknown.
    if (error instanceof RangeError || (error instanceof Error && "syscall" in error)) return undefined;
    throw error;
  }
}

/** The other files as one lint sees them: each is checked against the disk once, and the linted text wins over its file. */
export class Modules {
  readonly #linted: Tree;
  readonly #readers: readonly FunctionReader<unknown>[];
  readonly #seen = new Map<string, ModuleSummary | undefined>();
  #locationsAreFresh = false;

  constructor(linted: Tree, readers: readonly FunctionReader<unknown>[]) {
    this.#linted = linted;
    this.#readers = readers;
    const now = performance.now();
    if (lintedSinceRefresh.has(linted.path) || now - lastLintAt > PAUSE_MS) this.#refreshLocations();
    lintedSinceRefresh.add(linted.path);
    lastLintAt = now;
  }

  /** The file that an import names. */
  locate(importer: string, specifier: string): string | undefined {
    const path = locate(importer, specifier);
    const isStale = path ? !isInstalled(path) && !this.at(path) && !fs.existsSync(path) : isRelative(specifier);
    if (!isStale || this.#locationsAreFresh) return path;
    this.#refreshLocations();
    return locate(importer, specifier);
  }

  at(path: string): ModuleSummary | undefined {
    if (path === this.#linted.path) return describeModule(this.#linted);
    if (!this.#seen.has(path)) this.#seen.set(path, load(path, this.#readers));
    return this.#seen.get(path);
  }

  #refreshLocations(): void {
    forgetLocations();
    lintedSinceRefresh.clear();
    this.#locationsAreFresh = true;
  }
}
