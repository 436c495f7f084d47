// Turns the answers of a type checker into ordinary values. TypeScript is never loaded: it is the user's parser's own.
import { resolve as resolvePath } from "node:path";
import type { ParserServicesWithTypeInformation } from "@typescript-eslint/utils";
import { builtinNamed, canonicalName } from "../catalog/builtins.js";
import { PROMISE_METHODS } from "../catalog/language.js";
import { memoized } from "../syntax/memo.js";
import { endOf, isFunction } from "../syntax/nodes.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { readReturns } from "./describe-function.js";
import { describe } from "./describe.js";
import { ARRAY, describedFunctions, describeFunction } from "./describe/atoms.js";
import type { Modules } from "./modules.js";
import { parse } from "./parse.js";
import { isInstalled } from "./paths.js";
import { external, UNKNOWN } from "./values.js";
import type { FunctionValue, PrimitiveType, Ref, Value } from "./values.js";

type Program = ParserServicesWithTypeInformation["program"];
type Checker = ReturnType<Program["getTypeChecker"]>;
type CheckedNode = Parameters<Checker["getTypeAtLocation"]>[0];
type CheckedCall = Parameters<Checker["getResolvedSignature"]>[0];
type Type = ReturnType<Checker["getTypeAtLocation"]>;
type Signature = ReturnType<Type["getCallSignatures"]>[number];
type Property = ReturnType<Type["getProperties"]>[number];

export interface TypeServices {
  program: Program;
  esTreeNodeToTSNodeMap: { get(node: Node): CheckedNode | undefined };
  tsNodeToESTreeNodeMap: { get(node: CheckedNode): Node | undefined };
}

const MAX_DEPTH = 4;
const MAX_OPTIONS = 32;
const MAX_MEMBERS = 200;
const PRIMITIVES: Readonly<Record<string, PrimitiveType>> = {
  string: "string",
  number: "number",
  bigint: "bigint",
  symbol: "symbol",
  null: "null",
  undefined: "undefined",
  void: "undefined",
  never: "never",
};

const nameOf = (node: CheckedNode): string | undefined => (node as { name?: { text?: string } }).name?.text;

/** The checker spells `[Symbol.dispose]` as `__@dispose@12`. */
const keyOf = ({ name }: Property): string => name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]");

export class CheckedTypes {
  readonly #services: TypeServices;
  readonly #tree: Tree;
  readonly #modules: Modules;

  constructor(services: TypeServices, tree: Tree, modules: Modules) {
    this.#services = services;
    this.#tree = tree;
    this.#modules = modules;
  }

