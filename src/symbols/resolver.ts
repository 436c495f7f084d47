// Takes the steps of a ref, through other files where they lead there.
import { builtinNamed } from "../catalog/builtins.js";
import { AWAITED, isLazyLibraryCall } from "../catalog/outside-work.js";
import { readReturns } from "./describe-function.js";
import { catalogued, extend } from "./externals.js";
import { Linker } from "./linker.js";
import type { Modules } from "./modules.js";
import { declarationsBeside } from "./paths.js";
import type { Space } from "./scopes.js";
import { either, external, isAbsent, UNKNOWN } from "./values.js";
import type { ClassValue, FunctionValue, Ref, Value } from "./values.js";

/** The most imports, members and calls that are followed to find one value. */
export const MAX_RESOLUTION_DEPTH = 200;
const MAX_UNION_OPTIONS = 64;

/** An external that is only known as the result of some call. */
export const isOpaque = (value: Value): boolean =>
  value.kind === "unknown" || (value.kind === "external" && value.name.includes("()"));

export const isNever = (value: Value): boolean => value.kind === "primitive" && value.type === "never";

export class Resolver {
  readonly #modules: Modules;
  readonly #linker: Linker;
  readonly #values = new WeakMap<Ref, Value>();
  /** The value of a ref that is defined by way of itself depends on where the question started, so it is kept for that start alone. */
  readonly #valuesFromTop = new WeakMap<Ref, Value>();
  readonly #provisional = new Map<Ref, Value>();
  #provisionalUses = 0;
  #depth = 0;

  constructor(modules: Modules) {
    this.#modules = modules;
    this.#linker = new Linker(modules, this);
  }

  resolve(ref: Ref): Value {
    switch (ref.kind) {
      case "import":
      case "member":
      case "call":
      case "await":
      case "new":
      case "getter":
      case "item":
      case "lazy":
      case "alias":
      case "either":
        break;
      default:
        return ref;
    }
    const known = this.#values.get(ref) ?? (this.#depth === 0 ? this.#valuesFromTop.get(ref) : undefined);
    if (known) return known;
    const provisional = this.#depth >= MAX_RESOLUTION_DEPTH ? UNKNOWN : this.#provisional.get(ref);
    if (!provisional) return this.#resolveAnew(ref);
    this.#provisionalUses++;
    return provisional;
  }

