// Guesses which files ESLint lints next. It walks folders depth first, in the order of their listings.
import fs from "node:fs";
import path from "node:path";
import { unlessUnreadable } from "../symbols/stamps.js";
import { isScriptFile } from "../syntax/dialects.js";

const isWalked = (entry: fs.Dirent): boolean =>
  entry.isDirectory() ? entry.name !== "node_modules" && !entry.name.startsWith(".") : entry.isFile();

export class Upcoming {
  readonly #listings = new Map<string, fs.Dirent[]>();

  /** The scripts that follow a file, within the root. */
  *after(file: string, root: string): Generator<string> {
    for (let last = file; last.startsWith(path.join(root, path.sep)) && last !== root; last = path.dirname(last)) {
      const [folder, name] = [path.dirname(last), path.basename(last)];
      const entries = this.#entriesOf(folder);
      yield* this.#scriptsAmong(folder, entries.slice(entries.findIndex((entry) => entry.name === name) + 1));
    }
  }

  *#scriptsAmong(folder: string, entries: readonly fs.Dirent[]): Generator<string> {
    for (const entry of entries.filter(isWalked)) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) yield* this.#scriptsAmong(file, this.#entriesOf(file));
      else if (isScriptFile(file)) yield file;
    }
  }

  #entriesOf(folder: string): fs.Dirent[] {
    const entries =
      this.#listings.get(folder) ?? unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    this.#listings.set(folder, entries);
    return entries;
  }
}
