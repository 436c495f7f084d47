// A set-up and a release belong together when they have a key in common.
import { SYNONYMS } from "../../../catalog/resources.js";
import type { Held } from "../../../evidence/lifetime.js";
import type { Binding } from "../../../symbols/scopes.js";
import { memoizedByName } from "../../../syntax/memo.js";
import { wordsOf } from "../../../syntax/names.js";
import { lastName, unwrap } from "../../../syntax/nodes.js";
import type { Invocation, Node } from "../../../syntax/nodes.js";

export interface SetUp extends Held {
  keys: string[];
  handle?: Binding;
}

/** What one kind of pair finds in a file. */
export interface Halves {
  setUps: SetUp[];
  releases: { node: Node; key: string }[];
}

/** A resource leaks; all else is state that stays wrong. */
export const isResource = ({ kind }: SetUp): boolean => kind === "handle" || kind === "resource" || kind === "file";

/** A name's first word, and the others less `Sync` or `Async`. */
export interface Verb {
  verb: string;
  rest: string;
}

export const verbIn = memoizedByName((name): Verb => {
  const [verb = "", ...rest] = wordsOf(SYNONYMS.get(name) ?? name);
  return { verb, rest: rest.filter((word) => word !== "sync" && word !== "async").join(" ") };
});

/** The last name of a callee, or of the key in `handle[kDispose]()`. */
export function calledName(call: Invocation): string {
  const callee = unwrap(call.callee);
  const isByKey = callee.type === "MemberExpression" && callee.computed && callee.property.type === "Identifier";
  return lastName(isByKey ? callee.property : callee) ?? "";
}

export const verbOf = (call: Invocation): Verb => verbIn(calledName(call));
