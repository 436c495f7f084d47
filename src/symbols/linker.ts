// Follows an import to the export that it names.
import { isBuiltin } from "node:module";
import { canonicalName } from "../catalog/builtins.js";
import { generatorOf } from "../catalog/outside-work.js";
import { extend } from "./externals.js";
import type { Modules } from "./modules.js";
import { declarationsBeside, isInstalled, isRelative } from "./paths.js";
import type { Space } from "./scopes.js";
import { external, UNKNOWN } from "./values.js";
import type { ModuleSummary, Ref, Value } from "./values.js";

/** An export can be any expression, so following one needs the resolver in turn. */
interface Evaluator {
  resolve(ref: Ref): Value;
  memberOf(ref: Ref, name: string, space: Space): Value;
}

export class Linker {
  readonly #modules: Modules;
  readonly #evaluator: Evaluator;

  constructor(modules: Modules, evaluator: Evaluator) {
    this.#modules = modules;
    this.#evaluator = evaluator;
  }

  imported({ importer, specifier, name, space }: Ref & { kind: "import" }): Value {
    const isWhole = name === "*" || name === "=" || name === "default";
    const outside = external(canonicalName(`${specifier.replace(/^node:/, "")}:${isWhole ? "" : name}`));
    if (isBuiltin(specifier)) return outside;
    const generator = generatorOf(name);
    // Generated code is often absent, and else too involved to read.
    if (generator && generator !== specifier) return external(`${generator}:${name}`);
    const path = this.#modules.locate(importer, specifier, name === "=" ? "require" : "import");
    if (!path) return isRelative(specifier) ? UNKNOWN : outside;
    const read = (file = path): Value => {
      const module = this.#modules.at(file);
      if (!module) return UNKNOWN;
      if (name === "*" || (name === "=" && (!module.whole || module.exports.value.size > 0 || module.stars.length > 0)))
        return { kind: "module", module };
      return name === "=" ? this.#evaluator.resolve(module.whole ?? UNKNOWN) : this.exportOf(module, name, space);
    };
    const leavesTheProject = isInstalled(path) && !isRelative(specifier);
    if (leavesTheProject) return extend({ ...outside, declared: read }, outside.name, (declared) => declared);
    // Types are only in the declarations beside a JavaScript file. Of a value, they add what its code does not show.
    const declarations = declarationsBeside(path);
    if (!declarations || !this.#modules.treeAt(declarations)) return read();
    const value = read(space === "type" ? declarations : path);
    return value.kind === "unknown" ? read(space === "type" ? path : declarations) : value;
  }

  exportOf(start: ModuleSummary, name: string, space: Space): Value {
    const searched = new Set([start]);
    const packages: Ref[] = [];
    for (const module of searched) {
      const own = module.exports[space].get(name) ?? (space === "type" ? module.exports.value.get(name) : undefined);
      if (own) return this.#evaluator.resolve(own);
      if (name === "default") return this.#evaluator.resolve(module.whole ?? { kind: "module", module });
      const ofWhole = module.whole ? this.#evaluator.memberOf(module.whole, name, space) : UNKNOWN;
      if (ofWhole.kind !== "unknown") return ofWhole;
      for (const specifier of module.stars) {
        if (!this.#modules.mayExport(module.path, specifier, name)) continue;
        const star = this.#evaluator.resolve({ kind: "import", importer: module.path, specifier, name: "*", space });
        if (star.kind === "module") searched.add(star.module);
        else packages.push(star);
      }
    }
    // With two sources that cannot be read, the name could come from either.
    return packages.length === 1 ? this.#evaluator.memberOf(packages[0] as Ref, name, space) : UNKNOWN;
  }
}
