// Reads imported files on demand, and keeps their summaries for as long as the files stay as they are.
import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { endOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { describedFunctions } from "./describe-function.js";
import { describeModule } from "./exports.js";
import { forgetLocations, isInstalled, isRelative, locate } from "./locate.js";
import { decode, parse } from "./parse.js";
import type { FunctionReader, FunctionValue, ModuleSummary } from "./values.js";

export const MAX_IMPORTED_BYTES = 1024 * 1024;

/** What is kept of each function. Most questions need only `outline`, so `detail` waits for one that needs more. */
export interface Readers {
  outline: readonly FunctionReader<unknown>[];
  detail: readonly FunctionReader<unknown>[];
}

interface SourceFile {
  stamp: string | undefined;
  /** None for a file that is missing, too large or binary. */
  text: string | undefined;
  /** `null` until it is asked for. */
  module: ModuleSummary | undefined | null;
}

const files = new Map<string, SourceFile>();
const counts = { summarized: 0, detailed: 0 };

/** A file that is gone, locked or nested deeper than the stack allows is unknown. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError || (error instanceof Error && "syscall" in error)) return undefined;
    throw error;
  }
}

function stampOf(path: string): string | undefined {
  const stats = unlessUnreadable(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const isReadable = stats.isFile() && stats.size <= MAX_IMPORTED_BYTES;
  return `${isReadable ? "file" : "other"} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

function fileAt(path: string): SourceFile {
  const stamp = stampOf(path);
  let file = files.get(path);
  if (!file || file.stamp !== stamp) {
    const isSource = stamp?.startsWith("file") && (isInstalled(path) ? /\.d\.[cm]?ts$/ : /\.[cm]?[jt]sx?$/).test(path);
    file = { stamp, text: isSource ? unlessUnreadable(() => decode(fs.readFileSync(path))) : undefined, module: null };
    files.set(path, file);
  }
  return file;
}

function summarize(path: string, text: string, readers: Readers, inDetail: boolean): ModuleSummary | undefined {
  const tree = parse(path, text);
  if (!tree) return undefined;
  const module = describeModule(tree);
  const functions = new Map<number, FunctionValue>();
  module.functions = functions;
  const wanted = inDetail ? [...readers.outline, ...readers.detail] : readers.outline;
  // Reading a function describes those that it calls, and the iterator visits them too.
  for (const fn of describedFunctions(tree).values()) for (const reader of wanted) fn.read(reader);
  const details = inDetail ? undefined : detailsOf(path, text, readers);
  for (const fn of describedFunctions(tree).values()) {
    functions.set(fn.end, fn);
    for (const signature of fn.site?.signatures ?? []) functions.set(endOf(signature), fn);
    fn.forgetTree(details);
  }
  return module;
}

/** Finds a function again in a second, full summary of its file. It is made apart from the first, so as to hold no tree. */
function detailsOf(path: string, text: string, readers: Readers): (end: number) => FunctionValue | undefined {
  let detailed: ModuleSummary | undefined;
  return (end) => {
    if (!detailed) counts.detailed++;
    detailed ??= unlessUnreadable(() => summarize(path, text, readers, true));
    return detailed?.functions?.get(end);
  };
}

/** The files that some answers rest on, each as it was when it was first needed. */
export class Modules {
  readonly #readers: Readers;
  readonly #unsaved: Tree | undefined;
  readonly #seen = new Map<string, SourceFile>();
  #locationsAreFresh = false;

  /** The `unsaved` tree wins over its file. */
  constructor(readers: Readers, unsaved?: Tree) {
    this.#readers = readers;
    this.#unsaved = unsaved;
  }

  get size(): number {
    return this.#seen.size;
  }

  /** The file that an import names. */
  locate(importer: string, specifier: string): string | undefined {
    const found = locate(importer, specifier);
    const isMissing = found ? !isInstalled(found) && !this.#watch(found).stamp : isRelative(specifier);
    if (!isMissing) return found;
    // The folder changes when the file appears.
    if (isRelative(specifier)) this.#watch(dirname(resolve(dirname(importer), specifier)));
    if (!this.#locationsAreFresh) forgetLocations();
    this.#locationsAreFresh = true;
    return locate(importer, specifier);
  }

  at(path: string): ModuleSummary | undefined {
    if (path === this.#unsaved?.path) return describeModule(this.#unsaved);
    const file = this.#watch(path);
    if (file.module === null) {
      const { text } = file;
      // Once most files turn out to be needed in detail, parsing each twice is the dearer way.
      const inDetail = counts.detailed * 2 > counts.summarized++;
      if (inDetail) counts.detailed++;
      file.module =
        text === undefined ? undefined : unlessUnreadable(() => summarize(path, text, this.#readers, inDetail));
    }
    return file.module;
  }

  /** Whether an `export *` from there could give the name, to judge by the text alone. */
  mayExport(importer: string, specifier: string, name: string): boolean {
    const path = isRelative(specifier) ? this.locate(importer, specifier) : undefined;
    const text = path && path !== this.#unsaved?.path ? this.#watch(path).text : undefined;
    return text === undefined || text.includes(name) || /\bexport\s*(?:type\s*)?\*|\bmodule\.exports\b/.test(text);
  }

  /** Compares the files with the disk, from the `first`th that was needed. */
  hasChanged(first = 0): boolean {
    return first < this.#seen.size && [...this.#seen].slice(first).some(([path, { stamp }]) => stampOf(path) !== stamp);
  }

  #watch(path: string): SourceFile {
    const file = this.#seen.get(path) ?? fileAt(path);
    this.#seen.set(path, file);
    return file;
  }
}

export const isSaved = ({ path, text }: Tree): boolean => fileAt(path).text === text;
