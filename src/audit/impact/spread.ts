// Follows a change from part to part, through imports and members, to every file whose findings can depend on it.
import { sharedWorld } from "../../failure/world.js";
import { groupBy } from "../../syntax/collections.js";
import { startOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { Importers, packageOf } from "./importers.js";
import { usesOfMember } from "./members.js";
import { outlineOf, WHOLE } from "./outline.js";
import type { Names, Part } from "./outline.js";

const escaped = (name: string): string => name.replace(/[$*.()[\]\\^+?{}|]/g, "\\$&");
const wordOf = (name: string, before = "", after = ""): RegExp =>
  new RegExp(`${before}(?<![\\w$])${escaped(name)}(?![\\w$])${after}`);

/** Whether a text reads the member, takes it out of an object, or overrides it. */
function mayUse(member: string): (text: string) => boolean {
  const name = escaped(member);
  const read = new RegExp(
    String.raw`\.\s*${name}(?![\w$])|\[["']${name}["']\]|[{,]\s*${name}\s*(?:[,:=][^;{}]*)?(?:\{|\}\s*[=:,)}])`,
  );
  const declared = wordOf(member, "", String.raw`\s*[(<]`);
  return (text) => read.test(text) || (/\b(?:extends|implements)\s/.test(text) && declared.test(text));
}

const treeAt = (file: string): Tree | undefined => sharedWorld().modules.treeAt(file);

function partsOf(file: string): Part[] {
  const tree = treeAt(file);
  return tree ? outlineOf(tree) : [];
}

export class Spread {
  readonly affected = new Set<string>();
  readonly #newOrGone: ReadonlySet<string>;
  readonly #seen = new Set<string>();
  readonly #pending: (() => void)[] = [];
  readonly #importers: Importers;
  readonly #textsByPackage: Map<string, [file: string, text: string][]>;

  constructor(texts: ReadonlyMap<string, string>, newOrGone: ReadonlySet<string>) {
    this.#importers = new Importers(texts);
    this.#textsByPackage = groupBy(texts, ([file]) => packageOf(file) ?? "");
    this.#newOrGone = newOrGone;
  }

  /** Notes that a part of a file is not what it was. */
  add(file: string, { locals = [], exports = [], member, isPrivate, isConstructor = false }: Names): void {
    this.affected.add(file);
    for (const name of locals)
      this.#once(["local", file, name, isConstructor], () => this.#followLocal(file, name, isConstructor));
    for (const name of exports)
      this.#once(["export", file, name, isConstructor], () => this.#followExport(file, name, isConstructor));
    if (member === undefined) return;
    this.#once(["own member", file, member], () => this.#followOwnMember(file, member));
    if (!isPrivate) this.#once(["member", file, member], () => this.#followMember(file, member));
  }

  /** Goes on until nothing is left, and tells whether that was before more than `limit` files were affected. */
  settle(limit: number): boolean {
    for (const follow of this.#pending) {
      if (this.affected.size > limit) return false;
      follow();
    }
    return true;
  }

  #once(key: unknown[], follow: () => void): void {
    const text = key.join("\0");
    if (!this.#seen.has(text)) this.#pending.push(follow);
    this.#seen.add(text);
  }

  #addMatching(file: string, ...patterns: RegExp[]): void {
    for (const part of partsOf(file))
      if (!part.imports && patterns.every((pattern) => pattern.test(part.text))) this.add(file, part);
  }

  #followLocal(file: string, name: string, isConstructor: boolean): void {
    // The analysis does not follow an element to its component.
    if (!isConstructor)
      return this.#addMatching(file, wordOf(name, /\.[jt]sx$/.test(file) ? String.raw`(?<!(?:^|[^\w$])<|</)` : ""));
    this.#addMatching(file, wordOf(name, String.raw`new\s+`));
    const [word, extended] = [wordOf(name), wordOf(name, String.raw`extends\s+`)];
    for (const part of partsOf(file))
      if (!part.imports && (part.isAlias ? word : extended).test(part.text)) this.add(file, { ...part, isConstructor });
  }

  #followOwnMember(file: string, member: string): void {
    // A constructor often hands on its methods, which does not run them.
    const [word, handedOn] = [wordOf(member), wordOf(member, String.raw`this\.`, String.raw`(?=\s*[,)}]|\.bind\()`)];
    const isMethod = partsOf(file).some((part) => part.member === member && part.isMethod);
    for (const part of partsOf(file)) {
      const text = part.isConstructor && isMethod ? part.text.replace(new RegExp(handedOn, "g"), "") : part.text;
      if (!part.imports && word.test(text)) this.add(file, part);
    }
  }

  #followExport(file: string, name: string, isConstructor: boolean): void {
    // The default import of a CommonJS module is the module.
    const isWhole = (imported: string): boolean =>
      imported === WHOLE ||
      (imported === "default" && !partsOf(file).some(({ exports }) => exports?.includes("default")));
    const word = wordOf(name);
    for (const { importer, specifier, names } of this.#importers.of(file, this.#newOrGone.has(file))) {
      if (names !== undefined && name !== WHOLE && !word.test(names) && !names.includes("default")) continue;
      const quoted = new RegExp(`["'\`]${escaped(specifier)}["'\`]`);
      // A component cannot be imported, so the change ends in it.
      if (!treeAt(importer)) this.affected.add(importer);
      for (const part of partsOf(importer)) {
        if (!part.imports) {
          if (quoted.test(part.text)) this.add(importer, part);
        } else if (part.imports.specifier !== specifier) continue;
        else if (part.isStar) this.add(importer, { exports: [name], isConstructor });
        else if (name === WHOLE || part.imports.name === name) this.add(importer, { ...part, isConstructor });
        else if (isWhole(part.imports.name)) this.#followNamespace(importer, part, name);
      }
    }
  }

  #followNamespace(file: string, { locals = [], exports }: Part, name: string): void {
    if (exports) this.add(file, { exports });
    for (const local of locals) {
      this.#addMatching(file, wordOf(local), wordOf(name));
      // Where it is handed on whole, any of its members can be used later.
      this.#addMatching(file, wordOf(local, "", String.raw`(?!\s*\??\.)`));
    }
  }

  #followMember(file: string, member: string): void {
    const use = mayUse(member);
    const candidates = [...this.#importers.packagesReaching(file)].flatMap(
      (folder) => this.#textsByPackage.get(folder ?? "") ?? [],
    );
    for (const [user, text] of candidates) {
      if (user === file || !text.includes(member) || !use(text)) continue;
      const tree = treeAt(user);
      if (!tree) this.affected.add(user);
      for (const node of tree ? usesOfMember(sharedWorld().resolver, tree, member, file) : [])
        for (const part of partsOf(user))
          if (part.start <= startOf(node) && startOf(node) < part.end) this.add(user, part);
    }
  }
}
