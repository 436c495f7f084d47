// Reads the assertions of every library and runner into one form.
import {
  ASSERT_MODULE,
  DENO_ASSERT_MODULE,
  DENO_ASSERTION,
  DENO_TEST,
  FILLER_WORDS,
  STARTS_CHAIN,
  WHOLE_ASSERTION,
} from "../../catalog/matchers.js";
import { RUNNERS } from "../../catalog/test-runners.js";
import { describe } from "../../symbols/describe.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Ref } from "../../symbols/values.js";
import { isChainMethod } from "../../syntax/chains.js";
import { bySource, firstFrom } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { callOf, endOf, memberName, memberOn, receiverOf, rootOf, startOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { runnerOf } from "./runners.js";

export interface Assertion {
  /** The whole chain. */
  node: Node;
  /** Where it starts: the call of `expect` or `assert`, or `x.should`. */
  start: Node;
  style: "expect" | "assert";
  subject: Node | undefined;
  /** What follows the subject, as `not`, `toThrow`; for `assert`, the method. */
  words: string[];
  /** The arguments that say what is expected. */
  expected: Node[];
  /** The module that it is imported from, if any. */
  library: string | undefined;
}

interface LibraryName {
  library: string | undefined;
  /** The way from the module or the global scope, as `assert`, `rejects`. */
  names: string[];
}

function nameOfRef(ref: Ref): LibraryName | undefined {
  if (ref.kind === "external") return { library: undefined, names: [ref.name] };
  if (ref.kind === "member") {
    const object = nameOfRef(ref.object);
    return object && { ...object, names: [...object.names, ref.name] };
  }
  // `base.extend({})` gives a function that stands for `base`.
  if (ref.kind === "call" && ref.callee.kind === "member" && ref.callee.name === "extend")
    return nameOfRef(ref.callee.object);
  if (ref.kind !== "import") return undefined;
  const names = ref.name === "*" || ref.name === "=" || ref.name === "default" ? [] : [ref.name];
  return { library: ref.specifier, names: ASSERT_MODULE.test(ref.specifier) ? ["assert", ...names] : names };
}

/** What a callee is called where it comes from. Nothing for a function of this file. */
export function libraryNameOf(tree: Tree, callee: Node): LibraryName | undefined {
  const path = pathOf(callee)?.split(".");
  if (!path) return undefined;
  const ref = describe(tree, callee);
  const named = nameOfRef(ref);
  if (named) return named.names.length > 0 ? named : { ...named, names: path };
  let root = unwrap(callee);
  while (root.type === "MemberExpression") root = unwrap(root.object);
  // A test's context brings its own, as in `({ expect }) =>` and `t.assert.ok()`.
  const isDefinedHere = ref.kind === "function" ? ref.hasBody : bindingOf(tree, root)?.kind === "class";
  return isDefinedHere ? undefined : { library: undefined, names: path };
}

function chainFrom(start: Node): Pick<Assertion, "node" | "words" | "expected"> {
  const words: string[] = [];
  const expected: Node[] = [];
  let node = start;
  for (let member = memberOn(node); member; member = memberOn(node)) {
    const word = memberName(member) ?? "";
    if (isChainMethod(word)) break;
    const call = callOf(member);
    words.push(word);
    expected.push(...(call?.arguments ?? []));
    node = call ?? member;
  }
  return { node, words, expected };
}

/** The name that an assertion of AVA or Deno has in `node:assert`. */
function translatedMethod(tree: Tree, call: Call, { library, names }: LibraryName): string | undefined {
  const name = names.at(-1) ?? "";
  if (DENO_ASSERTION.test(name) && (DENO_ASSERT_MODULE.test(library ?? "") || tree.text.includes(DENO_TEST)))
    return name.slice("assert".length).toLowerCase();
  const isOfContext = names.length === 2 && bindingOf(tree, receiverOf(call))?.kind === "parameter";
  return isOfContext ? runnerOf(tree).contextAssertions?.get(name) : undefined;
}

function assertionAt(tree: Tree, call: Call): Assertion | undefined {
  const named = libraryNameOf(tree, call.callee);
  if (!named) return undefined;
  const { library, names } = named;
  const [subject, ...expected] = call.arguments;
  const name = names.filter((part) => part !== "strict").join(".");
  if (STARTS_CHAIN.test(name) && names.length <= 2) {
    const chain = chainFrom(call);
    const implied = name.endsWith("soft") ? ["soft"] : name.endsWith("Async") ? ["eventually"] : [];
    return { start: call, style: "expect", subject, library, ...chain, words: [...implied, ...chain.words] };
  }
  const whole = WHOLE_ASSERTION.exec(name);
  const method = whole ? (whole.slice(1).find(Boolean) ?? "ok") : translatedMethod(tree, call, named);
  if (method === undefined) return undefined;
  return { node: call, start: call, style: "assert", subject, words: method.split("."), expected, library };
}

/** Whether an assertion is the runner's own, as against one of Chai or Node that is used in it. */
export function isRunnersOwn(tree: Tree, { start, library, words }: Assertion): boolean {
  if (library !== undefined) return RUNNERS.some(({ modules }) => modules.has(library));
  const root = rootOf(start);
  const isGlobalAssert = pathOf(root) === "assert" && !bindingOf(tree, root);
  return start.type === "CallExpression" && !words.includes("to") && !isGlobalAssert;
}

/** Every assertion of a file, in source order. */
export const assertionsIn = memoized((tree: Tree): Assertion[] => {
  const ofCalls = tree.all("CallExpression").flatMap((call) => assertionAt(tree, call) ?? []);
  const ofShould = tree
    .all("MemberExpression")
    .filter((member) => memberName(member) === "should" && !!memberOn(member))
    .map((start): Assertion => ({
      start,
      style: "expect",
      subject: start.object,
      library: undefined,
      ...chainFrom(start),
    }));
  return [...ofCalls, ...ofShould].sort((a, b) => bySource(a.node, b.node));
});

/** The assertions that start in a node, nested functions included. */
export function assertionsWithin(tree: Tree, node: Node): Assertion[] {
  const all = assertionsIn(tree);
  const indexAt = (offset: number): number => firstFrom(all, offset, (assertion) => startOf(assertion.node));
  return all.slice(indexAt(startOf(node)), indexAt(endOf(node)));
}

/** The words that carry the meaning, as in "not exist". */
export const claimOf = ({ words }: Assertion): string => words.filter((word) => !FILLER_WORDS.has(word)).join(" ");
