// A set-up and a release belong together when they have a key in common.
import type { PairKind } from "../../catalog/resources.js";
import type { Binding } from "../../symbols/scopes.js";
import { wordsOf } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes.js";

export interface SetUp {
  /** The call or assignment to report at. */
  node: Node;
  keys: string[];
  /**
   * `handle` is a resource in a variable. `flag` says what is going on. `occupant` is a value, such as a promise
   * in flight, that fills a variable or field until that is emptied.
   */
  kind: PairKind | "handle" | "file" | "flag" | "occupant" | "counter" | "saved";
  /** What is set up: the variable, the field, or the receiver of the call. */
  subject: Node;
  handle?: Binding;
}

/** A resource leaks; all else is state that stays wrong. */
export const isResource = ({ kind }: SetUp): boolean => kind === "handle" || kind === "resource" || kind === "file";

export interface Verb {
  verb: string;
  rest: string;
}

const verbs = new Map<string, Verb>();
const SAME_AS: Readonly<Record<string, string>> = {
  once: "on",
  addListener: "on",
  addEventListener: "on",
  prependListener: "on",
  removeListener: "off",
  removeEventListener: "off",
  cleanUp: "cleanup",
  tearDown: "teardown",
  rollBack: "rollback",
  checkIn: "checkin",
  kDispose: "dispose",
  "[Symbol.dispose]": "dispose",
  "[Symbol.asyncDispose]": "dispose",
};

/** A name's first word, and the others less `Sync` or `Async`. */
export function verbOf(name: string): Verb {
  let found = verbs.get(name);
  if (!found) {
    const [verb = "", ...rest] = wordsOf(Object.hasOwn(SAME_AS, name) ? (SAME_AS[name] as string) : name);
    found = { verb, rest: rest.filter((word) => word !== "sync" && word !== "async").join(" ") };
    verbs.set(name, found);
  }
  return found;
}
