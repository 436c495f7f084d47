// Reads imported files on demand.
import { dirname, resolve } from "node:path";
import type { Tree } from "../syntax/tree.js";
import { mayLayoutHaveChanged } from "./config-files.js";
import { describeModule } from "./describe.js";
import { forgetLocations, locate } from "./locate.js";
import { isFrozen } from "./overlay.js";
import { isInstalled, isRelative } from "./paths.js";
import type { Loader } from "./project-layout.js";
import { fileAt, treeOf } from "./source-files.js";
import type { SourceFile } from "./source-files.js";
import { stampOf, unlessUnreadable } from "./stamps.js";
import type { ModuleSummary } from "./values.js";

/** The files that some answers rest on, each as it was when it was first needed. */
export class Modules {
  readonly #unsaved: Tree | undefined;
  readonly #seen = new Map<string, SourceFile>();
  #locationsAreFresh = isFrozen();

  /** The `unsaved` tree wins over its file. */
  constructor(unsaved?: Tree) {
    this.#unsaved = unsaved;
  }

  get size(): number {
    return this.#seen.size;
  }

  /** The file that an import names. */
  locate(importer: string, specifier: string, loader?: Loader): string | undefined {
    const found = locate(importer, specifier, loader);
    const isMissing = found ? !isInstalled(found) && !this.#watch(found).stamp : isRelative(specifier);
    if (!isMissing) return found;
    // The folder changes when the file appears.
    if (isRelative(specifier)) this.#watch(dirname(resolve(dirname(importer), specifier)));
    if (!this.#locationsAreFresh && mayLayoutHaveChanged()) forgetLocations();
    this.#locationsAreFresh = true;
    return locate(importer, specifier, loader);
  }

  treeAt(path: string): Tree | undefined {
    return path === this.#unsaved?.path ? this.#unsaved : treeOf(this.#watch(path));
  }

  at(path: string): ModuleSummary | undefined {
    const tree = this.treeAt(path);
    return tree && unlessUnreadable(() => describeModule(tree));
  }

  /** Whether a host's tree has the text that is on the disk. If so, importers of the file are given that tree. */
  adopt(tree: Tree): boolean {
    const file = this.#watch(tree.path);
    if (file.text === tree.text) treeOf(file, tree);
    return file.text === tree.text;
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
