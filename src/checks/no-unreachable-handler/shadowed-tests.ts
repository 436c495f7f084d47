// Finds an `instanceof` that cannot be true, as a test of a base class has taken all its instances.
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { placeOf } from "../../evidence/witness.js";
import type { Witness } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { isCaughtValue } from "../../failure/errors/catchers.js";
import { ancestryOf, extendsError, isNamedLikeError } from "../../failure/errors/classes.js";
import { conditionsAt } from "../../flow/conditions.js";
import { describe } from "../../symbols/describe.js";
import { originOf, referencesTo } from "../../symbols/references.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Binding } from "../../symbols/scopes.js";
import { groupBy } from "../../syntax/collections.js";
import { completes } from "../../syntax/completion.js";
import { pathOf } from "../../syntax/names.js";
import { closest, contains, endOf, isLiteral, isLoop, lastName, startOf, unwrap } from "../../syntax/nodes.js";
import type { Node, NodeOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

type Test = NodeOf<"BinaryExpression">;

interface ShadowedTest {
  test: Test;
  earlier: Test;
  witness: Witness;
}

/** Of many tests of one class only the last few are compared, which keeps a long chain linear. */
const MAX_EARLIER_TESTS = 4;

/** The class of a test and its ancestors, as keys. Nothing if the class decides by itself what its instances are. */
function lineageOf({ resolver, tree }: Analysis, test: Test): { keys: unknown[]; isError: boolean } | undefined {
  const ref = describe(tree, test.right);
  const ancestry = ancestryOf(resolver, ref);
  const { classes, root } = ancestry;
  if (classes.some(({ statics }) => statics.has("[Symbol.hasInstance]"))) return undefined;
  // Each call of a factory makes another class from the same code, so only its name tells such a class from the others.
  const keys: unknown[] = classes.flatMap((value, depth): unknown[] => {
    const way = depth === 0 ? ref : classes[depth - 1]?.bases[0];
    if (!value.isInFunction || way === value) return [value];
    return depth === 0 ? [bindingOf(tree, test.right) ?? test] : [];
  });
  // A DOMException from another realm, or of an old browser, is no Error.
  let builtin = typeof root === "object" ? root.builtin : undefined;
  for (; builtin; builtin = builtin === "DOMException" ? undefined : BUILTIN_ERRORS.get(builtin)) keys.push(builtin);
  const unread = root === "unknown" ? resolver.present(classes.at(-1)?.bases[0] ?? ref) : undefined;
  if (unread?.kind === "external" && !unread.name.includes("(")) keys.push(unread.name);
  const isError = extendsError(ancestry) === "yes" || isNamedLikeError(lastName(test.right));
  return keys.length > 0 ? { keys, isError } : undefined;
}

/** The whole condition that a test is part of. */
function conditionAround(test: Node): Node {
  let node = test;
  while (node.parent?.type === "LogicalExpression" || node.parent?.type === "UnaryExpression") node = node.parent;
  return node;
}

function isEarlierCase(tree: Tree, earlier: Test, test: Test): boolean {
  const [first, second] = [earlier.parent, conditionAround(test).parent];
  if (first.type !== "SwitchCase" || second?.type !== "SwitchCase" || first.parent !== second.parent) return false;
  // Cases that fall through share a branch, so that none is dead.
  const between = first.parent.cases.slice(first.parent.cases.indexOf(first), first.parent.cases.indexOf(second));
  const leaves = between.some(({ consequent }) => consequent.some((statement) => !completes(tree, statement)));
  return leaves && isLiteral(first.parent.discriminant, true);
}

function isTakenBy(analysis: Analysis, earlier: Test, test: Test, subject: Binding): boolean {
  const { tree } = analysis;
  if (conditionAround(earlier) === conditionAround(test)) return false;
  const loop = closest(test, isLoop);
  const end = endOf(loop && !contains(loop, earlier) ? loop : test);
  const changes: Node[] = [
    ...referencesTo(tree, subject).writes,
    ...tree.inside(subject.scope, "AssignmentExpression").filter(({ left }) => pathOf(left) === pathOf(test.left)),
  ];
  if (changes.some((change) => startOf(earlier) < startOf(change) && startOf(change) < end)) return false;
  if (isEarlierCase(tree, earlier, test)) return true;
  return conditionsAt(analysis, test).some((fact) => !fact.holds && originOf(tree, fact.test) === earlier);
}

function shadowedAmong(analysis: Analysis, tests: readonly Test[], subject: Binding): ShadowedTest[] {
  const found: ShadowedTest[] = [];
  const testsOfClass = new Map<unknown, Test[]>();
  for (const test of tests) {
    const lineage = lineageOf(analysis, test);
    if (!lineage || !(lineage.isError || subject.kind === "catch")) continue;
    const earlier = lineage.keys
      .flatMap((key) => testsOfClass.get(key)?.slice(-MAX_EARLIER_TESTS) ?? [])
      .find((candidate) => isTakenBy(analysis, candidate, test, subject));
    if (earlier) {
      const trace = [
        placeOf(analysis, earlier, "This test takes the error"),
        placeOf(analysis, test, "This test is never true"),
      ];
      found.push({ test, earlier, witness: { grade: "risk", trace } });
    }
    const same = testsOfClass.get(lineage.keys[0]);
    if (!same) testsOfClass.set(lineage.keys[0], [test]);
    else if (!earlier) same.push(test);
  }
  return found;
}

/** The variable that a test looks at, below its aliases, or the one that holds the property. */
function subjectOf(tree: Tree, { left }: Test): Binding | undefined {
  let node = unwrap(left);
  if (node.type === "MemberExpression") node = unwrap(node.object);
  return bindingOf(tree, originOf(tree, node)) ?? bindingOf(tree, node);
}

export function shadowedTestsIn(analysis: Analysis): ShadowedTest[] {
  const { tree } = analysis;
  const tests = tree.all("BinaryExpression").filter(({ operator }) => operator === "instanceof");
  return [...groupBy(tests, (test) => subjectOf(tree, test))].flatMap(([subject, ofSubject]) => {
    // Only a likely error is worth reading other files for.
    const isOfError =
      isCaughtValue(tree, subject.id) ||
      ofSubject.some(({ right }) => isNamedLikeError(lastName(right)) || describe(tree, right).kind === "class");
    if (!isOfError) return [];
    const byProperty = groupBy(ofSubject, ({ left }) => pathOf(left)?.replace(/^[^.[]+/, ""));
    return [...byProperty.values()].flatMap((same) => (same.length > 1 ? shadowedAmong(analysis, same, subject) : []));
  });
}
