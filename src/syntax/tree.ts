import type { TSESTree } from "@typescript-eslint/utils";
import { between, bySource, firstFrom } from "./collections.js";
import { lineStartsOf } from "./line-starts.js";
import { roomForAnswers } from "./memo.js";
import { endOf, isOwner, ownerOf, startOf, statementsIn } from "./nodes.js";
import type { FunctionNode, Node, NodeOf, NodeType, Owner, Span } from "./nodes.js";

export interface Comment extends Span {
  type: string;
  value: string;
}

type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export interface Parsed {
  path: string;
  text: string;
  program: TSESTree.Program;
  comments: readonly Comment[];
  visitorKeys: VisitorKeys;
}

/** The nodes that act, which are also listed by the function that they run in. */
const ACTIONS = [
  "AssignmentExpression",
  "AwaitExpression",
  "CallExpression",
  "ForOfStatement",
  "ImportExpression",
  "NewExpression",
  "ReturnStatement",
  "SpreadElement",
  "TaggedTemplateExpression",
  "ThrowStatement",
  "TryStatement",
  "UpdateExpression",
  "VariableDeclaration",
  "YieldExpression",
] as const;
type ActionType = (typeof ACTIONS)[number];
export type Action = NodeOf<ActionType>;
const IS_ACTION: ReadonlySet<string> = new Set(ACTIONS);

type Children = Record<string, Node | (Node | null)[] | null | undefined>;

/** The nodes of one type, and what the walk needs to know of them. */
interface Kind {
  nodes: Node[];
  isSorted: boolean;
  keys: readonly string[];
  role: "action" | "owner" | undefined;
}

/** One file's syntax, indexed in a single walk. The linted file and the files that it imports are both read through it. */
export class Tree {
  readonly path: string;
  readonly text: string;
  readonly program: TSESTree.Program;
  readonly comments: readonly Comment[];
  readonly answers = roomForAnswers();
  readonly #visitorKeys: VisitorKeys;
  readonly #byType = new Map<string, Kind>();
  readonly #actions = new Map<Node, Action[]>();
  readonly #sortedActions = new Map<Node, Action[]>();
  #lineStarts: number[] | undefined;

  constructor({ path, text, program, comments, visitorKeys }: Parsed) {
    this.path = path;
    this.text = text;
    this.program = program;
    this.comments = comments;
    this.#visitorKeys = visitorKeys;
    this.#index();
  }

  /** Every node of a type, in source order. */
  all<T extends NodeType>(type: T): readonly NodeOf<T>[] {
    const kind = this.#byType.get(type);
    if (kind && !kind.isSorted) {
      kind.nodes.sort(bySource);
      kind.isSorted = true;
    }
    return this.unordered(type);
  }

  /** Every node of a type, where the order does not matter. */
  unordered<T extends NodeType>(type: T): readonly NodeOf<T>[] {
    return (this.#byType.get(type)?.nodes ?? []) as NodeOf<T>[];
  }

  /** The statements at the top level, which Svelte's parser puts below each script element. */
  get topLevel(): readonly Node[] {
    const statements: readonly Node[] = this.program.body;
    return statements.flatMap((node) => (node.type === "BlockStatement" ? node : (statementsIn(node) ?? node)));
  }

  /** The nodes of a type in a node, itself and nested functions included. */
  inside<T extends NodeType>(node: Node, type: T): NodeOf<T>[] {
    const end = endOf(node);
    return between<Node>(this.all(type), startOf(node), end).filter((found) => endOf(found) <= end) as NodeOf<T>[];
  }

  /** The calls, awaits, assignments and the like that run in a function itself, outer before inner. */
  actionsOf(owner: Owner): readonly Action[] {
    return this.#actions.get(owner) ?? [];
  }

  /** Those of its function's actions that lie in a statement or an expression. */
  actionsIn(code: Node): Action[] {
    const owner = ownerOf(code);
    const sorted = this.#sortedActions.get(owner) ?? this.actionsOf(owner).toSorted(bySource);
    this.#sortedActions.set(owner, sorted);
    return between(sorted, startOf(code), endOf(code)).filter((action) => endOf(action) <= endOf(code));
  }

  own<T extends ActionType>(owner: Owner, type: T): NodeOf<T>[] {
    return this.actionsOf(owner).filter((action) => action.type === type) as NodeOf<T>[];
  }

  childrenOf(node: Node): Node[] {
    const children: Node[] = [];
    for (const key of this.#visitorKeys[node.type] ?? []) {
      const child = (node as unknown as Children)[key];
      if (Array.isArray(child)) {
        for (const item of child) if (item) children.push(item);
      } else if (child) children.push(child);
    }
    return children;
  }

  /** What a function returns; `undefined` stands for a bare `return`. */
  returnedBy(fn: FunctionNode): (Node | undefined)[] {
    if (fn.body.type !== "BlockStatement") return [fn.body];
    return this.own(fn, "ReturnStatement").map((statement) => statement.argument ?? undefined);
  }

  textOf(span: Span): string {
    return this.text.slice(startOf(span), endOf(span));
  }

  lineAt(offset: number): number {
    this.#lineStarts ??= lineStartsOf(this.text);
    return firstFrom(this.#lineStarts, offset + 1, (start) => start);
  }

  lineOf(span: Span): number {
    return this.lineAt(startOf(span));
  }

  /** Keeps its own stack, as generated code can nest deeper than calls can. */
  #index(): void {
    const nodes: Node[] = [this.program];
    const lists: Action[][] = [[]];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      let actions = lists.pop() as Action[];
      const { nodes: sameType, keys, role } = this.#byType.get(node.type) ?? this.#addKind(node);
      sameType.push(node);
      if (role === "action") actions.push(node as Action);
      else if (role === "owner") this.#actions.set(node, (actions = []));

      for (let k = keys.length - 1; k >= 0; k--) {
        const value = (node as unknown as Children)[keys[k] as string];
        if (!value) continue;
        const isList = Array.isArray(value);
        for (let i = isList ? value.length - 1 : 0; i >= 0; i--) {
          const child = isList ? value[i] : value;
          if (!child) continue;
          (child as { parent: Node }).parent ??= node;
          nodes.push(child);
          lists.push(actions);
        }
      }
    }
  }

  #addKind(node: Node): Kind {
    const role = IS_ACTION.has(node.type) ? "action" : isOwner(node) ? "owner" : undefined;
    const kind: Kind = { nodes: [], isSorted: false, keys: this.#visitorKeys[node.type] ?? [], role };
    this.#byType.set(node.type, kind);
    return kind;
  }
}
