// What is known to be true at a place, from the tests that lead there.
import { ASSERTS, ASSERTS_TRUTH, MATCHES_ABSENCE, MATCHES_PRESENCE } from "../catalog/assertion-names.js";
import { completes } from "../syntax/completion.js";
import type { NeverReturns } from "../syntax/completion.js";
import { memoizedIn } from "../syntax/memo.js";
import { pathOf } from "../syntax/names.js";
import { memberName, methodName, receiverOf, startOf, statementsIn, unwrap } from "../syntax/nodes.js";
import type { Call, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export interface Condition {
  /** An expression with no `!` on it, a `case` clause, or a call that asserts something of its arguments. */
  test: Node;
  holds: boolean;
}

/** The separate facts in a test's outcome: `a && b` being true gives two, and being false gives one. */
export function factsOf(test: Node, holds: boolean): Condition[] {
  const facts: Condition[] = [];
  const pending: Condition[] = [{ test, holds }];
  for (let fact = pending.pop(); fact; fact = pending.pop()) {
    const node = unwrap(fact.test);
    if (node.type === "UnaryExpression" && node.operator === "!") {
      pending.push({ test: node.argument, holds: !fact.holds });
    } else if (node.type === "LogicalExpression" && node.operator === (fact.holds ? "&&" : "||")) {
      pending.push({ test: node.right, holds: fact.holds }, { test: node.left, holds: fact.holds });
    } else {
      facts.push({ test: node, holds: fact.holds });
    }
  }
  return facts;
}

export interface Terrain {
  tree: Tree;
  neverReturns: NeverReturns;
}

/** `value` in `expect(value).toBeDefined()` and its kin. */
function expectedToBePresent(matcher: Call): Node | undefined {
  const receiver = receiverOf(matcher);
  const isNegated = receiver?.type === "MemberExpression" && memberName(receiver) === "not";
  const subject = isNegated ? unwrap(receiver.object) : receiver;
  const proves = (isNegated ? MATCHES_ABSENCE : MATCHES_PRESENCE).has(methodName(matcher) ?? "");
  return proves && subject?.type === "CallExpression" && pathOf(subject.callee) === "expect"
    ? subject.arguments[0]
    : undefined;
}

/** What a statement proves by having ended without a jump or a throw. */
function provenBy({ tree, neverReturns }: Terrain, statement: Node): Condition[] {
  const proven: Condition[] = [];
  let branch: Node | null = statement;
  for (; branch?.type === "IfStatement"; branch = branch.alternate) {
    if (completes(tree, branch.consequent, neverReturns)) {
      if (branch.alternate && !completes(tree, branch.alternate, neverReturns))
        proven.push(...factsOf(branch.test, true));
      break;
    }
    proven.push(...factsOf(branch.test, false));
  }
  if (statement.type === "SwitchStatement") {
    for (const clause of statement.cases) {
      const last = clause.consequent.at(-1);
      const breaks = tree.inside(clause, "BreakStatement").length > 0;
      if (clause.test && last && !breaks && !completes(tree, last, neverReturns))
        proven.push({ test: clause, holds: false });
    }
  }
  const call = statement.type === "ExpressionStatement" ? unwrap(statement.expression) : undefined;
  // `value || fail()`
  const right = call?.type === "LogicalExpression" ? unwrap(call.right) : undefined;
  if (call?.type === "LogicalExpression" && right?.type === "CallExpression" && neverReturns(right))
    return factsOf(call.left, call.operator !== "&&");
  const expected = call?.type === "CallExpression" ? expectedToBePresent(call) : undefined;
  if (expected) return factsOf(expected, true);
  if (call?.type !== "CallExpression" || !call.arguments[0]) return proven;
  const callee = pathOf(call.callee) ?? "";
  return ASSERTS_TRUTH.test(callee)
    ? factsOf(call.arguments[0], true)
    : ASSERTS.test(callee)
      ? [{ test: call, holds: true }]
      : proven;
}

const provenIn = memoizedIn((terrain: Terrain, block: Node) =>
  (statementsIn(block) ?? [])
    .map((statement) => ({ statement, facts: provenBy(terrain, statement) }))
    .filter(({ facts }) => facts.length > 0),
);

function factsOnEntering(parent: Node, child: Node): Condition[] {
  switch (parent.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return child === parent.test ? [] : factsOf(parent.test, child === parent.consequent);
    case "WhileStatement":
    case "ForStatement":
      return parent.test && child === parent.body ? factsOf(parent.test, true) : [];
    case "LogicalExpression":
      return child === parent.right && parent.operator !== "??" ? factsOf(parent.left, parent.operator === "&&") : [];
    case "SwitchStatement":
      if (child.type !== "SwitchCase") return [];
      return child.test
        ? [{ test: child, holds: true }]
        : parent.cases.filter((clause) => clause.test).map((test) => ({ test, holds: false }));
    default:
      return [];
  }
}

/** The conditions at a node, from the tests inside `boundary` or else from the whole file. Later assignments are not tracked. */
export function conditionsAt(terrain: Terrain, node: Node, boundary?: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = node; child.parent && child !== boundary; child = child.parent) {
    conditions.push(...factsOnEntering(child.parent, child));
    if (!statementsIn(child.parent)) continue;
    for (const { statement, facts } of provenIn(terrain, child.parent)) {
      if (startOf(statement) >= startOf(child)) break;
      conditions.push(...facts);
    }
  }
  return conditions;
}
