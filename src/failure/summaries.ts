// How each function can fail, with the failures of all that it calls, to a fixed point.
import { builtinNamed } from "../catalog/builtins.js";
import { FILLED_COLLECTIONS, GENERATOR_TYPES } from "../catalog/language.js";
import { isOpaque } from "../symbols/resolver.js";
import type { Resolver } from "../symbols/resolver.js";
import type { FunctionValue, Ref, Value } from "../symbols/values.js";
import { memoized } from "../syntax/memo.js";
import { isFunction } from "../syntax/nodes.js";
import { builtinFailures, configuredFailures, taggedFailures } from "./contracts.js";
import { componentsOf } from "./cycles.js";
import { effectsIn, readEffects } from "./effects.js";
import type { Channel, Effect, PlacedEffect } from "./effects.js";
import { errorTypeOfInstance, passes } from "./error-types.js";
import {
  absorb,
  addFailure,
  CHANNELS,
  isFarFetched,
  NO_FAILURES,
  passedOn,
  startingAt,
  UNKNOWN_FAILURES,
} from "./failures.js";
import type { Failure, Failures, Summary } from "./failures.js";
import type { Filter } from "./filters.js";
import type { Lint } from "./lint.js";
import { relaysThrough } from "./relays.js";
import { isContradicted } from "./ruled-out.js";

export { CHANNELS };
export type { Failure, Failures, Summary };

/** Calls are followed this far from the function that is asked about. */
export const MAX_CALL_DEPTH = 40;

type Cause = Pick<PlacedEffect, "cause" | "ref" | "site" | "invocation">;
type Source = Cause & Pick<Effect, "channel">;
type Lookup = (fn: FunctionValue) => Summary | undefined;

const emptySummary = (complete: boolean): Summary => ({
  throws: { known: [], complete },
  rejects: { known: [], complete },
  yields: { known: [], complete },
});