  #resolveAnew(ref: Exclude<Ref, Value>): Value {
    const usesBefore = this.#provisionalUses;
    this.#provisional.set(ref, UNKNOWN);
    this.#depth++;
    try {
      const value = this.#step(ref);
      const isFinal = this.#provisionalUses === usesBefore;
      (isFinal ? this.#values : this.#depth === 1 ? this.#valuesFromTop : this.#provisional).set(ref, value);
      return value;
    } finally {
      if (--this.#depth === 0) this.#provisional.clear();
    }
  }

  /** The values that a ref can have, with unions flattened. */
  optionsOf(ref: Ref): Value[] {
    const seen = new Set([this.resolve(ref)]);
    for (const value of seen) {
      if (value.kind === "union") for (const option of value.options) seen.add(this.resolve(option));
      if (seen.size > MAX_UNION_OPTIONS) return [UNKNOWN];
    }
    return [...seen].filter((value) => value.kind !== "union");
  }

  /** The one value that a ref has when it is not null or undefined. */
  present(ref: Ref): Value {
    const value = this.resolve(ref);
    if (value.kind !== "union") return value;
    const [first = UNKNOWN, ...others] = this.optionsOf(value).filter(
      (option) => !isAbsent(option) && !isNever(option),
    );
    const isSame = (other: Value): boolean =>
      (first.kind === "promise" && other.kind === "promise") ||
      (first.kind === "instance" && other.kind === "instance" && first.of === other.of) ||
      (first.kind === "external" && other.kind === "external" && first.name === other.name) ||
      (first.kind === "primitive" && other.kind === "primitive" && first.type === other.type);
    if (!others.every(isSame)) return UNKNOWN;
    return first.kind === "promise" && others.length > 0 ? { kind: "promise", of: UNKNOWN } : first;
  }

  /** As `present`, and for an installed package what its declaration files say. */
  definition(ref: Ref): Value {
    const value = this.#callable(this.present(ref));
    const declared = value.kind === "external" ? value.declared?.() : undefined;
    return declared && declared.kind !== "unknown" ? this.definition(declared) : value;
  }

  /** The class and all that it extends, nearest first. An ancestor can be external or unknown. */
  lineage(start: Value): Value[] {
    const seen = new Set([start]);
    for (const value of seen) {
      if (value.kind === "class") for (const base of value.bases) seen.add(this.resolve(base));
      const declared = value.kind === "external" ? value.declared?.() : undefined;
      if (declared && declared.kind !== "unknown") seen.add(declared);
    }
    return [...seen];
  }

  memberOf(ref: Ref, name: string, space: Space = "value"): Value {
    const object = this.present(ref);
    switch (object.kind) {
      case "module":
        return this.#linker.exportOf(object.module, name, space);
      case "object":
        return this.resolve(object.members.get(name) ?? UNKNOWN);
      case "function":
        return this.resolve(object.statics?.get(name) ?? UNKNOWN);
      case "class":
        return this.#inherited(object, name, "statics");
      case "instance":
        return this.#inherited(object.of, name, "members");
      case "promise":
        return external(`Promise#${name}`);
      case "primitive":
        return object.type === "string" ? external(`String#${name}`) : UNKNOWN;
      case "external": {
        const added = object.added?.get(name);
        if (added) return this.resolve(added);
        const value = extend(
          object,
          /[:#]$/.test(object.name) ? object.name + name : `${object.name}.${name}`,
          (declared) => this.memberOf(declared, name, space),
        );
        const type = builtinNamed(value.name)?.type;
        return type ? catalogued(type) : value;
      }
      default:
        return UNKNOWN;
    }
  }

  /** The getter that reading a member runs, if it is known to run one. */
  getterOf(ref: Ref): FunctionValue | undefined {
    if (ref.kind !== "member") return undefined;
    const object = this.definition(ref.object);
    const side = object.kind === "class" ? "statics" : "members";
    for (const holder of this.lineage(object.kind === "instance" ? object.of : object)) {
      const member =
        holder.kind === "class"
          ? holder[side].get(ref.name)
          : holder.kind === "object"
            ? holder.members.get(ref.name)
            : undefined;
      if (member) return member.kind === "getter" ? member.read : undefined;
    }
    return undefined;
  }

  /** What calling a value gives. */
  resultOf(ref: Ref): Value {
    const callee = this.#callable(this.present(ref));
    if (callee.kind === "function") return this.#returnedBy(callee);
    if (callee.kind === "object") return this.resolve(callee.result ?? UNKNOWN);
    if (callee.kind !== "external") return UNKNOWN;
    const builtin = builtinNamed(callee.name);
    const result = builtin?.returns
      ? catalogued(builtin.returns)
      : extend(callee, `${callee.name}()`, (declared) => this.resultOf(declared));
    return builtin?.async ? { kind: "promise", of: result } : result;
  }

  awaited(ref: Ref): Value {
    const value = this.resolve(ref);
    if (value.kind === "promise") return this.resolve({ kind: "await", promise: value.of });
    if (value.kind === "union")
      return { ...value, options: this.optionsOf(value).map((promise) => ({ kind: "await", promise })) };
    if (value.kind !== "external") return value;
    // The rows that a query gives have none of its methods, though `find` and `sort` are named alike.
    const isQuery = value.name.endsWith("()") && isLazyLibraryCall(value.name.slice(0, -"()".length));
    if (!isQuery && !value.declared) return value;
    return extend(value, isQuery ? `${value.name}.${AWAITED}` : value.name, (declared) => this.awaited(declared));
  }

  #step(ref: Exclude<Ref, Value>): Value {
    switch (ref.kind) {
      case "import":
        return this.#linker.imported(ref);
      case "member":
        return this.memberOf(ref.object, ref.name, ref.space);
      case "call": {
        const result = (ref.wraps && this.#promisified(ref.wraps)) ?? this.resultOf(ref.callee);
        return ref.added && result.kind === "external" ? { ...result, added: ref.added } : result;
      }
      case "await":
        return this.awaited(ref.promise);
      case "new":
        return this.#instanceOf(this.#callable(this.resolve(ref.of)));
      case "getter":
        return this.#returnedBy(ref.read);
      case "item": {
        const list = this.present(ref.list);
        return list.kind === "external" && list.item ? this.resolve(list.item) : UNKNOWN;
      }
      case "lazy":
        return ref.read();
      case "alias": {
        const type = this.resolve(ref.type);
        return type.kind === "union" || type.kind === "object"
          ? { ...type, alias: { name: ref.name, file: ref.file } }
          : type;
      }
      case "either": {
        const first = this.resolve(ref.first);
        const second = isOpaque(first) ? this.resolve(ref.second) : UNKNOWN;
        return second.kind === "unknown" ? first : second;
      }
    }
  }

  #promisified(ref: Ref): Value | undefined {
    const wrapped = this.resolve(ref);
    const name = wrapped.kind === "external" ? `${wrapped.name}.__promisify__` : "";
    return builtinNamed(name) && external(name);
  }

  /** `module.exports = fn` can be called, whatever members were added to it. */
  #callable(value: Value): Value {
    return value.kind === "module" && value.module.whole ? this.resolve(value.module.whole) : value;
  }

