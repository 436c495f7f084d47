import type { TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;
export type NodeType = `${Node["type"]}`;
type NodesByType = { [N in Node as `${N["type"]}`]: N };
export type NodeOf<T extends NodeType> = NodesByType[T];

export type Identifier = TSESTree.Identifier;
export type Call = TSESTree.CallExpression;
export type Invocation = TSESTree.CallExpression | TSESTree.NewExpression;
export type FunctionNode = NodeOf<"FunctionDeclaration" | "FunctionExpression" | "ArrowFunctionExpression">;
export type ClassNode = NodeOf<"ClassDeclaration" | "ClassExpression">;
/** A piece of code that runs as one unit, with exits of its own. */
export type Owner = FunctionNode | NodeOf<"Program" | "StaticBlock" | "PropertyDefinition">;

/** ESLint's parsers give a range; the parser of imported files is a quarter faster without one. */
export interface Span {
  range?: [number, number];
  start?: number;
  end?: number;
}

export const startOf = (span: Span): number => span.start ?? span.range?.[0] ?? 0;
export const endOf = (span: Span): number => span.end ?? span.range?.[1] ?? 0;
export const contains = (outer: Span, inner: Span): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

export const nodeTypes = (...types: NodeType[]): ReadonlySet<NodeType> => new Set(types);

export const isOneOf = <T extends NodeType>(node: Node | null | undefined, ...types: T[]): node is NodeOf<T> =>
  !!node && (types as NodeType[]).includes(node.type);

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration";
}

export function isOwner(node: Node): node is Owner {
  return (
    isFunction(node) || node.type === "Program" || node.type === "StaticBlock" || node.type === "PropertyDefinition"
  );
}

export function isLoop(
  node: Node,
): node is NodeOf<"ForStatement" | "ForInStatement" | "ForOfStatement" | "WhileStatement" | "DoWhileStatement"> {
  return isOneOf(node, "ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement", "DoWhileStatement");
}

type Wrapper = NodeOf<
  | "TSAsExpression"
  | "TSTypeAssertion"
  | "TSSatisfiesExpression"
  | "TSNonNullExpression"
  | "TSInstantiationExpression"
  | "ChainExpression"
>;

/** Syntax that leaves the value as it is. */
export function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
    case "ChainExpression":
      return true;
    default:
      return false;
  }
}

/** The expression below casts, `!` and optional chains. */
export function unwrap(node: Node): Node {
  // It is called a million times in a run, mostly on these.
  const { type } = node;
  if (type === "MemberExpression" || type === "Identifier" || type === "CallExpression") return node;
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** As `unwrap`, and below `await` too. */
export function unwrapAwait(node: Node): Node {
  node = unwrap(node);
  while (node.type === "AwaitExpression") node = unwrap(node.argument);
  return node;
}

/** The expression with the casts, `!` and optional chains around it. */
export function withWrappers(node: Node): Node {
  while (node.parent && isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

/** The closest proper ancestor that passes the test. */
export function closest<T extends Node>(node: Node, test: (ancestor: Node) => ancestor is T): T | undefined {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) if (test(ancestor)) return ancestor;
  return undefined;
}

const isElseIf = (node: Node): node is NodeOf<"IfStatement"> =>
  node.type === "IfStatement" && node.parent.type === "IfStatement" && node.parent.alternate === node;

const chainHeads = new WeakMap<Node, Node>();

/** The first `if` of a chain for an `else if`, and any other node itself. Generated chains are too long to climb for each call. */
export function headOfChain(node: Node): Node {
  if (!isElseIf(node)) return node;
  const climbed: Node[] = [];
  let link: Node = node;
  for (; isElseIf(link) && !chainHeads.has(link); link = link.parent) climbed.push(link);
  const head = chainHeads.get(link) ?? link;
  for (const one of climbed) chainHeads.set(one, head);
  return head;
}

/** The function, static block, field or program in which the node runs. A program is its own. */
export function ownerOf(node: Node): Owner {
  let ancestor = node.parent;
  while (ancestor && !isOwner(ancestor)) ancestor = headOfChain(ancestor).parent;
  return ancestor ?? (node as Owner);
}

/** Each ancestor up to and with the node's owner, and the child that leads to it. */
export function* ancestry(node: Node): Generator<[ancestor: Node, child: Node]> {
  for (let child = node; child.parent; child = child.parent) {
    yield [child.parent, child];
    if (isOwner(child.parent)) return;
  }
}

const STATEMENTS = nodeTypes(
  "BlockStatement",
  "BreakStatement",
  "ClassDeclaration",
  "ContinueStatement",
  "DebuggerStatement",
  "DoWhileStatement",
  "EmptyStatement",
  "ExportAllDeclaration",
  "ExportDefaultDeclaration",
  "ExportNamedDeclaration",
  "ExpressionStatement",
  "ForInStatement",
  "ForOfStatement",
  "ForStatement",
  "FunctionDeclaration",
  "IfStatement",
  "ImportDeclaration",
  "LabeledStatement",
  "ReturnStatement",
  "SwitchStatement",
  "ThrowStatement",
  "TryStatement",
  "TSEnumDeclaration",
  "TSImportEqualsDeclaration",
  "TSInterfaceDeclaration",
  "TSModuleDeclaration",
  "TSNamespaceExportDeclaration",
  "TSTypeAliasDeclaration",
  "VariableDeclaration",
  "WhileStatement",
  "WithStatement",
);

export const isStatement = (node: Node): node is TSESTree.Statement => STATEMENTS.has(node.type);

/** The statement that holds the node in its own function; none in an arrow's expression body. */
export function statementOf(node: Node): Node | undefined {
  if (isStatement(node)) return node;
  for (const [ancestor] of ancestry(node)) if (!isOwner(ancestor) && isStatement(ancestor)) return ancestor;
  return undefined;
}

/** The statements directly in a block, a program or a `case`. */
export function statementsIn(node: Node): readonly Node[] | undefined {
  switch (node.type) {
    case "BlockStatement":
    case "Program":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "SwitchCase":
      return node.consequent;
    default:
      // Svelte's parser puts a component's code below its script element.
      return (node.type as string) === "SvelteScriptElement" ? (node as unknown as TSESTree.Program).body : undefined;
  }
}

export function staticString(node: Node | null | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === "Literal") return typeof inner.value === "string" ? inner.value : undefined;
  if (inner?.type !== "TemplateLiteral" || inner.expressions.length > 0) return undefined;
  return inner.quasis[0]?.value.cooked ?? undefined;
}

function nameOfKey(key: Node, computed: boolean): string | undefined {
  if (!computed && key.type === "Identifier") return key.name;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (key.type === "Literal") return String(key.value);
  if (key.type === "MemberExpression" && key.object.type === "Identifier" && key.object.name === "Symbol") {
    return `[Symbol.${nameOfKey(key.property, key.computed)}]`;
  }
  return staticString(key);
}

/** The name of a property, method or field: `name`, `#name` or `[Symbol.name]`. */
export const keyName = (node: { key: Node; computed: boolean }): string | undefined =>
  nameOfKey(node.key, node.computed);

/** The name that a member expression reads. */
export function memberName(node: Node): string | undefined {
  const inner = node.type === "MemberExpression" ? node : unwrap(node);
  return inner.type === "MemberExpression" ? nameOfKey(inner.property, inner.computed) : undefined;
}

/** `name` in `name`, `a.name` and `a.#name`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === "Identifier") return inner.name;
  const name = inner.type === "MemberExpression" ? nameOfKey(inner.property, inner.computed) : undefined;
  return name?.[0] === "#" ? name.slice(1) : name;
}

export const methodName = (call: Invocation): string | undefined => memberName(call.callee);

/** `a.b` in `a.b.method()`. */
export function receiverOf(call: Invocation): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === "MemberExpression" ? unwrap(callee.object) : undefined;
}

