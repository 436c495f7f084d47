// The paths through one function, as a graph. It is built from the end backwards: each piece of syntax
// is given the step that follows it, and answers with its own first step.
import type { TSESTree } from "@typescript-eslint/utils";
import { groupBy } from "../syntax/collections.js";
import { alwaysHolds, jumpTarget } from "../syntax/completion.js";
import { memoized, memoizedIn } from "../syntax/memo.js";
import { isFunction, isLoop, nodeTypes, statementsIn, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export interface Step {
  /**
   * `run`: a call, `await`, `yield`, assignment, declarator or jump, after its operands.
   * `test`: a condition or `case`; `next` holds the step for true, then the one for false.
   * `catch`: the entry of a handler. `fork`: any of `next` can follow. `exit`: one of the graph's exits.
   */
  kind: "run" | "test" | "catch" | "fork" | "exit";
  node: Node;
  next: Step[];
  /** Where an error goes, should the step throw. Whether it can is for the reader of the graph to say. */
  onThrow: Step | undefined;
}

export interface Graph {
  entry: Step;
  /** `jumped` is a `break` or `continue` to a place outside the body. */
  exits: Record<"completed" | "returned" | "thrown" | "jumped", Step>;
  /** A `finally` block has a copy of its steps for each way into it. */
  steps: Step[];
}

export const MAX_NESTING = 400;
export const MAX_STEPS = 100_000;

type Jump = TSESTree.ReturnStatement | TSESTree.BreakStatement | TSESTree.ContinueStatement;

interface Context {
  onThrow: Step;
  destinationOf: (jump: Jump) => Step;
}

const RUNS = nodeTypes(
  "AssignmentExpression",
  "AwaitExpression",
  "CallExpression",
  "ImportExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "UpdateExpression",
  "VariableDeclarator",
  "YieldExpression",
);
const INERT = nodeTypes(
  "ClassBody",
  "Identifier",
  "ImportDeclaration",
  "Literal",
  "ThisExpression",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSTypeAnnotation",
  "TSTypeParameterDeclaration",
  "TSTypeParameterInstantiation",
  "TSTypeReference",
);

class TooComplex extends Error {}

class Builder {
  readonly steps: Step[] = [];
  readonly #tree: Tree;
  #depth = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  step(kind: Step["kind"], node: Node, next: Step[], onThrow?: Step): Step {
    if (this.steps.length >= MAX_STEPS) throw new TooComplex("The function has too many steps.");
    const step = { kind, node, next, onThrow };
    this.steps.push(step);
    return step;
  }

  build(node: Node | null | undefined, next: Step, context: Context): Step {
    if (!node || isFunction(node) || INERT.has(node.type)) return next;
    return this.#nested(() => this.#statement(node, next, context) ?? this.#expression(node, next, context));
  }

  #nested(build: () => Step): Step {
    if (this.#depth >= MAX_NESTING) throw new TooComplex("The function nests too deeply.");
    this.#depth++;
    try {
      return build();
    } finally {
      this.#depth--;
    }
  }

  #sequence(nodes: readonly Node[], next: Step, context: Context): Step {
    return nodes.reduceRight((following, node) => this.build(node, following, context), next);
  }

  #condition(test: Node, whenTrue: Step, whenFalse: Step, context: Context): Step {
    const node = unwrap(test);
    if (node.type === "UnaryExpression" && node.operator === "!")
      return this.#nested(() => this.#condition(node.argument, whenFalse, whenTrue, context));
    if (node.type === "LogicalExpression" && node.operator !== "??") {
      return this.#nested(() => {
        const right = this.#condition(node.right, whenTrue, whenFalse, context);
        return node.operator === "&&"
          ? this.#condition(node.left, right, whenFalse, context)
          : this.#condition(node.left, whenTrue, right, context);
      });
    }
    if (node.type === "Literal") return node.value ? whenTrue : whenFalse;
    return this.build(node, this.step("test", node, [whenTrue, whenFalse]), context);
  }

  #expression(node: Node, next: Step, context: Context): Step {
    if (node.type === "ConditionalExpression") {
      return this.#condition(
        node.test,
        this.build(node.consequent, next, context),
        this.build(node.alternate, next, context),
        context,
      );
    }
    if (node.type === "LogicalExpression") {
      const right = this.build(node.right, next, context);
      if (node.operator === "??") return this.build(node.left, this.step("fork", node, [right, next]), context);
      return node.operator === "&&"
        ? this.#condition(node.left, right, next, context)
        : this.#condition(node.left, next, right, context);
    }
    const runs = RUNS.has(node.type) || (node.type === "UnaryExpression" && node.operator === "delete");
    return this.#sequence(
      this.#tree.childrenOf(node),
      runs ? this.step("run", node, [next], context.onThrow) : next,
      context,
    );
  }

  #statement(node: Node, next: Step, context: Context): Step | undefined {
    switch (node.type) {
      case "IfStatement":
        return alwaysHolds(node) ? this.build(node.consequent, next, context) : this.#ifChain(node, next, context);
      case "ReturnStatement":
        return this.build(node.argument, this.step("run", node, [context.destinationOf(node)]), context);
      case "BreakStatement":
      case "ContinueStatement":
        return this.step("run", node, [context.destinationOf(node)]);
      case "ThrowStatement":
        return this.build(node.argument, this.step("run", node, [], context.onThrow), context);
      case "LabeledStatement":
        return this.build(node.body, next, within(context, node, next));
      case "SwitchStatement":
        return this.#switch(node, next, context);
      case "TryStatement":
        return this.#try(node, next, context);
      default: {
        if (isLoop(node)) return this.#loop(node, next, context);
        const statements = statementsIn(node);
        return statements && this.#sequence(statements, next, context);
      }
    }
  }

  /** A chain of `else if` counts as one level of nesting. */
  #ifChain(first: TSESTree.IfStatement, next: Step, context: Context): Step {
    const chain: TSESTree.IfStatement[] = [];
    let last: Node | null = first;
    for (; last?.type === "IfStatement"; last = last.alternate) chain.push(last);
    return chain.reduceRight(
      (otherwise, { test, consequent }) =>
        this.#condition(test, this.build(consequent, next, context), otherwise, context),
      this.build(last, next, context),
    );
  }

  #switch(node: TSESTree.SwitchStatement, next: Step, context: Context): Step {
    const inner = within(context, node, next);
    const bodies = new Map<TSESTree.SwitchCase, Step>();
    let following = next;
    let unmatched = next;
    for (const clause of node.cases.toReversed()) {
      following = this.#sequence(clause.consequent, following, inner);
      if (clause.test) bodies.set(clause, following);
      else unmatched = following;
    }
    for (const [clause, body] of bodies)
      unmatched = this.build(clause.test, this.step("test", clause, [body, unmatched]), context);
    return this.build(node.discriminant, unmatched, context);
  }

  #loop(node: Node & { body: Node }, next: Step, context: Context): Step {
    const head = this.step("fork", node, []);
    const again = node.type === "ForStatement" ? this.build(node.update, head, context) : head;
    const body = this.build(node.body, again, within(context, node, next, again));
    if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
      const choice = this.step("fork", node, [body, next]);
      head.next.push(node.type === "ForOfStatement" ? this.step("run", node, [choice], context.onThrow) : choice);
      return this.build(node.right, head, context);
    }
    const { test } = node as TSESTree.ForStatement;
    head.next.push(test ? this.#condition(test, body, next, context) : body);
    if (node.type === "DoWhileStatement") return body;
    return node.type === "ForStatement" ? this.build(node.init, head, context) : head;
  }

  #try({ block, handler, finalizer }: TSESTree.TryStatement, next: Step, context: Context): Step {
    const copies = new Map<Step, Step>();
    const byFinally = (destination: Step): Step => {
      if (!copies.has(destination)) copies.set(destination, this.build(finalizer, destination, context));
      return copies.get(destination) as Step;
    };
    const guarded: Context = {
      onThrow: byFinally(context.onThrow),
      destinationOf: (jump) => byFinally(context.destinationOf(jump)),
    };
    const after = byFinally(next);
    const onThrow = handler ? this.step("catch", handler, [this.build(handler.body, after, guarded)]) : guarded.onThrow;
    return this.build(block, after, { ...guarded, onThrow });
  }
}

