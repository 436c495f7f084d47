// What becomes of the error? Every answer is read from the handler's own file.
import type { Analysis } from "../failure/analysis.js";
import { announcesFailure, tellsSomeone } from "../failure/handing.js";
import { caughtBy } from "../flow/caught.js";
import type { Handler } from "../flow/handlers.js";
import { raisesIn } from "../flow/raises.js";
import { memoizedIn } from "../syntax/memo.js";
import type { Tree } from "../syntax/tree.js";
import { destinationsOf } from "./fate/destinations.js";
import { hasFallbackAround } from "./fate/fallbacks.js";
import { isKeptElsewhere } from "./fate/kept-promises.js";
import { testsKind } from "./fate/kind-tests.js";
import { reasonsOf } from "./fate/reasons.js";
import { doesNothing } from "./fate/swallowing.js";
import { guardsTeardown } from "./fate/teardown.js";

export { doesNothing, reasonsOf };

/** From the fate that keeps most of the error to the one that keeps least. Each holds if it does on some path. */
const FATES = [
  /** It is thrown, returned, given to a callback or to state that outlives the call, or its promise is kept elsewhere. */
  "passed on",
  /** A test makes an assertion of it. */
  "asserted on",
  /** It is logged, or put before the user. */
  "shown",
  /** The failure is told without the error: by a log, a message, an event or a new error. */
  "announced",
  /** Its kind is tested. */
  "recognised",
  /** A comment says why it is dropped, or the work is teardown, which speaks for itself. */
  "explained",
  /** An action, a value or another way takes the place of the work. */
  "fallback",
] as const;

type Fate = (typeof FATES)[number] | "lost";

function announces(tree: Tree, handler: Handler): boolean {
  const body = handler.code?.body;
  if (!body) return false;
  return (
    tree.inside(body, "CallExpression").some(tellsSomeone) ||
    announcesFailure(tree, handler) ||
    raisesIn(tree, body).length > 0
  );
}

/** Whether an error meets a fate, whatever else becomes of it: one that is logged and rethrown has two. */
export function hasFate(analysis: Analysis, handler: Handler, fate: (typeof FATES)[number]): boolean {
  const { tree } = analysis;
  switch (fate) {
    case "passed on":
      return doesNothing(analysis, handler) ? isKeptElsewhere(tree, handler) : destinationsOf(tree, handler).has(fate);
    case "asserted on":
    case "shown":
      return destinationsOf(tree, handler).has(fate);
    case "announced":
      return announces(tree, handler);
    case "recognised":
      return testsKind(analysis, handler);
    case "explained":
      return reasonsOf(tree, handler).length > 0 || guardsTeardown(tree, handler);
    case "fallback":
      return !doesNothing(analysis, handler) || hasFallbackAround(tree, handler);
  }
}

/** The first fate that the error meets. */
export const fateOf = memoizedIn(
  (analysis: Analysis, handler: Handler): Fate => FATES.find((fate) => hasFate(analysis, handler, fate)) ?? "lost",
);

/** Whether the code around a handler makes up for its doing nothing, with no word said. */
export const isProvidedFor = (tree: Tree, handler: Handler): boolean =>
  isKeptElsewhere(tree, handler) || guardsTeardown(tree, handler) || hasFallbackAround(tree, handler);

export const looksAtError = (tree: Tree, handler: Handler): boolean =>
  !handler.code || caughtBy(tree, handler).reads.length > 0;
