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
import { unlessUnreadable } from "./stamps.js";
import type { ModuleSummary } from "./values.js";
import { Watch } from "./watch.js";

/** The files that some answers rest on, each as it was when it was first needed. */
export class Modules {
  readonly watch = new Watch();
  readonly #unsaved: Tree | undefined;
  readonly #seen = new Map<string, SourceFile>();
  #locationsAreFresh = isFrozen();

  /** The `unsaved` tree wins over its file. */
  constructor(unsaved?: Tree) {
    this.#unsaved = unsaved;
  }

  /** The file that an import names. */
  locate(importer: string, specifier: string, loader?: Loader): string | undefined {
    const found = locate(importer, specifier, loader);
    const isMissing = found ? !isInstalled(found) && !this.#need(found).stamp : isRelative(specifier);
    if (!isMissing) return found;
    // The folder changes when the file appears.
    if (isRelative(specifier)) this.#need(dirname(resolve(dirname(importer), specifier)));
    if (!this.#locationsAreFresh && mayLayoutHaveChanged()) forgetLocations();
    this.#locationsAreFresh = true;
    return locate(importer, specifier, loader);
  }

  treeAt(path: string): Tree | undefined {
    return path === this.#unsaved?.path ? this.#unsaved : treeOf(this.#need(path));
  }

  at(path: string): ModuleSummary | undefined {
    const tree = this.treeAt(path);
    return tree && unlessUnreadable(() => describeModule(tree));
  }

  /** Whether a host's tree has the text that is on the disk. If so, importers of the file are given that tree. */
  adopt(tree: Tree): boolean {
    const file = this.#need(tree.path);
    if (file.text === tree.text) treeOf(file, tree);
    return file.text === tree.text;
  }

  /** Whether an `export *` from there could give the name, to judge by the text alone. */
  mayExport(importer: string, specifier: string, name: string): boolean {
    const path = isRelative(specifier) ? this.locate(importer, specifier) : undefined;
    const text = path && path !== this.#unsaved?.path ? this.#need(path).text : undefined;
    return text === undefined || text.includes(name) || /\bexport\s*(?:type\s*)?\*|\bmodule\.exports\b/.test(text);
  }

  #need(path: string): SourceFile {
    let file = this.#seen.get(path);
    if (!file) {
      this.#seen.set(path, (file = fileAt(path)));
      this.watch.add([path, file.stamp]);
    }
    return file;
  }
}