/** The context inside a loop, `switch` or label. */
function within(outer: Context, statement: Node, onBreak: Step, onContinue?: Step): Context {
  const destinationOf = (jump: Jump): Step => {
    let target = jump.type === "ReturnStatement" ? undefined : jumpTarget(jump);
    if (jump.type === "ContinueStatement") while (target?.type === "LabeledStatement") target = target.body;
    if (target !== statement) return outer.destinationOf(jump);
    return jump.type === "ContinueStatement" && onContinue ? onContinue : onBreak;
  };
  return { onThrow: outer.onThrow, destinationOf };
}

/** The paths through the body of a function, program or handler. Nothing if it is beyond the limits above. */
export const graphOf = memoizedIn((tree: Tree, body: Node): Graph | undefined => {
  const builder = new Builder(tree);
  const exit = (): Step => builder.step("exit", body, []);
  const exits = { completed: exit(), returned: exit(), thrown: exit(), jumped: exit() };
  const destinationOf = (jump: Jump): Step => (jump.type === "ReturnStatement" ? exits.returned : exits.jumped);
  try {
    return {
      entry: builder.build(body, exits.completed, { onThrow: exits.thrown, destinationOf }),
      exits,
      steps: builder.steps,
    };
  } catch (error) {
    if (error instanceof TooComplex) return undefined;
    throw error;
  }
});

/** The steps that can be reached from the starts, themselves included. */
export function reachable(starts: Iterable<Step>, successorsOf: (step: Step) => Iterable<Step | undefined>): Set<Step> {
  const reached = new Set(starts);
  for (const step of reached) for (const successor of successorsOf(step)) if (successor) reached.add(successor);
  return reached;
}

const stepsByNode = memoized((graph: Graph) => groupBy(graph.steps, ({ node }) => node));

/** The steps of a node: several if it stands in a `finally` block. */
export const stepsAt = (graph: Graph, node: Node): Step[] => stepsByNode(graph).get(node) ?? [];
