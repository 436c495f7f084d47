// One place in a function where an error can start.
import type { Ref } from "../symbols/values.js";
import type { Invocation, Node } from "../syntax/nodes.js";
import type { CallSite } from "./calls.js";
import type { Filter } from "./filters.js";
import type { Guard } from "./ruled-out.js";

/** How an error comes out of a call: at once, through its promise, or when its generator is advanced. */
export type Channel = "throws" | "rejects" | "yields";

export interface Effect {
  /**
   * `throw`: `ref` is raised. `call` and `new`: `ref` fails through `channel`. `get`: `ref` is a member that may be a getter.
   * `unknown`: anything can come.
   */
  cause: "throw" | "call" | "new" | "get" | "unknown";
  ref: Ref;
  channel: Channel;
  filters: readonly Filter[];
  /** How it leaves this function, if the filters let it. */
  leaves: Channel;
  line: number;
  /** For a call, what its place says about it. */
  site?: CallSite | undefined;
  /** For a call of one of the function's own parameters, its position. */
  parameter?: number | undefined;
  /** For a `throw` that checks the function's input, the tests of its parameters that lead there. */
  guards?: readonly Guard[] | undefined;
  /** A `throw` for the value that fits none of several cases. */
  isLastResort?: boolean;
  /** It is a promise that the function waits for. */
  isAwaited?: boolean;
  /** It stands for another failure: one that a handler caught, or that a callback or an event reported. */
  relays?: "caught" | "callback" | undefined;
  /** For one that a handler caught, the filters of the handlers that the `throw` stands in. */
  rewords?: readonly Filter[] | undefined;
}

export interface PlacedEffect extends Omit<Effect, "line"> {
  /** The raise or call; for a generator, the place where it is advanced. */
  node: Node;
  /** The function that runs there, if it is a callback rather than the callee. */
  callback: Node | undefined;
  /** The call or `new` whose callee `ref` is. */
  invocation?: Invocation | undefined;
}

/** The way out from some place. */
export interface Route {
  filters: readonly Filter[];
  leaves: Channel;
}
