// What an expression is, and the steps that lead to it through other files.
import { endOf } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Space } from "./scopes.js";

export type PrimitiveType = "string" | "number" | "boolean" | "bigint" | "symbol" | "null" | "undefined" | "never";

export interface Primitive {
  kind: "primitive";
  type: PrimitiveType;
  literal?: string | number | boolean;
}

/** Where a class, a function or a type alias is declared. */
export interface Declared {
  name: string | undefined;
  file: string;
}

/** A class, or an interface. */
export interface ClassValue extends Declared {
  kind: "class";
  isInterface: boolean;
  /** What it extends. */
  bases: Ref[];
  /** What it says that it implements. */
  interfaces: Ref[];
  construct: FunctionValue | undefined;
  members: Map<string, Ref>;
  statics: Map<string, Ref>;
  /** It is written in a function, each call of which makes another class. */
  isInFunction?: boolean;
  /** A field's initializer calls something, so that `new` runs more than the constructor. */
  initializes?: boolean;
}

/** An object literal, an object type, or a namespace. */
interface ObjectValue {
  kind: "object";
  members: Map<string, Ref>;
  /** A spread, a computed key or an intersection may add more. */
  open: boolean;
  /** Known from a type, so that the value may be any object with these members. */
  isType: boolean;
  /** What a call of it gives, for the hook of a store. */
  result?: Ref;
  alias?: Declared;
}

/**
 * Something that the project does not define, named by the way to it: `JSON.parse`, `fs/promises:open`,
 * `Map#get` (a member of an instance), `pg:Pool#connect().query` (a member of what a call returns).
 */
export interface External {
  kind: "external";
  name: string;
  /** What the installed package's declaration files say that it is. */
  declared?: () => Value;
  /** For an array or a set, the written type of its items. */
  item?: Ref;
  /** Members that the project has given to it. */
  added?: Map<string, Ref>;
}

export interface ModuleSummary {
  path: string;
  exports: Record<Space, Map<string, Ref>>;
  /** The specifiers of `export *`. */
  stars: string[];
  /** The value of `module.exports =` or `export =`. */
  whole: Ref | undefined;
}

export type Value =
  | { kind: "unknown" }
  | Primitive
  | FunctionValue
  | ClassValue
  | ObjectValue
  | External
  | { kind: "instance"; of: ClassValue }
  | { kind: "promise"; of: Ref }
  | { kind: "union"; options: Ref[]; alias?: Declared }
  | { kind: "module"; module: ModuleSummary };

/** A value, or the steps that lead to one through other files. A `Resolver` takes the steps. */
export type Ref =
  | Value
  /** `name` is `*` for the namespace, and `=` for what `require` gives. */
  | { kind: "import"; importer: string; specifier: string; name: string; space: Space }
  | { kind: "member"; object: Ref; name: string; space: Space }
  /** `wraps` is the function given to `promisify`. */
  | { kind: "call"; callee: Ref; wraps?: Ref; added?: Map<string, Ref> }
  | { kind: "await"; promise: Ref }
  | { kind: "item"; list: Ref }
  /** An instance of a class, or a value of a named type. */
  | { kind: "new"; of: Ref }
  | { kind: "getter"; read: FunctionValue }
  /** What a type checker says, once it is asked. */
  | { kind: "lazy"; read: () => Value }
  | ({ kind: "alias"; type: Ref } & Declared)
  /** The first, unless too little is known of it. */
  | { kind: "either"; first: Ref; second: Ref };

export const UNKNOWN = { kind: "unknown" } as const satisfies Value;
export const UNDEFINED: Primitive = { kind: "primitive", type: "undefined" };

export const external = (name: string): External => ({ kind: "external", name });

export const member = (object: Ref, name: string | undefined, space: Space = "value"): Ref =>
  name === undefined || object.kind === "unknown" ? UNKNOWN : { kind: "member", object, name, space };

export const itemOf = (list: Ref): Ref => (list.kind === "unknown" ? UNKNOWN : { kind: "item", list });

export const instanceOf = (of: Ref): Ref => (of.kind === "unknown" ? UNKNOWN : { kind: "new", of });

export const either = (first: Ref, second: Ref): Ref =>
  first.kind === "unknown" ? second : second.kind === "unknown" ? first : { kind: "either", first, second };

export const union = (options: Ref[]): Ref =>
  options.length > 1 ? { kind: "union", options } : (options[0] ?? UNKNOWN);

export const isAbsent = (value: Value): boolean =>
  value.kind === "primitive" && (value.type === "null" || value.type === "undefined");

/** The syntax of a function. */
export interface FunctionSite {
  tree: Tree;
  /** The implementation, or else the first signature. */
  node: Node;
  /** The overloads; without any, the implementation. */
  signatures: Node[];
}

/** Reads one fact off a function, from its own file alone. */
type FunctionReader<T> = (site: FunctionSite) => T;

export class FunctionValue implements Declared {
  readonly kind = "function";
  readonly name: string | undefined;
  readonly file: string;
  /** The offset at which it ends, which tells it from the others in its file. */
  readonly end: number;
  readonly async: boolean;
  readonly generator: boolean;
  /** False for a declaration, an abstract method or a function type. */
  readonly hasBody: boolean;
  /** A subclass can put another method in its place. */
  readonly overridable: boolean;
  /** The class that has it as a method. */
  owner: ClassValue | undefined;
  /** What its file assigns to it, as in `open.sync = …`. */
  statics: Map<string, Ref> | undefined;
  readonly definition: FunctionSite;
  readonly #facts = new Map<FunctionReader<unknown>, unknown>();

  constructor(site: FunctionSite, name: string | undefined, overridable: boolean) {
    const {
      async = false,
      generator = false,
      body,
    } = site.node as { async?: boolean; generator?: boolean; body?: Node | null };
    this.name = name;
    this.file = site.tree.path;
    this.end = endOf(site.node);
    this.async = async;
    this.generator = generator;
    this.hasBody = !!body;
    this.overridable = overridable;
    this.definition = site;
  }

  read<T>(reader: FunctionReader<T>): T {
    const known = this.#facts.get(reader);
    if (known !== undefined || this.#facts.has(reader)) return known as T;
    const fact = reader(this.definition);
    this.#facts.set(reader, fact);
    return fact;
  }

  /** Gives a reader's answer from another source, such as a type checker. */
  settle<T>(reader: FunctionReader<T>, answer: T): void {
    this.#facts.set(reader, answer);
  }
}
