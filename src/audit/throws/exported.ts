// The functions that a file offers to others.
import type { Analysis } from "../../failure/analysis.js";
import { describeFunction } from "../../symbols/describe/atoms.js";
import { describeModule } from "../../symbols/exports.js";
import { readTree } from "../../symbols/parse.js";
import type { ClassValue, FunctionValue, ModuleSummary, Ref } from "../../symbols/values.js";
import { declaredName } from "../../syntax/names.js";
import { keyName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** By the name that a caller uses, such as `launch` or `Rocket.launch`. */
export type Functions = Map<string, FunctionValue>;

/** Members are listed this far below an export. */
const MAX_NESTING = 3;

/** The members that are not `private` or `protected`. Only syntax tells, so a re-exported class is read again. */
function publicAmong(members: Map<string, Ref>, value: ClassValue, own: Tree): Map<string, Ref> {
  const tree = value.file === own.path ? own : readTree(value.file);
  const classes = tree ? [...tree.all("ClassDeclaration"), ...tree.all("ClassExpression")] : [];
  for (const element of classes.find((node) => declaredName(node) === value.name)?.body.body ?? []) {
    if ("key" in element && /^(?:private|protected)$/.test(element.accessibility ?? ""))
      members.delete(keyName(element) ?? "");
  }
  return members;
}

function membersOf({ construct, statics, members }: ClassValue): [string, Ref][] {
  return construct ? [["constructor", construct], ...statics, ...members] : [...statics, ...members];
}

/** A default export goes by its declared name, if it has one. */
function ownNameOf({ resolver }: Analysis, ref: Ref): string {
  const value = resolver.present(ref);
  return (value.kind === "function" || value.kind === "class" ? value.name : undefined) ?? "default";
}

class Collector {
  readonly functions: Functions = new Map();
  readonly #analysis: Analysis;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  addModule(start: ModuleSummary, prefix: string, depth: number): void {
    const { resolver } = this.#analysis;
    if (start.whole) this.#addWhole(start.whole, prefix, depth);
    const modules = new Set([start]);
    for (const module of modules) {
      for (const [name, ref] of module.exports.value) {
        if (name !== "default") this.#add(prefix + name, ref, depth);
        else if (module === start) this.#add(prefix + ownNameOf(this.#analysis, ref), ref, depth);
      }
      for (const specifier of module.stars) {
        const star = resolver.resolve({ kind: "import", importer: module.path, specifier, name: "*", space: "value" });
        if (star.kind === "module") modules.add(star.module);
      }
    }
  }

  /** `module.exports = …` */
  #addWhole(ref: Ref, prefix: string, depth: number): void {
    const value = this.#analysis.resolver.present(ref);
    if (value.kind === "object") this.#addMembers(prefix, value.members, depth);
    else if (value.kind === "module" && depth < MAX_NESTING) this.addModule(value.module, prefix, depth + 1);
    else this.#add(prefix + ownNameOf(this.#analysis, ref), ref, depth);
  }

  #add(name: string, ref: Ref, depth: number): void {
    const value = ref.kind === "getter" ? ref.read : this.#analysis.resolver.present(ref);
    if (value.kind === "function") {
      if (!this.functions.has(name)) this.functions.set(name, value);
    } else if (depth >= MAX_NESTING) return;
    else if (value.kind === "class") this.#addClass(name, value, membersOf(value));
    else if (value.kind === "instance") this.#addClass(name, value.of, [...value.of.members]);
    else if (value.kind === "object") this.#addMembers(`${name}.`, value.members, depth + 1);
    else if (value.kind === "module") this.addModule(value.module, `${name}.`, depth + 1);
  }

  /** The class's own functions, and not those of the objects in its fields. */
  #addClass(name: string, value: ClassValue, members: [string, Ref][]): void {
    this.#addMembers(`${name}.`, publicAmong(new Map(members), value, this.#analysis.tree), MAX_NESTING);
  }

  #addMembers(prefix: string, members: ReadonlyMap<string, Ref>, depth: number): void {
    for (const [name, ref] of members) if (!name.startsWith("#")) this.#add(prefix + name, ref, depth);
  }
}

export function exportedFunctions(analysis: Analysis): Functions {
  const collector = new Collector(analysis);
  collector.addModule(describeModule(analysis.tree), "", 0);
  return collector.functions;
}

/** The exports that a name asks for: a function, a member by its short name, or all of a class. Else a local function. */
export function functionsNamed(analysis: Analysis, exported: Functions, asked: string): Functions {
  const { tree } = analysis;
  const { exports, whole } = describeModule(tree);
  const defaultExport = exports.value.get("default") ?? whole;
  const wanted = asked === "default" && defaultExport ? ownNameOf(analysis, defaultExport) : asked;
  const exact = [...exported].filter(([name]) => name === wanted || name.startsWith(`${wanted}.`));
  const matches = exact.length > 0 ? exact : [...exported].filter(([name]) => name.endsWith(`.${wanted}`));
  if (matches.length > 0) return new Map(matches);
  const local = (["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] as const)
    .flatMap((type): readonly Node[] => tree.all(type))
    .find((node) => declaredName(node) === wanted);
  return new Map(local ? [[wanted, describeFunction(tree, [local])]] : []);
}
