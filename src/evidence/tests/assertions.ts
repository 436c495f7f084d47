// Reads the assertions of Vitest, Jest, Chai, `node:assert` and `node:test` into one form.
import { describe } from "../../symbols/describe.js";
import { bindingOf } from "../../symbols/scopes.js";
import type { Ref } from "../../symbols/values.js";
import { bySource, firstFrom } from "../../syntax/collections.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { callOf, endOf, memberName, memberOn, startOf, unwrap } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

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

export interface LibraryName {
  library: string | undefined;
  /** The way from the module or the global scope, as `assert`, `rejects`. */
  names: string[];
}

const NODE_ASSERT = /^(?:node:|power-)?assert(?:\/strict)?$|^uvu\/assert$/;

function nameOfRef(ref: Ref): LibraryName | undefined {
  if (ref.kind === "external") return { library: undefined, names: [ref.name] };
  if (ref.kind === "member") {
    const object = nameOfRef(ref.object);
    return object && { ...object, names: [...object.names, ref.name] };
  }
  if (ref.kind !== "import") return undefined;
  const names = /^(?:\*|=|default)$/.test(ref.name) ? [] : [ref.name];
  return { library: ref.specifier, names: NODE_ASSERT.test(ref.specifier) ? ["assert", ...names] : names };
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
    if (/^(?:then|catch|finally)$/.test(word)) break;
    const call = callOf(member);
    words.push(word);
    expected.push(...(call?.arguments ?? []));
    node = call ?? member;
  }
  return { node, words, expected };
}

function assertionAt(tree: Tree, call: Call): Assertion | undefined {
  const { library, names = [] } = libraryNameOf(tree, call.callee) ?? {};
  const [subject, ...expected] = call.arguments;
  const name = names.filter((part) => part !== "strict").join(".");
  if (/(?:^|\.)expect(?:\.soft)?$/.test(name) && names.length <= 2) {
    const chain = chainFrom(call);
    const words = name.endsWith("soft") ? ["soft", ...chain.words] : chain.words;
    return { start: call, style: "expect", subject, library, ...chain, words };
  }
  const method =
    /^(?:(?!console\.)[^.]+\.)?(?:assert|should)(?:\.([\w.]+))?$|^(?:[^.]+\.)?expect\.(fail|unreachable)$|^(fail)$/.exec(
      name,
    );
  if (!method || (name.includes(".should") && !name.startsWith("chai."))) return undefined;
  const words = (method[1] ?? method[2] ?? method[3] ?? "ok").split(".");
  return { node: call, start: call, style: "assert", subject, words, expected, library };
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

const LANGUAGE_CHAINS = /^(?:to|be|been|is|that|which|and|has|have|with|at|of|same|but|does|deep|soft)$/;

/** The words that carry the meaning, as in "not exist". */
export const claimOf = ({ words }: Assertion): string => words.filter((word) => !LANGUAGE_CHAINS.test(word)).join(" ");
