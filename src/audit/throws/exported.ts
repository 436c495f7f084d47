// The functions that a file offers to others.
import type { Analysis } from "../../failure/analysis.js";
import { describeModule } from "../../symbols/describe.js";
import { readTree } from "../../symbols/parse.js";
import { UNKNOWN } from "../../symbols/values.js";
import type { ClassValue, ModuleSummary, Ref } from "../../symbols/values.js";
import { declaredName } from "../../syntax/names.js";
import { keyName } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Subject } from "./answer.js";
import type { Callables } from "./callables.js";
import { settled } from "./expressions.js";
import type { Expression } from "./expressions.js";

/** Members are listed this far below an export. */
const MAX_NESTING = 3;

/** The members that are not `private` or `protected`. Only syntax tells, so a re-exported class is read again. */
function publicAmong(members: Map<string, Ref>, value: ClassValue, own: Tree): Map<string, Ref> {
  const tree = value.file === own.path ? own : readTree(value.file);
  const classes = tree ? [...tree.all("ClassDeclaration"), ...tree.all("ClassExpression")] : [];
  for (const element of classes.find((node) => declaredName(node) === value.name)?.body.body ?? []) {
    if ("key" in element && (element.accessibility === "private" || element.accessibility === "protected"))
      members.delete(keyName(element) ?? "");
  }
  return members;
}

function membersOf({ construct, statics, members }: ClassValue): [string, Ref][] {
  return construct ? [["constructor", construct], ...statics, ...members] : [...statics, ...members];
}

/** A default export goes by its declared name, if it has one. */
function ownNameOf({ resolver }: Analysis, ref: Ref): string {
  const value = ref.kind === "call" ? UNKNOWN : resolver.present(ref);
  return (value.kind === "function" || value.kind === "class" ? value.name : undefined) ?? "default";
}

export function subjectOf(callables: Callables, name: string, expression: Expression): Subject | undefined {
  const [first, ...others] = callables.of(expression);
  return first && { name, runs: [first, ...others], wrapped: callables.wrappedBy(settled(expression)) };
}

class Collector {
  /** By the name that a caller uses, such as `launch` or `Rocket.launch`. */
  readonly subjects = new Map<string, Subject>();
  readonly #analysis: Analysis;
  readonly #callables: Callables;
  /** The module whose exports are being added. */
  #file: string | undefined;

  constructor(analysis: Analysis, callables: Callables) {
    this.#analysis = analysis;
    this.#callables = callables;
  }

  addModule(start: ModuleSummary, prefix: string, depth: number): void {
    const { resolver } = this.#analysis;
    this.#file = start.path;
    if (start.whole) this.#addWhole(start.whole, prefix, depth);
    const modules = new Set([start]);
    for (const module of modules) {
      for (const [name, ref] of module.exports.value) {
        this.#file = module.path;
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
    const call = this.#callables.callBehind(ref, this.#file);
    const subject: Subject | undefined =
      (call && subjectOf(this.#callables, name, call)) ??
      (value.kind === "function" ? { name, runs: [{ fn: value, outer: undefined }] } : undefined);
    // A call that takes a function can also make an object of the project's, whose members are wanted.
    if (subject && !(value.kind === "object" && !value.isType)) {
      if (!this.subjects.has(name)) this.subjects.set(name, subject);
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

export function exportedFunctions(analysis: Analysis, callables: Callables): Subject[] {
  const collector = new Collector(analysis, callables);
  collector.addModule(describeModule(analysis.tree), "", 0);
  return [...collector.subjects.values()];
}

export function defaultExportName(analysis: Analysis): string | undefined {
  const { exports, whole } = describeModule(analysis.tree);
  const ref = exports.value.get("default") ?? whole;
  return ref && ownNameOf(analysis, ref);
}
