// What the constructor of a derived class does with its arguments.
import { ERROR_SET_UP } from "../catalog/error-words.js";
import { describeAnnotation } from "../symbols/describe.js";
import { originOf, referencesTo } from "../symbols/references.js";
import { bindingOf } from "../symbols/scopes.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { pathOf } from "../syntax/names.js";
import {
  alternativesOf,
  invocationWith,
  isFunction,
  isNullish,
  keyName,
  memberName,
  staticString,
  unwrap,
} from "../syntax/nodes.js";
import type { FunctionNode, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** A place in a call: an argument, or a property of one. */
export interface Slot {
  index: number;
  key?: string;
}

/** Where a value in a constructor comes from. A list of them stands for alternatives; an empty one for no value. */
export type Source =
  | ({ from: "argument" } & Slot)
  | { from: "object"; properties: Map<string, Source[]>; spreads: Source[] }
  | { from: "text" }
  | { from: "elsewhere" };

export interface Parameter {
  name: string | undefined;
  type: Ref;
}

export interface Construction {
  /** The parameters of the longest signature. */
  parameters: Parameter[];
  /** The arguments of `super()`. `all`: they are handed on as they came. Nothing where they cannot be told. */
  forwarded: Source[][] | "all" | undefined;
  /** What it assigns to each `this.name`. */
  fields: Map<string, Source[]>;
  /** It gives `this` to a function, which may add any field. */
  open: boolean;
}

const ELSEWHERE: Source = { from: "elsewhere" };
const MAX_DEPTH = 8;

const parametersOf = (signature: Node): Node[] => ("params" in signature ? signature.params : []);

function declaredPart(parameter: Node): Node {
  const inner = parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
  return inner.type === "AssignmentPattern" ? inner.left : inner;
}

/** The property of each of the sources. */
export function propertyFrom(sources: readonly Source[], key: string | undefined): Source[] {
  return sources.flatMap((source): Source[] => {
    if (key === undefined) return [ELSEWHERE];
    if (source.from === "object") return source.properties.get(key) ?? propertyFrom(source.spreads, key);
    return [source.from === "argument" && source.key === undefined ? { ...source, key } : ELSEWHERE];
  });
}

class Tracer {
  readonly #tree: Tree;
  readonly #fn: FunctionNode;

  constructor(tree: Tree, fn: FunctionNode) {
    this.#tree = tree;
    this.#fn = fn;
  }

  sourcesOf(expression: Node, depth = 0): Source[] {
    if (depth > MAX_DEPTH) return [ELSEWHERE];
    return alternativesOf(originOf(this.#tree, expression)).flatMap((node): Source[] => {
      const text = staticString(node);
      if (isNullish(node) || text === "") return [];
      if (text !== undefined) return [{ from: "text" }];
      if (node.type === "ObjectExpression") return [this.#object(node, depth + 1)];
      if (node.type === "MemberExpression")
        return propertyFrom(this.sourcesOf(node.object, depth + 1), memberName(node));
      const binding = bindingOf(this.#tree, node);
      if (!binding) return [ELSEWHERE];
      const sources = this.received(binding.id, depth + 1);
      return referencesTo(this.#tree, binding).writes.length > 0 ? [...sources, ELSEWHERE] : sources;
    });
  }

  /** What a parameter, or a part of a pattern, is given. */
  received(pattern: Node, depth = 0): Source[] {
    const parent = pattern.parent as Node;
    switch (parent.type) {
      case "AssignmentPattern":
        return [...this.received(parent, depth), ...this.sourcesOf(parent.right, depth + 1)];
      case "TSParameterProperty":
        return this.received(parent, depth);
      case "Property":
        return propertyFrom(this.received(parent.parent, depth), keyName(parent));
      case "VariableDeclarator":
        return parent.init ? this.sourcesOf(parent.init, depth + 1) : [ELSEWHERE];
      default: {
        const index = parametersOf(this.#fn).indexOf(pattern);
        return [index < 0 ? ELSEWHERE : { from: "argument", index }];
      }
    }
  }

  #object(node: NodeOf<"ObjectExpression">, depth: number): Source {
    const properties = new Map<string, Source[]>();
    const spreads: Source[] = [];
    for (const property of node.properties) {
      if (property.type === "SpreadElement") spreads.push(...this.sourcesOf(property.argument, depth));
      else properties.set(keyName(property) ?? "", this.sourcesOf(property.value, depth));
    }
    return { from: "object", properties, spreads };
  }
}

function forwardedBy(tree: Tree, fn: FunctionNode, tracer: Tracer): Construction["forwarded"] {
  const [call, another] = tree.own(fn, "CallExpression").filter(({ callee }) => callee.type === "Super");
  if (!call || another) return undefined;
  const [first] = call.arguments;
  const [rest] = fn.params;
  if (first?.type === "SpreadElement") {
    const names = ["arguments", rest?.type === "RestElement" && pathOf(rest.argument)];
    return names.includes(pathOf(first.argument) ?? "") ? "all" : undefined;
  }
  if (call.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  return call.arguments.map((argument) => tracer.sourcesOf(argument));
}

function fieldsSetBy(tree: Tree, fn: FunctionNode, tracer: Tracer): Map<string, Source[]> {
  const fields = new Map<string, Source[]>();
  for (const parameter of fn.params) {
    const id = declaredPart(parameter);
    if (parameter.type === "TSParameterProperty" && id.type === "Identifier") fields.set(id.name, tracer.received(id));
  }
  for (const { left, right } of tree.own(fn, "AssignmentExpression")) {
    const target = unwrap(left);
    const isOwn = target.type === "MemberExpression" && unwrap(target.object).type === "ThisExpression";
    const name = isOwn ? memberName(target) : undefined;
    if (name !== undefined) fields.set(name, [...(fields.get(name) ?? []), ...tracer.sourcesOf(right)]);
  }
  return fields;
}

function handsOutThis(tree: Tree, fn: FunctionNode): boolean {
  return tree.inside(fn, "ThisExpression").some((self) => {
    const call = invocationWith(self);
    return !!call && !ERROR_SET_UP.has(pathOf(call.callee) ?? "");
  });
}

export function readConstruction({ tree, node, signatures }: FunctionSite): Construction | undefined {
  const method = node.parent;
  if (method?.type !== "MethodDefinition" || method.kind !== "constructor" || !method.parent.parent.superClass)
    return undefined;
  const longest = signatures.map(parametersOf).reduce((a, b) => (b.length > a.length ? b : a), []);
  const parameters = longest.map(declaredPart).map((part) => ({
    name: part.type === "Identifier" ? part.name : undefined,
    type: describeAnnotation(tree, part),
  }));
  if (!isFunction(node)) return { parameters, forwarded: undefined, fields: new Map(), open: true };
  const tracer = new Tracer(tree, node);
  return {
    parameters,
    forwarded: forwardedBy(tree, node, tracer),
    fields: fieldsSetBy(tree, node, tracer),
    open: handsOutThis(tree, node),
  };
}
