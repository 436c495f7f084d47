// The names of work that only takes something down.
import { wordsOf } from "../syntax/names.js";
import { words } from "./words.js";

/** Verbs of teardown, whose failure leaves nothing to do. */
export const TEARDOWN_VERBS = words(
  `abort cancel cleanup close destroy detach disconnect dispose end kill off quit release remove rm rmdir rimraf rollback shutdown stop teardown terminate
   unlink unlock unobserve unref unregister unsubscribe unwatch revoke`,
);

/** `removeListener` tidies up, where `removeUser` is work. */
const REMOVES_LEFTOVER = /Listener|Temp|Tmp|Observer|Child$/;
/** `safeDispose`, `[Symbol.asyncDispose]`, and the `return` that ends an iterator. */
const OTHER_TEARDOWN = /^\W*(?:safe|safely|try|force|do|async|Symbol)(?![a-z]).*[dD]ispose|^return$/;

export function isTeardownName(name: string): boolean {
  const [first = "", second = ""] = wordsOf(name);
  if (first === "remove" && name !== "remove") return REMOVES_LEFTOVER.test(name);
  return TEARDOWN_VERBS.has(first) || TEARDOWN_VERBS.has(first + second) || OTHER_TEARDOWN.test(name);
}

/** `store.remove(id)` is work, where `element.remove()` and `fs.remove(path)` tidy up. */
export const REMOVES_RECORD = /^(?!fs).*\.remove$/;
