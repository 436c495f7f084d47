// A file as the parts that other code can depend on one by one: its declarations, their members, and its imports and exports.
import { createHash } from "node:crypto";
import { mayAffectProgram } from "../../symbols/start-up.js";
import { bindingOf, namesIn } from "../../symbols/scopes.js";
import { enclosingMember } from "../../symbols/this.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import {
  endOf,
  isOneOf,
  keyName,
  lastName,
  memberName,
  rootOf,
  startOf,
  staticString,
  unwrap,
} from "../../syntax/nodes.js";
import type { ClassNode, Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** For a name of an import or an export: the module as a whole. */
export const WHOLE = "*";

/** The names by which other code reaches a part. */
export interface Names {
  locals?: string[];
  exports?: string[];
  member?: string;
  isPrivate?: boolean;
  /** It matters only to code that makes an instance of the class, or extends it. */
  isConstructor?: boolean;
}

export interface Part extends Names {
  /** The code on which it depends what the part is, with the comments above it. */
  text: string;
  start: number;
  end: number;
  imports?: { specifier: string; name: string };
  /** It only gives another name to a variable or an import. */
  isAlias?: boolean;
  isMethod?: boolean;
  /** `export *`. */
  isStar?: boolean;
}

/** All that is needed of a part to tell that it has changed or gone. */
export type Digest = Names & { hash: string; affectsProgram?: true | undefined };

type Span = Pick<Part, "text" | "start" | "end">;

const spanOf = (tree: Tree, start: number, end: number): Span => ({ text: tree.text.slice(start, end), start, end });
const nameOf = (node: Node): string => lastName(node) ?? staticString(node) ?? WHOLE;

/** Each node with the text since the one before it, which holds its comments. */
const spansOf = (tree: Tree, nodes: readonly Node[], start: number): [Node, Span][] =>
  nodes.map((node, index) => [node, spanOf(tree, index > 0 ? endOf(nodes[index - 1] as Node) : start, endOf(node))]);

function importing(span: Span, specifier: string, name: string, names: Names): Part {
  return { ...span, ...names, text: `${name} ${specifier}`, imports: { specifier, name }, isAlias: true };
}

/** What a class assigns to `this.name` is part of that member. */
function assignedFields(tree: Tree, node: ClassNode, privateNames: ReadonlySet<string | undefined>): Part[] {
  return tree.inside(node.body, "AssignmentExpression").flatMap((assignment) => {
    const { left, right } = assignment;
    const member =
      left.type === "MemberExpression" && unwrap(left.object).type === "ThisExpression" ? memberName(left) : undefined;
    const method = member === undefined ? undefined : enclosingMember(assignment);
    if (!method) return [];
    const usesLocal = tree
      .inside(right, "Identifier")
      .some((id) => (bindingOf(tree, id)?.scope.type ?? "Program") !== "Program");
    const text = tree.textOf(usesLocal ? method : assignment);
    return { text, start: startOf(assignment), end: endOf(assignment), member, isPrivate: privateNames.has(member) };
  });
}

function partsOfType(tree: Tree, node: ClassNode | NodeOf<"TSInterfaceDeclaration">, span: Span, names: Names): Part[] {
  const members = spansOf(tree, node.body.body, startOf(node.body)).flatMap(([element, own]): Part[] => {
    const member = "key" in element && "computed" in element ? keyName(element) : undefined;
    if (element.type !== "MethodDefinition" || element.kind !== "constructor") {
      const isPrivate = member?.startsWith("#") || ("accessibility" in element && element.accessibility === "private");
      const part =
        member === undefined
          ? { ...own, ...names }
          : { ...own, member, isPrivate, isMethod: element.type === "MethodDefinition" && element.kind === "method" };
      // A field's initializer runs with the constructor.
      const initializes =
        element.type === "PropertyDefinition" &&
        !element.static &&
        isOneOf(element.value, "CallExpression", "NewExpression");
      return initializes ? [part, { ...own, ...names, isConstructor: true }] : [part];
    }
    const fields = element.value.params.filter((parameter) => parameter.type === "TSParameterProperty");
    return [
      { ...own, ...names, isConstructor: true },
      ...fields.map((field) => ({
        ...spanOf(tree, startOf(field), endOf(field)),
        member: namesIn(field)[0]?.name,
        isPrivate: field.accessibility === "private",
      })),
    ];
  });
  const privateNames = new Set(members.filter(({ isPrivate }) => isPrivate).map(({ member }) => member));
  const head = { ...spanOf(tree, span.start, startOf(node.body)), ...names };
  return [
    head,
    ...members,
    ...(node.type === "TSInterfaceDeclaration" ? [] : assignedFields(tree, node, privateNames)),
  ];
}

function partsOfVariable(
  { id, init }: NodeOf<"VariableDeclarator">,
  span: Span,
  named: (locals: string[]) => Names,
): Part[] {
  const locals = namesIn(id).map(({ name }) => name);
  const specifier =
    init?.type === "CallExpression" && pathOf(init.callee) === "require" ? staticString(init.arguments[0]) : undefined;
  if (specifier === undefined) return [{ ...span, ...named(locals), isAlias: init?.type === "Identifier" }];
  if (id.type !== "ObjectPattern") return [importing(span, specifier, WHOLE, named(locals))];
  return id.properties.map((property) => {
    const own = namesIn(property.type === "Property" ? property.value : property).map(({ name }) => name);
    return importing(span, specifier, (property.type === "Property" && keyName(property)) || WHOLE, named(own));
  });
}

function partsOfExpression(tree: Tree, expression: Node, span: Span): Part[] {
  if (expression.type !== "AssignmentExpression") return [{ ...span, locals: [nameOf(rootOf(expression))] }];
  const { left, right } = expression;
  const exported = /^(?:module\.)?exports\.([^.]+)/.exec(pathOf(left) ?? "")?.[1];
  if (exported !== undefined)
    return [{ ...span, exports: [exported], locals: [exported], isAlias: right.type === "Identifier" }];
  if (pathOf(left) !== "module.exports") return [{ ...span, locals: [nameOf(rootOf(left))] }];
  if (right.type === "ClassExpression") return partsOfType(tree, right, span, { exports: [WHOLE] });
  if (right.type !== "ObjectExpression") return [{ ...span, exports: [WHOLE], isAlias: right.type === "Identifier" }];
  return spansOf(tree, right.properties, span.start).map(([property, own]) => {
    const name = (property.type === "Property" && keyName(property)) || WHOLE;
    return { ...own, exports: [name], locals: [name], isAlias: property.type === "Property" && property.shorthand };
  });
}

function partsOf(tree: Tree, node: Node, span: Span, exported?: "named" | "default"): Part[] {
  const named = (locals: string[]): Names => ({
    locals,
    exports: exported === "default" ? ["default"] : exported && locals,
  });
  const declared = "id" in node && node.id ? [nameOf(node.id)] : [];
  switch (node.type) {
    case "ImportDeclaration":
      return node.specifiers.map((item) => {
        const name =
          item.type === "ImportSpecifier"
            ? nameOf(item.imported)
            : item.type === "ImportDefaultSpecifier"
              ? "default"
              : WHOLE;
        return importing(span, node.source.value, name, { locals: [item.local.name] });
      });
    case "ExportAllDeclaration":
      return [
        {
          ...importing(span, node.source.value, WHOLE, { exports: [node.exported ? nameOf(node.exported) : WHOLE] }),
          isStar: !node.exported,
        },
      ];
    case "ExportNamedDeclaration":
      if (node.declaration) return partsOf(tree, node.declaration, span, "named");
      return node.specifiers.map((item) => {
        const [name, exports] = [nameOf(item.local), [nameOf(item.exported)]];
        return node.source
          ? importing(span, node.source.value, name, { exports })
          : { ...span, text: name, exports, isAlias: true };
      });
    case "ExportDefaultDeclaration":
      return partsOf(tree, node.declaration, span, "default");
    case "TSExportAssignment":
      return [{ ...span, exports: [WHOLE] }];
    case "ClassDeclaration":
    case "TSInterfaceDeclaration":
      return partsOfType(tree, node, span, named(declared));
    case "VariableDeclaration":
      return node.declarations.flatMap((declarator) => partsOfVariable(declarator, span, named));
    case "ExpressionStatement":
      return partsOfExpression(tree, node.expression, span);
    default:
      return [{ ...span, ...named(declared), isAlias: node.type === "Identifier" }];
  }
}

/** CommonJS can export from anywhere: in a chain of assignments, a branch or a call. */
const mayExport = ({ exports, member, imports, text }: Part): boolean =>
  !exports && !imports && member === undefined && /\bmodule\.exports\b|(?<![\w$.])exports\s*[.[=,)]/.test(text);

export const outlineOf: (tree: Tree) => Part[] = memoized((tree: Tree) =>
  spansOf(tree, tree.topLevel, 0)
    .flatMap(([statement, span]) => partsOf(tree, statement, span))
    .map((part) => (mayExport(part) ? { ...part, exports: [WHOLE] } : part)),
);

export function digestOf({ text, locals, exports, member, isPrivate, isConstructor }: Part): Digest {
  const names = { locals, exports, member, isPrivate, isConstructor };
  const hash = createHash("sha1")
    .update(JSON.stringify(names))
    .update(text.trim().replaceAll("\r\n", "\n"))
    .digest("base64")
    .slice(0, 12);
  return { ...names, hash, affectsProgram: mayAffectProgram(text) || undefined };
}
