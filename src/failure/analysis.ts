import { isTestFile } from "../settings/test-files.js";
import type { Settings } from "../settings/settings.js";
import { readReturns } from "../symbols/describe-function.js";
import { describe, describeCallee } from "../symbols/describe.js";
import { Modules } from "../symbols/modules.js";
import { Resolver } from "../symbols/resolver.js";
import type { Value } from "../symbols/values.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { useOf } from "../syntax/usage.js";
import { READERS } from "./readers.js";
import { Summaries } from "./summaries.js";

/** One file with all that it can reach. Every rule shares it, and each answer is computed on first use. */
export class Analysis {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly cwd: string;
  readonly modules: Modules;
  readonly resolver: Resolver;
  readonly summaries: Summaries;
  #isTest: boolean | undefined;

  constructor(tree: Tree, settings: Settings, cwd: string) {
    this.tree = tree;
    this.settings = settings;
    this.cwd = cwd;
    this.modules = new Modules(tree, READERS);
    this.resolver = new Resolver(this.modules);
    this.summaries = new Summaries(this.resolver);
  }

  get isTest(): boolean {
    return (this.#isTest ??= isTestFile(this.tree.path, this.cwd, this.settings.testFiles));
  }

  /** What an expression is. This can read other files, so ask what syntax alone tells first. */
  valueOf(node: Node): Value {
    return this.resolver.resolve(describe(this.tree, node));
  }

  /** What a call or `new` runs. */
  calleeOf(call: Invocation): Value {
    return this.resolver.present(
      call.type === "CallExpression" ? describeCallee(this.tree, call) : describe(this.tree, call.callee),
    );
  }

  /** The name of the built-in or library function that a call or `new` runs, such as `fs/promises:open`. */
  externalCalleeOf(call: Invocation): string | undefined {
    const callee = this.calleeOf(call);
    return callee.kind === "external" ? callee.name : undefined;
  }

  /** Whether a call always throws or ends the process. */
  readonly neverReturns = (call: Call): boolean => {
    const callee = this.resolver.definition(describeCallee(this.tree, call));
    // A method that only throws is often a placeholder for subclasses.
    if (callee.kind === "function" && callee.overridable && callee.read(readReturns).written.kind === "unknown")
      return false;
    const result = this.resolver.resultOf(callee);
    const value = useOf(call).kind === "awaited" ? this.resolver.awaited(result) : result;
    return value.kind === "primitive" && value.type === "never";
  };
}
