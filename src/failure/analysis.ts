import { builtinNamed } from "../catalog/builtins.js";
import { libraryCallOf } from "../catalog/outside-work.js";
import { endsByName } from "../flow/endings.js";
import { readNeverResolves } from "../flow/executors.js";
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
import type { Ref, Value } from "../symbols/values.js";
import { roomForAnswers } from "../syntax/memo.js";
import { statementsIn } from "../syntax/nodes.js";
import type { Call, Invocation, Node } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { settledUseOf, useOf } from "../syntax/usage.js";
import type { Lint } from "./lint.js";
import type { Summaries } from "./summaries.js";
import { beginLint, createWorld, sharedWorld } from "./world.js";
import type { World } from "./world.js";

/** The longest chain of helpers that is followed to see that the last one throws. */
const MAX_HELPERS = 4;

function isFollowed(call: Call): boolean {
  const { kind, parent } = settledUseOf(call);
  if (kind !== "dropped" || endsByName(call) || !parent.parent) return false;
  const last = statementsIn(parent.parent)?.at(-1);
  return !!last && last !== parent && last.type !== "BreakStatement" && last.type !== "ReturnStatement";
}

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

  /** Whether a call always throws or ends the process. */
  readonly neverReturns = (call: Call): boolean => {
    // Code does not follow such a call, and asking of every other would read most imports.
    if (isFollowed(call)) return false;
    const callee = this.calleeOf(call);
    const isKnown =
      (callee.kind === "function" && callee.hasBody) || (callee.kind === "external" && !!libraryCallOf(callee.name));
    return (!isKnown && endsByName(call)) || this.#neverReturns(callee, useOf(call).kind === "awaited", 0);
  };

  /** The same for a callee of another file's code. */
  neverReturnsFrom(callee: Ref, isAwaited: boolean): boolean {
    return this.#neverReturns(callee, isAwaited, 0);
  }

  #neverReturns(ref: Ref, isAwaited: boolean, depth: number): boolean {
    const callee = this.resolver.present(ref);
    if (callee.kind === "external" && builtinNamed(callee.name)?.returns === "never") return true;
    const defined = this.resolver.definition(ref);
    const returns = defined.kind === "function" ? defined.read(readReturns) : undefined;
    // A method that only throws is often a placeholder for subclasses.
    if (defined.kind === "function" && defined.overridable && returns?.written.kind === "unknown") return false;
    if (isAwaited && defined.kind === "function" && defined.hasBody && defined.read(readNeverResolves)) return true;
    const result = this.resolver.resultOf(returns ? defined : callee);
    const options = this.resolver.optionsOf(isAwaited ? this.resolver.awaited(result) : result);
    if (options.length > 0 && options.every(isNever)) return true;
    if (depth >= MAX_HELPERS || (result.kind === "promise" && !isAwaited)) return false;
    return !!returns?.endings?.every((ending) => {
      const call = ending.kind === "await" ? ending.promise : ending;
      return call.kind === "call" && this.#neverReturns(call.callee, call !== ending, depth + 1);
    });
  }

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
