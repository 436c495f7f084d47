import { between, bySource, groupBy } from "../syntax/collections.js";
import { hasTemplate } from "../syntax/dialects.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { endOf, isOneOf, memberName, startOf, unwrap, withWrappers } from "../syntax/nodes.js";
import type { Identifier, Node, NodeOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { bindingOf, lookUp } from "./scopes.js";
import type { Binding } from "./scopes.js";

interface References {
  reads: Identifier[];
  /** Assignments after the declaration. */
  writes: Identifier[];
}

const identifiersByName = memoized((tree: Tree) => {
  const inJsx = tree
    .all("JSXIdentifier")
    .filter(({ parent }) => parent.type === "JSXOpeningElement" || parent.type === "JSXMemberExpression");
  const plain = tree.unordered("Identifier");
  return groupBy(inJsx.length > 0 ? [...plain, ...(inJsx as unknown as Identifier[])] : plain, ({ name }) => name);
});

const identifiersNamed = memoizedIn(
  (tree: Tree, name: string) => identifiersByName(tree).get(name)?.sort(bySource) ?? [],
);

/** The declarator, function, clause or assignment whose pattern holds the node, if one does. */
function patternHolder(node: Node): Node | undefined {
  const outer = withWrappers(node);
  const parent = outer.parent as Node;
  switch (parent.type) {
    case "Property":
      return parent.value === outer && parent.parent.type === "ObjectPattern"
        ? patternHolder(parent.parent)
        : undefined;
    case "AssignmentPattern":
      return parent.left === outer ? patternHolder(parent) : undefined;
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
    case "TSParameterProperty":
      return patternHolder(parent);
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === outer ? parent : undefined;
    case "UpdateExpression":
      return parent;
    case "CatchClause":
      return parent.param === outer ? parent : undefined;
    default:
      if ("id" in parent && parent.id === outer) return parent;
      return "params" in parent && (parent.params as Node[]).includes(outer) ? parent : undefined;
  }
}

/** Whether an identifier is a property, label or type name rather than a variable. */
function isMereName(node: Identifier): boolean {
  const parent = node.parent as Node;
  switch (parent.type) {
    case "MemberExpression":
      return parent.property === node && !parent.computed;
    case "JSXMemberExpression":
      return (parent.property as Node) === node;
    case "ExportSpecifier":
      return parent.local !== node || !!parent.parent.source;
    case "LabeledStatement":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
    case "TSTypeReference":
    case "TSQualifiedName":
    case "TSTypeQuery":
    case "TSTypePredicate":
    case "TSTypeParameter":
    case "TSIndexSignature":
    case "TSNamedTupleMember":
      return true;
    default:
      // Some parsers give a shorthand property one node as both key and value.
      return (
        "key" in parent &&
        parent.key === node &&
        !("computed" in parent && parent.computed) &&
        !("value" in parent && parent.value === node)
      );
  }
}

export const referencesTo = memoizedIn((tree: Tree, binding: Binding): References => {
  const reads = new Set<Identifier>();
  const writes = new Set<Identifier>();
  const named = identifiersNamed(tree, binding.name);
  for (const node of binding.scope.type === "Program"
    ? named
    : between(named, startOf(binding.scope), endOf(binding.scope))) {
    if (node === binding.id || isMereName(node) || lookUp(tree, node.name, node) !== binding) continue;
    const holder = patternHolder(node);
    if (!holder) reads.add(node);
    else if (
      holder.type === "VariableDeclarator"
        ? holder.init
        : isOneOf(holder, "AssignmentExpression", "UpdateExpression", "ForInStatement", "ForOfStatement")
    )
      writes.add(node);
  }
  return { reads: [...reads], writes: [...writes] };
});

/** The reads of the variable that a node names, if it names one. */
export function readsOf(tree: Tree, name: Node | undefined): Identifier[] {
  const binding = bindingOf(tree, name);
  return binding ? referencesTo(tree, binding).reads : [];
}

/** Whether code that the tree does not hold can read the variable: an importer, or a component's template. */
export function isReadElsewhere(tree: Tree, binding: Binding): boolean {
  if (binding.scope.type === "Program" && hasTemplate(tree.path)) return true;
  return binding.declarations.some((declaration) =>
    isOneOf(
      (declaration.type === "VariableDeclarator" ? declaration.parent : declaration).parent,
      "ExportNamedDeclaration",
      "ExportDefaultDeclaration",
    ),
  );
}

/** What the declaration of a variable starts from, whether the variable takes all of that or a part. */
export function firstValueOf(tree: Tree, mention: Node): Node | undefined {
  const declaration = bindingOf(tree, mention)?.declarations[0];
  return declaration?.type === "VariableDeclarator" ? (declaration.init ?? undefined) : undefined;
}

/** The one expression that a variable is ever given as a whole, if there is only one. */
export function soleValueOf(tree: Tree, binding: Binding): Node | undefined {
  const [declaration] = binding.declarations;
  if (declaration?.type !== "VariableDeclarator" || declaration.id !== binding.id) return undefined;
  if (binding.kind === "const" || binding.kind === "using") return declaration.init ?? undefined;
  const { writes } = referencesTo(tree, binding);
  if (declaration.init) return writes.length === 0 ? declaration.init : undefined;
  const assignment =
    writes.length === 1 && !isOneOf(declaration.parent.parent, "ForInStatement", "ForOfStatement")
      ? writes[0]?.parent
      : undefined;
  return assignment?.type === "AssignmentExpression" && assignment.operator === "=" ? assignment.right : undefined;
}

const MAX_ALIASES = 16;

/** The expression behind casts and variables that are given a value once. `peel` can look through `await` as well. */
export function originOf(tree: Tree, node: Node, peel: (node: Node) => Node = unwrap): Node {
  let origin = peel(node);
  for (let hops = 0; hops < MAX_ALIASES; hops++) {
    const binding = bindingOf(tree, origin);
    const value = binding && soleValueOf(tree, binding);
    if (!value) break;
    origin = peel(value);
  }
  return origin;
}

/** The assignments to a property of any object, by the property's name. */
export const propertyAssignments: (tree: Tree) => ReadonlyMap<string, NodeOf<"AssignmentExpression">[]> = memoized(
  (tree: Tree) => groupBy(tree.all("AssignmentExpression"), ({ left }) => memberName(left)),
);