/** `a` in `a.b().c`. */
export function rootOf(node: Node): Node {
  for (;;) {
    node = unwrapAwait(node);
    if (node.type === "MemberExpression") node = node.object;
    else if (node.type === "CallExpression") node = node.callee;
    else return node;
  }
}

/** The call that has this expression as its callee. */
export function callOf(callee: Node): Call | undefined {
  const outer = withWrappers(callee);
  return outer.parent?.type === "CallExpression" && outer.parent.callee === outer ? outer.parent : undefined;
}

/** The member expression that reads from this expression. */
export function memberOn(object: Node): TSESTree.MemberExpression | undefined {
  const outer = withWrappers(object);
  return outer.parent?.type === "MemberExpression" && outer.parent.object === outer ? outer.parent : undefined;
}

/** The method call that has this expression as its receiver. */
export function methodCallOn(receiver: Node): Call | undefined {
  const member = memberOn(receiver);
  return member && callOf(member);
}

/** The call or `new` that this expression is an argument of. */
export function invocationWith(argument: Node): Invocation | undefined {
  const outer = withWrappers(argument);
  const { parent } = outer;
  return (parent?.type === "CallExpression" || parent?.type === "NewExpression") && parent.callee !== outer
    ? parent
    : undefined;
}

export function propertyOf(
  object: TSESTree.ObjectExpression | TSESTree.ObjectPattern,
  name: string,
): TSESTree.Property | undefined {
  const properties: readonly Node[] = object.properties;
  return properties.findLast(
    (property): property is TSESTree.Property => property.type === "Property" && keyName(property) === name,
  );
}

export function isUndefined(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === "UnaryExpression") return inner.operator === "void" && inner.argument.type === "Literal";
  return inner.type === "Identifier" && inner.name === "undefined";
}

export function isLiteral(node: Node | null | undefined, value: string | number | boolean | null): boolean {
  const inner = node && unwrap(node);
  return inner?.type === "Literal" && inner.value === value && !("regex" in inner && inner.regex);
}

export const isNullish = (node: Node): boolean => isUndefined(node) || isLiteral(node, null);

/** The expressions that can be the value of a conditional, logical or comma expression. */
export function alternativesOf(node: Node): Node[] {
  const found: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = unwrap(next);
    if (inner.type === "ConditionalExpression") pending.push(inner.alternate, inner.consequent);
    else if (inner.type === "LogicalExpression") pending.push(inner.right, inner.left);
    else if (inner.type === "SequenceExpression") pending.push(...inner.expressions.slice(-1));
    else found.push(inner);
  }
  return found;
}