  #instanceOf(type: Value): Value {
    if (type.kind === "class") return { kind: "instance", of: type };
    if (type.kind === "function") return type.hasBody ? UNKNOWN : type;
    if (type.kind === "module") return UNKNOWN;
    // An alias has already been resolved to the value of its type.
    if (type.kind !== "external" || type.name.endsWith("#")) return type;
    if (type.name === "Promise") return { kind: "promise", of: UNKNOWN };
    return extend(type, `${type.name}#`, (declared) => this.#instanceOf(declared));
  }

  /** The declaration of an exported JavaScript function, in the `.d.ts` file beside it. */
  declarationOf(fn: FunctionValue): FunctionValue | undefined {
    const declarations = declarationsBeside(fn.file);
    const module = declarations === undefined ? undefined : this.#modules.at(declarations);
    const name = fn.owner ? fn.owner.name : fn.name;
    if (!module || name === undefined) return undefined;
    const exported = this.#linker.exportOf(module, name, "value");
    const declared = fn.owner ? this.memberOf(this.#instanceOf(exported), fn.name ?? "") : exported;
    return declared.kind === "function" && !declared.hasBody ? declared : undefined;
  }

  #declaredResultOf(fn: FunctionValue): Ref {
    return this.declarationOf(fn)?.read(readReturns).written ?? UNKNOWN;
  }

  #returnedBy(fn: FunctionValue): Value {
    if (fn.generator) return external(fn.async ? "AsyncGenerator#" : "Generator#");
    const { written, inferred } = fn.read(readReturns);
    const value = this.resolve(
      either(either(written, this.#declaredResultOf(fn)), fn.async ? { kind: "promise", of: inferred } : inferred),
    );
    return fn.async && value.kind !== "promise" ? { kind: "promise", of: value } : value;
  }

  #inherited(start: ClassValue, name: string, side: "members" | "statics"): Value {
    const own = start[side].get(name);
    if (own) return this.resolve(own);
    for (const ancestor of this.lineage(start)) {
      if (ancestor.kind === "external")
        return this.memberOf(side === "members" ? this.#instanceOf(ancestor) : ancestor, name);
      const inherited = ancestor.kind === "class" ? ancestor[side].get(name) : undefined;
      if (inherited) return this.resolve(inherited);
    }
    return UNKNOWN;
  }
}
