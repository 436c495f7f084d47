// Turns written types into refs of the values that have them.
import type { TSESTree } from "@typescript-eslint/utils";
import { KEEPS_MEMBERS, NAMES_NO_CLASS, PROMISE_TYPES, TYPED_BY_ITEM } from "../../catalog/language.js";
import { groupBy } from "../../syntax/collections.js";
import { keyName, memberName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";
import { lookUp } from "../scopes.js";
import type { Binding } from "../scopes.js";
import { external, instanceOf, member, UNDEFINED, union, UNKNOWN } from "../values.js";
import type { PrimitiveType, Ref } from "../values.js";
import { ARRAY, describeClassLike, describeFunction, describeImport, describeLiteral } from "./atoms.js";
import { once } from "./describer.js";
import type { Describer } from "./describer.js";

const KEYWORDS: Readonly<Record<string, PrimitiveType>> = {
  TSStringKeyword: "string",
  TSTemplateLiteralType: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSBigIntKeyword: "bigint",
  TSSymbolKeyword: "symbol",
  TSNullKeyword: "null",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "undefined",
  TSNeverKeyword: "never",
};

function addTypeMembers(file: Describer, elements: readonly TSESTree.TypeElement[], members: Map<string, Ref>): void {
  for (const [name, overloads] of groupBy(elements, (element) => ("key" in element ? keyName(element) : undefined))) {
    const first = overloads[0] as TSESTree.TSMethodSignature | TSESTree.TSPropertySignature;
    if (first.type === "TSPropertySignature") {
      const type = describeAnnotation(file, first);
      members.set(name, first.optional ? union([type, UNDEFINED]) : type);
    } else {
      members.set(name, first.kind === "method" ? describeFunction(file.tree, overloads) : UNKNOWN);
    }
  }
}

/** What a name in a type stands for: a class, an interface or an alias. */
export function describeTypeBinding(file: Describer, binding: Binding): Ref {
  const declaration = binding.declarations[0] as Node;
  switch (declaration.type) {
    case "TSInterfaceDeclaration":
      return describeClassLike(file.tree, declaration, (value) => {
        for (const part of binding.declarations) {
          if (part.type !== "TSInterfaceDeclaration") continue;
          value.bases.push(...part.extends.map(({ expression }) => describeTypeName(file, expression)));
          addTypeMembers(file, part.body.body, value.members);
        }
      });
    case "TSTypeAliasDeclaration":
    case "TSTypeParameter":
      return once(file.tree, declaration, () => {
        const type = describeType(
          file,
          declaration.type === "TSTypeParameter" ? declaration.constraint : declaration.typeAnnotation,
        );
        return { kind: "alias", name: binding.name, file: file.tree.path, type };
      });
    default:
      return binding.kind === "import" ? describeImport(file.tree, declaration, "type") : file.binding(binding);
  }
}

export function describeTypeName(file: Describer, name: Node): Ref {
  if (name.type === "TSQualifiedName") return member(describeTypeName(file, name.left), name.right.name, "type");
  if (name.type === "MemberExpression") return member(describeTypeName(file, name.object), memberName(name), "type");
  if (name.type !== "Identifier") return UNKNOWN;
  const binding = lookUp(file.tree, name.name, name, "type");
  return binding ? describeTypeBinding(file, binding) : external(name.name);
}

function describeReference(file: Describer, node: TSESTree.TSTypeReference): Ref {
  const named = describeTypeName(file, node.typeName);
  if (named.kind !== "external") return instanceOf(named);
  const argument = node.typeArguments?.params[0];
  if (PROMISE_TYPES.has(named.name)) return { kind: "promise", of: describeType(file, argument) };
  if (KEEPS_MEMBERS.has(named.name)) return describeType(file, argument);
  if (NAMES_NO_CLASS.has(named.name)) return UNKNOWN;
  const instance = external(`${named.name.replace(/^Readonly/, "")}#`);
  return TYPED_BY_ITEM.has(instance.name) ? { ...instance, item: describeType(file, argument) } : instance;
}

function describeCompoundType(file: Describer, node: Node): Ref {
  switch (node.type) {
    case "TSTypeReference":
      return describeReference(file, node);
    case "TSUnionType":
      return union(node.types.map((option) => describeType(file, option)));
    case "TSIntersectionType": {
      const parts = node.types.map((part) => describeType(file, part));
      const known = parts.find((part) => part.kind !== "object" && part.kind !== "unknown");
      const members = new Map(parts.flatMap((part) => (part.kind === "object" ? [...part.members] : [])));
      return known ?? { kind: "object", members, open: true, isType: true };
    }
    case "TSTypeLiteral": {
      const calls = node.members.filter((element) => element.type === "TSCallSignatureDeclaration");
      if (calls.length > 0) return describeFunction(file.tree, calls);
      const members = new Map<string, Ref>();
      addTypeMembers(file, node.members, members);
      return { kind: "object", members, open: false, isType: true };
    }
    case "TSFunctionType":
      return describeFunction(file.tree, [node]);
    case "TSArrayType":
      return { ...ARRAY, item: describeType(file, node.elementType) };
    case "TSTupleType":
      return ARRAY;
    case "TSLiteralType":
      return node.literal.type === "Literal" ? describeLiteral(node.literal) : UNKNOWN;
    case "TSTypeOperator":
      return node.operator === "readonly" ? describeType(file, node.typeAnnotation) : UNKNOWN;
    case "TSTypePredicate":
      return node.asserts ? UNDEFINED : { kind: "primitive", type: "boolean" };
    case "TSTypeQuery":
      return node.exprName.type === "Identifier" ? file.expression(node.exprName) : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

export function describeType(file: Describer, node: Node | null | undefined): Ref {
  if (!node) return UNKNOWN;
  const keyword = KEYWORDS[node.type];
  return keyword ? { kind: "primitive", type: keyword } : once(file.tree, node, () => describeCompoundType(file, node));
}

/** The written type of a variable, parameter or field. */
export function describeAnnotation(file: Describer, node: Node): Ref {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? describeType(file, annotation.typeAnnotation) : UNKNOWN;
}
