// Library functions whose result is, for all that can fail, what they are given.
import { words } from "./words.js";

/** They give back their first argument. */
export const GIVES_ARGUMENT = words("useCallback useEffectEvent useEvent useMemoizedFn");

/** They give what their first argument returns. */
export const GIVES_RESULT_OF_ARGUMENT = words("useMemo");

/** By package, the function that makes a hook, which gives what its last argument returns, or the `actions` in it. */
export const MAKES_STORE_HOOK: ReadonlyMap<string, string> = new Map([
  ["pinia", "defineStore"],
  ["zustand", "create"],
]);
