import { builtinNamed } from "../catalog/builtins.js";
import { libraryCallOf } from "../catalog/outside-work.js";
import { endingByName, endingOf, endsPath, mayBePlaceholder } from "../flow/endings.js";
import type { Ending, Sight } from "../flow/endings.js";
import type { Settings } from "../settings/settings.js";
import { declaresTest, isTestFile } from "../settings/test-files.js";
import { CheckedTypes } from "../symbols/checked-types.js";
import type { TypeServices } from "../symbols/checked-types.js";
import { readReturns } from "../symbols/describe-function.js";
import { describe, describeCallee } from "../symbols/describe.js";
import type { Modules } from "../symbols/modules.js";
import { isNever, isOpaque } from "../symbols/resolver.js";
import type { Resolver } from "../symbols/resolver.js";
import { isImportable } from "../symbols/source-files.js";
import type { Value } from "../symbols/values.js";
import { roomForAnswers } from "../syntax/memo.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Lint } from "./lint.js";
import type { Summaries } from "./summaries.js";
import { beginLint, createWorld, sharedWorld } from "./world.js";
import type { World } from "./world.js";

/** One file with all that it can reach. Every rule shares it, and each answer is computed on first use. */
export class Analysis implements Lint {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly cwd: string;
  readonly answers = roomForAnswers();
  readonly #services: TypeServices | undefined;
  #world: World | undefined;
  #checkedTypes: CheckedTypes | undefined;
  #isTest: boolean | undefined;

  constructor(tree: Tree, settings: Settings, cwd: string, services?: TypeServices) {
    this.tree = tree;
    this.settings = settings;
    this.cwd = cwd;
    this.#services = services;
    beginLint(tree.path, tree.program);
  }

  get modules(): Modules {
    return this.#surroundings.modules;
  }

  get resolver(): Resolver {
    return this.#surroundings.resolver;
  }

  get summaries(): Summaries {
    return this.#surroundings.summaries;
  }

  get #surroundings(): World {
    if (this.#world) return this.#world;
    const seesWhatOthersSee =
      !this.#services &&
      this.settings.throwing.length === 0 &&
      (!isImportable(this.tree.path) || sharedWorld().modules.adopt(this.tree));
    return (this.#world = seesWhatOthersSee ? sharedWorld() : createWorld(this));
  }

  get #types(): CheckedTypes | undefined {
    return this.#services && (this.#checkedTypes ??= new CheckedTypes(this.#services, this.tree, this.modules));
  }

  get isTest(): boolean {
    return (this.#isTest ??=
      isTestFile(this.tree.path, this.cwd, this.settings.testFiles) || this.tree.topLevel.some(declaresTest));
  }

  /** Whether the user's parser supplies types. */
  get hasTypes(): boolean {
    return !!this.#services;
  }

  /** What an expression is. This can read other files, so ask what syntax alone tells first. */
  valueOf(node: Node): Value {
    const value = this.resolver.resolve(describe(this.tree, node));
    return this.#types && this.#isUnsettled(value) ? better(value, this.#types.typeOf(node)) : value;
  }

  /** What a call or `new` runs. */
  calleeOf(call: Invocation): Value {
    const callee = this.resolver.present(
      call.type === "CallExpression" ? describeCallee(this.tree, call) : describe(this.tree, call.callee),
    );
    return this.#types && this.#isUnsettled(callee) ? better(callee, this.#types.calleeOf(call)) : callee;
  }

  /** The name of the built-in or library function that a call or `new` runs, such as `fs/promises:open`. */
  externalCalleeOf(call: Invocation): string | undefined {
    const callee = this.calleeOf(call);
    return callee.kind === "external" ? callee.name : undefined;
  }

  /** Finds callees in any file, to tell whether they come back. */
  readonly sight: Sight = (tree, call, isAwaited) => {
    const callee = tree === this.tree ? this.calleeOf(call) : this.resolver.present(describeCallee(tree, call));
    if (callee.kind === "external" && builtinNamed(callee.name)?.returns === "never") return { said: "always" };
    const defined = this.resolver.definition(callee);
    const fn = defined.kind === "function" ? defined : undefined;
    if (fn?.overridable && fn.read(readReturns).written.kind === "unknown" && mayBePlaceholder(fn.definition.node))
      return { said: "sometimes" };
    const result = this.resolver.resultOf(fn ?? callee);
    const options = this.resolver.optionsOf(isAwaited ? this.resolver.awaited(result) : result);
    if (options.length > 0 && options.every(isNever)) return { said: "always" };
    const isKnown = !!fn?.hasBody || (callee.kind === "external" && !!libraryCallOf(callee.name));
    return { said: isKnown ? "no" : endingByName(call), code: fn?.definition };
  };

  /** Whether a call of this file, or of one that it reaches, throws or ends the process. */
  endingOf(call: Call, tree: Tree = this.tree): Ending {
    return endingOf(tree, call, this.sight);
  }

  readonly neverReturns = (call: Call): boolean => endsPath(this.tree, call, this.sight);

  #isUnsettled(value: Value): boolean {
    return this.resolver.optionsOf(value).some((option) => isOpaque(this.resolver.definition(option)));
  }
}

/** A library's own name for a value is kept, as the catalog knows it by that; its type then stands for the declaration. */
function better(known: Value, typed: Value): Value {
  if (typed.kind === "unknown") return known;
  const isLibrary = known.kind === "external" && known.name.includes(":");
  return isLibrary && typed.kind !== "promise" ? { ...known, declared: () => typed } : typed;
}
