// Scopes are worked out on demand, for the names that a question touches. A scope manager analyses the whole
// file first, which for imported files costs as much as parsing them.
import type { TSESTree } from "@typescript-eslint/utils";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { isOwner, nodeTypes, statementsIn } from "../syntax/nodes.js";
import type { Identifier, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export type BindingKind =
  | "const"
  | "let"
  | "var"
  | "using"
  | "parameter"
  | "catch"
  | "function"
  | "class"
  | "import"
  | "enum"
  | "namespace"
  | "type";

export interface Binding {
  name: string;
  kind: BindingKind;
  id: Identifier;
  /** The declarator, function, class, import specifier or clause; several for overloads and merged declarations. */
  declarations: Node[];
  scope: Node;
}

/** TypeScript keeps the names of types apart from those of values. */
export type Space = "value" | "type";
export type Scope = Record<Space, Map<string, Binding>>;

/** The names that a pattern binds. */
export function namesIn(pattern: Node | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === "Property" ? property.value : property),
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

type Declare = (id: Identifier, kind: BindingKind, declaration: Node) => void;

function declareVariables(declaration: TSESTree.VariableDeclaration, declare: Declare): void {
  const kind = declaration.kind === "await using" ? "using" : declaration.kind;
  for (const declarator of declaration.declarations)
    for (const id of namesIn(declarator.id)) declare(id, kind, declarator);
}

/** Declares what a statement adds to its block, which a `var` does not. */
function declareStatement(node: Node | null, declare: Declare): void {
  switch (node?.type) {
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declareStatement(node.declaration, declare);
    case "VariableDeclaration":
      if (node.kind !== "var") declareVariables(node, declare);
      return;
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
      if (node.id) declare(node.id, node.type === "ClassDeclaration" ? "class" : "function", node);
      return;
    case "ImportDeclaration":
      for (const specifier of node.specifiers) declare(specifier.local, "import", specifier);
      return;
    case "TSImportEqualsDeclaration":
      return declare(node.id, "import", node);
    case "TSEnumDeclaration":
      return declare(node.id, "enum", node);
    case "TSModuleDeclaration":
      if (node.id.type === "Identifier" && node.kind !== "global") declare(node.id, "namespace", node);
      return;
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return declare(node.id, "type", node);
    default:
      if ((node?.type as string) !== "SvelteScriptElement") return;
      for (const statement of statementsIn(node as Node) ?? []) declareStatement(statement, declare);
  }
}

function declareAll(tree: Tree, node: Node, declare: Declare): void {
  if (node.type === "FunctionExpression" || node.type === "ClassExpression") {
    if (node.id) declare(node.id, node.type === "ClassExpression" ? "class" : "function", node);
  }
  if ("typeParameters" in node)
    for (const parameter of node.typeParameters?.params ?? []) declare(parameter.name, "type", parameter);
  if ("params" in node)
    for (const parameter of node.params) for (const id of namesIn(parameter)) declare(id, "parameter", node);
  if (isOwner(node)) {
    for (const action of tree.actionsOf(node))
      if (action.type === "VariableDeclaration" && action.kind === "var") declareVariables(action, declare);
  }
  switch (node.type) {
    case "CatchClause":
      for (const id of namesIn(node.param)) declare(id, "catch", node);
      return;
    case "ForStatement":
      return declareStatement(node.init, declare);
    case "ForInStatement":
    case "ForOfStatement":
      return declareStatement(node.left, declare);
    case "SwitchStatement":
      for (const clause of node.cases) for (const statement of clause.consequent) declareStatement(statement, declare);
      return;
    default:
      for (const statement of statementsIn(node) ?? []) declareStatement(statement, declare);
  }
}

const IN_BOTH_SPACES: ReadonlySet<BindingKind> = new Set(["class", "import", "enum", "namespace"]);

/** The names that a node declares for the code in it. */
export const scopeOf = memoizedIn((tree: Tree, node: Node): Scope | undefined => {
  let scope: Scope | undefined;
  const add = (names: Map<string, Binding>, binding: Binding): void => {
    const earlier = names.get(binding.name);
    // A namespace only adds to a class or function of its name, and a function's own name yields to any other.
    if (!earlier || earlier.kind === "namespace" || (earlier.declarations[0] === node && earlier.kind === "function"))
      names.set(binding.name, binding);
    else if (earlier.kind === binding.kind || binding.kind === "var")
      earlier.declarations.push(...binding.declarations);
  };
  declareAll(tree, node, (id, kind, declaration) => {
    scope ??= { value: new Map(), type: new Map() };
    const binding: Binding = { name: id.name, kind, id, declarations: [declaration], scope: node };
    if (kind !== "type") add(scope.value, binding);
    if (kind === "type" || IN_BOTH_SPACES.has(kind)) add(scope.type, binding);
  });
  return scope;
});

const SCOPES = nodeTypes(
  "ArrowFunctionExpression",
  "BlockStatement",
  "CatchClause",
  "ClassDeclaration",
  "ClassExpression",
  "ForInStatement",
  "ForOfStatement",
  "ForStatement",
  "FunctionDeclaration",
  "FunctionExpression",
  "Program",
  "StaticBlock",
  "SwitchStatement",
  "TSCallSignatureDeclaration",
  "TSDeclareFunction",
  "TSEmptyBodyFunctionExpression",
  "TSFunctionType",
  "TSInterfaceDeclaration",
  "TSMethodSignature",
  "TSModuleBlock",
  "TSTypeAliasDeclaration",
);

/** A chain of `else if` can be thousands long, so each link remembers the scope around it. */
const scopesOfBranches = memoized<Tree, Map<Node, Node | undefined>>(() => new Map());

function scopeAt(tree: Tree, start: Node | undefined): Node | undefined {
  let branches: Node[] | undefined;
  let node = start;
  for (; node && !SCOPES.has(node.type); node = node.parent) {
    if (node.type !== "IfStatement" || node.parent.type !== "IfStatement") continue;
    const known = scopesOfBranches(tree).get(node);
    (branches ??= []).push(node);
    if (known) {
      node = known;
      break;
    }
  }
  for (const branch of branches ?? []) scopesOfBranches(tree).set(branch, node);
  return node;
}

/** What a name means at a node; nothing for a global. */
export function lookUp(tree: Tree, name: string, at: Node, space: Space = "value"): Binding | undefined {
  for (let node = scopeAt(tree, at); node; node = scopeAt(tree, node.parent)) {
    const binding = scopeOf(tree, node)?.[space].get(name);
    if (binding) return binding;
  }
  return undefined;
}

const variableNamedBy = memoizedIn((tree: Tree, node: Identifier): Binding | undefined => {
  // The name of a declaration belongs to the scope around it.
  const namesItsParent = node.parent.type === "FunctionDeclaration" && node.parent.id === node;
  return lookUp(tree, node.name, namesItsParent ? (node.parent.parent as Node) : node);
});

/** The variable that a node names, if it is a name and no global. */
export function bindingOf(tree: Tree, node: Node | null | undefined): Binding | undefined {
  return node?.type === "Identifier" ? variableNamedBy(tree, node) : undefined;
}