  get #checker(): Checker {
    return this.#services.program.getTypeChecker();
  }

  readonly typeOf: (node: Node) => Value = memoized((node: Node): Value => {
    const checked = this.#services.esTreeNodeToTSNodeMap.get(node);
    return checked ? this.#valueOfType(this.#checker.getTypeAtLocation(checked), 0) : UNKNOWN;
  });

  readonly calleeOf: (call: Invocation) => Value = memoized((call: Invocation): Value => {
    const checked = this.#services.esTreeNodeToTSNodeMap.get(call) as CheckedCall | undefined;
    const signature = checked && this.#checker.getResolvedSignature(checked);
    const declaration = signature?.declaration;
    if (!signature || !declaration) return UNKNOWN;
    const name = this.#externalNameOf(declaration);
    if (name !== undefined && builtinNamed(name)) return external(name);
    const declared = (): Value => this.#readFunction(declaration) ?? this.#declaredFunction(signature, declaration);
    return name === undefined ? declared() : { kind: "external", name, declared };
  });

  #valueOfType(type: Type, depth: number): Value {
    const checker = this.#checker;
    // The numbers of the type flags differ between versions, and the names do not.
    const { intrinsicName = "" } = checker.getBaseTypeOfLiteralType(type) as { intrinsicName?: string };
    if (type.isStringLiteral()) return { kind: "primitive", type: "string", literal: type.value };
    const own = (type as { intrinsicName?: string }).intrinsicName;
    if (own === "true" || own === "false") return { kind: "primitive", type: "boolean", literal: own === "true" };
    const primitive = intrinsicName === "boolean" ? "boolean" : PRIMITIVES[intrinsicName];
    if (primitive) return { kind: "primitive", type: primitive };
    if (intrinsicName !== "" || depth > MAX_DEPTH) return UNKNOWN;
    if (checker.isArrayType(type) || checker.isTupleType(type)) return ARRAY;
    if (
      type.getSymbol()?.name === "Promise" ||
      type.getSymbol()?.name === "PromiseLike" ||
      this.#isPromiseSubclass(type)
    ) {
      const awaited = checker.getAwaitedType(type);
      return { kind: "promise", of: awaited ? this.#valueOfType(awaited, depth + 1) : UNKNOWN };
    }
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const declaration = symbol?.declarations?.[0];
    const name = declaration && nameOf(declaration) === symbol.name ? this.#externalNameOf(declaration) : undefined;
    if (name === undefined) return this.#structureOf(type, depth);
    return { kind: "external", name: `${name}#`, declared: () => this.#structureOf(type, depth) };
  }

  /** Query builders have `then` too, but do nothing until they are awaited. */
  #isPromiseSubclass(type: Type): boolean {
    return !type.isUnion() && PROMISE_METHODS.every((method) => type.getProperty(method));
  }

  #structureOf(type: Type, depth: number): Value {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
    const alias = symbol && file && !symbol.name.startsWith("__") ? { name: symbol.name, file } : undefined;
    if (type.isUnion()) {
      if (type.types.length > MAX_OPTIONS) return UNKNOWN;
      return { kind: "union", options: type.types.map((option) => this.#valueOfType(option, depth)), alias };
    }
    const properties = type.getApparentProperties();
    if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) return UNKNOWN;
    // An error is known by its ancestry, which a list of members would hide.
    if (properties.length === 0 || properties.length > MAX_MEMBERS || type.getProperty("stack")) return UNKNOWN;
    const memberOf = (property: Property): Ref => ({
      kind: "lazy",
      read: () => this.#valueOfType(this.#checker.getTypeOfSymbol(property), depth + 1),
    });
    const members = new Map(properties.map((property) => [keyOf(property), memberOf(property)]));
    return { kind: "object", members, open: false, isType: true, alias };
  }

  /** The catalog's spelling of a declaration in TypeScript's own library or in a package. */
  #externalNameOf(declaration: CheckedNode): string | undefined {
    const file = declaration.getSourceFile();
    const isStandard = this.#services.program.isSourceFileDefaultLibrary(file);
    if (!isStandard && !isInstalled(file.fileName)) return undefined;
    const installed = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
    let module = isStandard ? undefined : installed;
    const names: string[] = [];
    for (let node = declaration; node !== file; node = node.parent) {
      const name = nameOf(node);
      const isModule = name !== undefined && /^["']/.test((node as { name?: CheckedNode }).name?.getText() ?? "");
      if (isModule) module = name.replace(/^node:/, "");
      else if (name !== undefined) names.unshift("members" in node && node !== declaration ? `${name}#` : `${name}.`);
    }
    const path = names
      .join("")
      .replace(/Constructor#/, ".")
      .replace(/^(JSON|Math)#/, "$1.")
      .replace(/^Body#/, "Response#")
      .replace(/^Readonly/, "")
      .replace(/[.#]$/, "");
    return canonicalName(module === undefined || module === "node" ? path : `${module}:${path}`);
  }

  /** The function as the analysis has read it, with its body. */
  #readFunction(declaration: CheckedNode): Value | undefined {
    const path = resolvePath(declaration.getSourceFile().fileName);
    if (path !== this.#tree.path) {
      const tree = this.#modules.at(path) && this.#modules.treeAt(path);
      const endsThere = ({ definition: { node, signatures } }: FunctionValue): boolean =>
        [node, ...signatures].some((part) => endOf(part) === declaration.end);
      const fn = tree && [...describedFunctions(tree).values()].find(endsThere);
      return fn && (nameOf(declaration) ?? fn.name) === fn.name ? fn : undefined;
    }
    const node = this.#services.tsNodeToESTreeNodeMap.get(declaration);
    const value = node && "value" in node ? (node.value as Node) : node;
    const fn = isFunction(value) && endOf(value) === declaration.end ? describe(this.#tree, value) : undefined;
    return fn?.kind === "function" ? fn : undefined;
  }

  /** A function that is known only by its documentation and its return type. */
  #declaredFunction(signature: Signature, declaration: CheckedNode): FunctionValue | typeof UNKNOWN {
    const file = declaration.getSourceFile();
    const holder = nameOf(declaration) === undefined ? declaration.parent : declaration;
    const comments = file.text.slice(holder.pos, holder.getStart());
    const name = /^[a-z_$][\w$]*$/i.test(nameOf(holder) ?? "") ? nameOf(holder) : "anonymous";
    // It is given the place of the real one, so that a message names the right line.
    const lines = "\n".repeat(file.getLineAndCharacterOfPosition(holder.pos).line);
    const tree = parse(
      resolvePath(file.fileName),
      `interface Declared {${lines}${comments} ${name}(): unknown }`,
      "ts",
    );
    const node = tree?.all("TSMethodSignature")[0];
    if (!tree || !node) return UNKNOWN;
    const fn = describeFunction(tree, [node]);
    const written: Ref = { kind: "lazy", read: () => this.#valueOfType(signature.getReturnType(), 0) };
    fn.settle(readReturns, { written, inferred: UNKNOWN, guard: undefined });
    return fn;
  }
}