export class Summaries {
  readonly #lint: Lint | undefined;
  readonly #resolver: Resolver;
  readonly #summaries = new WeakMap<FunctionValue, Summary>();
  /** Tags only add what a body does not show, so they wait until its summary is settled. Else writing them would change it. */
  readonly #unsettled = new Set<FunctionValue>();
  /** What a function's tags say, whatever the channel. */
  readonly tagged = memoized((fn: FunctionValue): Failure[] => taggedFailures(this.#resolver, fn));

  /** Without `lint`, the summaries rest on the disk alone, and serve any file. */
  constructor(resolver: Resolver, lint: Lint | undefined) {
    this.#lint = lint;
    this.#resolver = resolver;
  }

  /** What the function's body lets out, whatever its documentation says. */
  inferred(fn: FunctionValue): Summary {
    if (!this.#summaries.has(fn)) this.#solve(fn);
    return this.#summaries.get(fn) as Summary;
  }

  /** What the function's `@throws` tags say, on the channel through which it fails. */
  documented(fn: FunctionValue, channel: Channel, isPromise = false): Failure[] {
    const tagged = this.tagged(fn);
    if (tagged.length === 0) return tagged;
    const usual = this.#channelOf(fn, isPromise);
    // A function that checks its arguments before it makes its promise throws at once.
    const atOnce = usual === "rejects" && !fn.async ? this.#thrownByItself(fn) : [];
    return tagged.filter(({ type }) => channel === (type && atOnce.includes(type.name) ? "throws" : usual));
  }

  /** Whether tags or settings can have anything to say of a callee. It is quick, as most have none. */
  mayBeStated(callee: Cause): boolean {
    if (this.#lint?.settings.throwing.length) return true;
    const target = this.#documentedTargetOf(callee);
    return target?.kind === "function" && this.tagged(target).length > 0;
  }

  /** What tags and settings say that a call raises. */
  stated(effect: Source): Failure[] {
    const target = this.#documentedTargetOf(effect);
    const documented =
      target?.kind === "function" ? this.documented(target, effect.channel, effect.site?.isPromise) : [];
    return [...documented, ...this.configured(effect)];
  }

  /** The function or built-in that an effect runs; for `new`, the nearest constructor. Nothing if no code runs. */
  targetOf({ cause, ref, invocation }: Cause): Value | undefined {
    if (cause === "get") return this.#resolver.getterOf(ref);
    const value = this.#resolver.present(ref);
    if (value.kind === "function") return value;
    const callee = invocation && this.#lint?.hasTypes && isOpaque(value) ? this.#lint.calleeOf(invocation) : value;
    if (callee.kind === "external" && builtinNamed(callee.name)) return callee;
    const target = this.#resolver.definition(callee);
    if (cause !== "new" || target.kind !== "class") return target;
    for (const ancestor of this.#resolver.lineage(target)) {
      if (ancestor.kind === "class" && ancestor.construct) return ancestor.construct;
      const isDeclared = ancestor.kind === "external" && ancestor.declared?.().kind === "class";
      if (ancestor.kind !== "class" && !isDeclared) return ancestor;
    }
    return undefined;
  }

  /** What an effect raises, before any handler. */
  raisedBy(effect: Source): Failures {
    return this.#raisedBy(effect, (fn) => this.inferred(fn));
  }

  /** A library's function keeps the tags of its declaration, though the catalog knows it too. */
  #documentedTargetOf(callee: Cause): Value | undefined {
    const target = this.targetOf(callee);
    return target?.kind === "external" ? this.#resolver.definition(target) : target;
  }

  #channelOf(callee: Ref, isPromise = false): Channel {
    const result = this.#resolver.definition(this.#resolver.resultOf(callee));
    if (result.kind === "external" && GENERATOR_TYPES.has(result.name)) return "yields";
    return result.kind === "promise" || (isPromise && isOpaque(result)) ? "rejects" : "throws";
  }

  #thrownByItself(fn: FunctionValue): (string | undefined)[] {
    const raises = fn.read(readEffects).filter(({ cause, leaves }) => cause === "throw" && leaves === "throws");
    return raises.flatMap(({ ref }) => this.#ofThrow(ref).known).map(({ type }) => type?.name);
  }

  configured({ cause, ref, site, channel }: Source): Failure[] {
    if (!this.#lint?.settings.throwing.length || (cause !== "call" && cause !== "new")) return [];
    const failures = configuredFailures(this.#lint, ref, site);
    return failures.length > 0 && channel === this.#channelOf(ref, site?.isPromise) ? failures : [];
  }

  #ofThrow(ref: Ref): Failures {
    const types = this.#resolver.optionsOf(ref).map((value) => errorTypeOfInstance(this.#resolver, value));
    return {
      known: types.map((type) => ({ ...startingAt("throw", type), depth: -1 })),
      complete: !types.includes(undefined),
    };
  }

  /** The callbacks that a call hands to a function which runs them, and the handlers on their way back. */
  #callbacksOf(target: FunctionValue, { site, channel }: Source): (Source & { filters: readonly Filter[] })[] {
    return (site?.arguments ?? []).flatMap((ref, position) => {
      if (typeof ref === "number" || (ref.kind !== "function" && ref.kind !== "import")) return [];
      return relaysThrough(this, target, position, channel).map((relay) => ({
        ...relay,
        cause: "call" as const,
        ref,
        site: undefined,
      }));
    });
  }

  #ofFunction(target: FunctionValue, effect: Source, lookUp: Lookup): Failures {
    const { channel, site } = effect;
    // What another function returns can fail as it is iterated, but its summary does not say how.
    const isReadable = target.hasBody && (channel !== "yields" || target.generator || this.#returnsList(target));
    const summary = isReadable ? lookUp(target) : undefined;
    const body = summary?.[channel] ?? UNKNOWN_FAILURES;
    const isShownByBody = ({ type }: Failure): boolean =>
      CHANNELS.some((any) => summary?.[any].known.some((failure) => !type || failure.type?.name === type.name));
    const tags =
      this.#unsettled.size > 0 && this.#unsettled.has(target) ? [] : this.documented(target, channel, site?.isPromise);
    const documented = tags.filter((tag) => !isShownByBody(tag));
    const callbacks = this.#callbacksOf(target, effect);
    if (body.known.length + documented.length + callbacks.length === 0) return body;
    const given = site?.arguments;
    const isRuledOut = ({ guards }: Failure): boolean =>
      !!given && !!guards?.every((tests) => tests.some((test) => isContradicted(test, given)));
    const possible = body.known.filter((failure) => !isRuledOut(failure));
    const relayed = callbacks.flatMap((callback) =>
      this.#raisedBy(callback, lookUp).known.filter(
        ({ type }) => passes(this.#resolver, type, callback.filters) === "yes",
      ),
    );
    return {
      known: [...possible, ...documented, ...relayed],
      complete: body.complete && possible.length === body.known.length,
    };
  }

  #returnsList(fn: FunctionValue): boolean {
    const result = this.#resolver.resultOf(fn);
    return result.kind === "external" && FILLED_COLLECTIONS.has(result.name);
  }

  #runsInitializers({ cause, ref }: Source): boolean {
    if (cause !== "new") return false;
    const lineage = this.#resolver.lineage(this.#resolver.definition(ref));
    return lineage.some((ancestor) => ancestor.kind === "class" && ancestor.initializes);
  }

  #raisedBy(effect: Source, lookUp: Lookup): Failures {
    if (effect.cause === "unknown") return UNKNOWN_FAILURES;
    if (effect.cause === "throw") return this.#ofThrow(effect.ref);
    const target = this.targetOf(effect);
    let failures = target ? UNKNOWN_FAILURES : NO_FAILURES;
    if (target?.kind === "external")
      failures = builtinFailures(this.#resolver, target.name, effect.channel, effect.site);
    else if (target?.kind === "function") failures = this.#ofFunction(target, effect, lookUp);
    const configured = this.configured(effect);
    if (configured.length === 0 && !this.#runsInitializers(effect)) return failures;
    return { known: [...failures.known, ...configured], complete: false };
  }

  /** In the linted file, each effect keeps its call, so that types can tell what that runs. */
  readonly #effectsOf = memoized((fn: FunctionValue): (Effect & Cause)[] => {
    const effects = fn.read(readEffects);
    const site = this.#lint?.hasTypes && fn.definition.tree === this.#lint.tree ? fn.definition : undefined;
    const placed = site && isFunction(site.node) ? effectsIn(site.tree, site.node) : [];
    return placed.length === effects.length && placed.length > 0
      ? effects.map((effect, index) => ({ ...effect, invocation: placed[index]?.invocation }))
      : effects;
  });

  #summarize(fn: FunctionValue): Summary {
    const summary = emptySummary(fn.hasBody);
    for (const effect of this.#effectsOf(fn)) {
      if (isAbsorbed(effect)) continue;
      const raised = this.#raisedBy(effect, (callee) => this.#summaries.get(callee));
      const out = summary[effect.leaves];
      if (!raised.complete && passes(this.#resolver, undefined, effect.filters) !== "no") out.complete = false;
      for (const failure of raised.known) {
        const answer = passes(this.#resolver, failure.type, effect.filters);
        const passed = passedOn(failure, fn, effect);
        if (answer === "yes" && passed.depth <= MAX_CALL_DEPTH && !isFarFetched(passed)) addFailure(out, passed);
        else if (answer !== "no") out.complete = false;
      }
    }
    return summary;
  }

  #calleesOf(fn: FunctionValue): FunctionValue[] {
    const callees = new Set<FunctionValue>();
    const add = (target: Value | undefined): void => {
      if (target?.kind === "function" && target.hasBody) callees.add(target);
    };
    for (const effect of this.#effectsOf(fn)) {
      const target =
        effect.cause === "throw" || effect.cause === "unknown" || isAbsorbed(effect)
          ? undefined
          : this.targetOf(effect);
      if (target?.kind !== "function") continue;
      add(target);
      for (const callback of this.#callbacksOf(target, effect)) add(this.targetOf(callback));
    }
    return [...callees];
  }

  /** Summarizes all that a function reaches and that has no summary yet, callees first. */
  #solve(root: FunctionValue): void {
    // Work that only one lint can use is not worth doing beyond the limit.
    const reach = this.#lint ? MAX_CALL_DEPTH : Infinity;
    const found = new Map([[root, { depth: 0, callees: [] as FunctionValue[] }]]);
    for (const [fn, { depth, callees }] of found) {
      for (const callee of this.#calleesOf(fn)) {
        if (this.#summaries.has(callee)) continue;
        if (!found.has(callee) && depth < reach) found.set(callee, { depth: depth + 1, callees: [] });
        if (found.has(callee)) callees.push(callee);
      }
    }
    const calleesOf = (fn: FunctionValue): FunctionValue[] => found.get(fn)?.callees ?? [];
    for (const component of componentsOf(root, calleesOf)) {
      const [sole] = component as [FunctionValue];
      if (component.length > 1 || calleesOf(sole).includes(sole)) this.#solveRecursion(component, calleesOf);
      else this.#summaries.set(sole, this.#summarize(sole));
    }
  }

  /** Updates functions that call each other until nothing changes, in an order that does not depend on who asked. */
  #solveRecursion(functions: FunctionValue[], calleesOf: (fn: FunctionValue) => FunctionValue[]): void {
    functions.sort((a, b) => (a.file === b.file ? a.end - b.end : a.file < b.file ? -1 : 1));
    const callers = new Map(functions.map((fn) => [fn, [] as FunctionValue[]]));
    const callersOf = (fn: FunctionValue): FunctionValue[] => callers.get(fn) ?? [];
    for (const fn of functions) {
      for (const callee of calleesOf(fn)) callers.get(callee)?.push(fn);
      this.#summaries.set(fn, emptySummary(true));
      this.#unsettled.add(fn);
    }
    this.#propagate(functions, callersOf);
    this.#unsettled.clear();
    this.#propagate(functions.filter((fn) => this.tagged(fn).length > 0).flatMap(callersOf), callersOf);
  }

  #propagate(start: FunctionValue[], callersOf: (fn: FunctionValue) => FunctionValue[]): void {
    const pending = new Set(start);
    for (const fn of pending) {
      pending.delete(fn);
      const summary = this.#summaries.get(fn) as Summary;
      const latest = this.#summarize(fn);
      const changed = CHANNELS.filter((channel) => absorb(summary[channel], latest[channel]));
      if (changed.length > 0) for (const caller of callersOf(fn)) pending.add(caller);
    }
  }
}

/** Whether a handler on the way takes out every error. */
export const isAbsorbed = ({ filters }: Pick<Effect, "filters">): boolean =>
  filters.some((filter) => filter.length === 0);
