// Can this step really fail? Each answer can read other files, so ask what syntax alone tells first.
import path from "node:path";
import { SUBMITTABLE } from "../catalog/libraries/sql-drivers.js";
import type { Analysis } from "../failure/analysis.js";
import { EffectCollector } from "../failure/effect-collector.js";
import { effectsIn } from "../failure/effects.js";
import type { Channel, PlacedEffect } from "../failure/effects.js";
import type { Handler } from "../flow/handlers.js";
import { memoizedIn } from "../syntax/memo.js";
import { isFunction, lastName, startOf } from "../syntax/nodes.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import type { Action } from "../syntax/tree.js";
import { takesBundledPath } from "./source/bundled-files.js";
import { isOwnData, parsesOutsideData } from "./source/outside-data.js";
import { endOfReach, isLikeliest, likelier, NEVER } from "./source/reach.js";
import type { Reach, SourceKind } from "./source/reach.js";
import { nameOf, nearestSource } from "./source/search.js";
import type { Goal, Step } from "./source/search.js";
import type { Place } from "./witness.js";

export type { SourceKind };

export interface Source extends Pick<Reach, "kind" | "external" | "depth" | "waits" | "isPresumed" | "isCheck"> {
  /**
   * Whether it fails in ordinary operation, with nothing wrong in the program or the machine.
   * Likely: the network, a database, another process, a user's file or input, and a plain `throw` at most one call away.
   * Not: a bundled file, making a folder, a browser's storage, a built-in on the program's own data, work that only a vague
   * name such as `publish` or `save` suggests, a check of arguments, an assertion, a `switch`'s default, and all that is unknown.
   */
  isLikely: boolean;
  /** The call or `throw` in the code that was asked about, through which it fails. None for `never`. */
  step: Node | undefined;
  /** The call at the far end, as it is written: `db.user.update`. None for a `throw`, or for a promise that is no call. */
  name: string | undefined;
  /** For a message: "`sendMail` (mail.ts:31)", or "the `throw` on line 4". */
  label: string;
  /** From the source to `step`. A check adds the places that lead on to the harm. */
  trace: Place[];
}

type Question<Answer> = (analysis: Analysis, node: Node) => Answer;

/** Whether a failure can be shown. */
export const isReal = ({ kind }: Source): boolean => kind === "outside" || kind === "thrown";

/** As `isReal`, or it waits for a promise of which too little is known. An unknown synchronous call does not count. */
export const mayFail = (source: Source): boolean => isReal(source) || (source.kind === "unknown" && source.waits);

function noteAt({ kind, name, via, waits }: Reach): string {
  if (via) return `\`${name}\` passes the failure on`;
  if (name === undefined) return kind === "thrown" ? "This throws" : "This can reject";
  return `\`${name}\` ${kind === "unknown" ? "may" : "can"} ${waits ? "reject" : "throw"}`;
}

function traceOf(reach: Reach): Place[] {
  const place = { file: reach.file, line: reach.line, note: noteAt(reach) };
  return reach.via ? [...traceOf(reach.via), place] : [place];
}

function labelOf({ kind, name, file, line }: Reach, linted: string): string {
  const what = name === undefined ? (kind === "thrown" ? "the `throw`" : "the promise") : `\`${name}\``;
  return file === linted ? `${what} (line ${line})` : `${what} (${path.basename(file)}:${line})`;
}

const MAX_LIKELY_THROW_DEPTH = 1;

function isLikelyReach({ kind, isRare, isCheck, depth }: Reach): boolean {
  return !isRare && (kind === "outside" || (kind === "thrown" && !isCheck && depth <= MAX_LIKELY_THROW_DEPTH));
}

/** Whether a call hands a stream or a cursor to `query`, which gives it back in place of a promise. */
function submitsStream(analysis: Analysis, { invocation }: PlacedEffect): boolean {
  const query = invocation && lastName(invocation.callee) === "query" ? invocation.arguments[0] : undefined;
  const value = query && analysis.resolver.present(analysis.valueOf(query));
  return value?.kind === "external" && SUBMITTABLE.test(value.name);
}

function sourceAmong(analysis: Analysis, effects: readonly PlacedEffect[], goal: Goal): Source {
  const { tree, resolver, summaries } = analysis;
  const ordered = effects
    .filter((effect) => !submitsStream(analysis, effect))
    .toSorted((a, b) => startOf(a.node) - startOf(b.node));
  const steps = ordered.map((effect): Step => ({ ...effect, line: tree.lineOf(effect.node) }));
  let reach = steps.length > 0 ? nearestSource({ resolver, summaries, goal }, steps, tree.path) : NEVER;
  if (!isLikeliest(reach) && goal === "failure") {
    const parse = steps.find(
      ({ invocation, filters, channel }) =>
        invocation && channel === "throws" && filters.length === 0 && parsesOutsideData(analysis, invocation),
    );
    const input = parse?.invocation?.arguments[0];
    if (parse && input) {
      const isRare = isOwnData(analysis, input);
      reach = likelier(reach, {
        ...NEVER,
        kind: "outside",
        isRare,
        name: parse.site?.path,
        file: tree.path,
        line: parse.line,
      });
    }
  }
  const { kind, external, depth, waits, isPresumed, isCheck } = reach;
  const facts = { kind, external, depth, waits, isPresumed, isCheck };
  const isHere = ({ node, site }: PlacedEffect): boolean =>
    tree.lineOf(node) === reach.line && (nameOf({ site }) === reach.name || (!!site?.path && site.path === reach.name));
  // The source can lie in a callback, on a later line than the call that runs it.
  const placed = ordered.find(isHere) ?? ordered.findLast(({ node }) => tree.lineOf(node) <= reach.line) ?? ordered[0];
  if (kind === "never")
    return { ...facts, isLikely: false, step: undefined, name: undefined, label: "nothing", trace: [] };
  const end = endOfReach(reach);
  const label = labelOf(end, tree.path);
  const isBundled = depth === 0 && !!placed?.invocation && takesBundledPath(tree, placed.invocation);
  const isLikely = isLikelyReach(reach) && !(isBundled && steps.length === 1);
  return { ...facts, isLikely, step: placed?.node, name: end.name, label, trace: traceOf(reach) };
}

/** The effects of a statement or expression, with only those handlers that stand within it. */
function effectsWithin({ tree }: Analysis, code: Node): PlacedEffect[] {
  const collector = new EffectCollector(tree);
  collector.addCode(code, { filters: [], leaves: "throws" });
  return collector.effects;
}

function rejectionsOf({ tree }: Analysis, promise: Node): PlacedEffect[] {
  const collector = new EffectCollector(tree);
  collector.addAwaited(promise, { filters: [], leaves: "rejects" });
  return collector.effects;
}

/** The places in the code that a handler guards where an error can start. */
export const guardedEffects = (analysis: Analysis, { guarded, call }: Handler): PlacedEffect[] =>
  call ? rejectionsOf(analysis, guarded) : effectsWithin(analysis, guarded);

/** What running a statement or an expression can throw, what it awaits included. Handlers around it do not count. */
export const sourceIn: Question<Source> = memoizedIn((analysis: Analysis, code: Node) =>
  sourceAmong(analysis, effectsWithin(analysis, code), "failure"),
);

/** What one call, `await` or `throw` can raise by itself, apart from its operands: for a step of a graph. */
export const sourceOfStep = memoizedIn((analysis: Analysis, action: Action) => {
  const collector = new EffectCollector(analysis.tree);
  collector.addAction(action, { filters: [], leaves: "throws" });
  return sourceAmong(analysis, collector.effects, "failure");
});

/** What a promise can reject with, past the handlers of its own chain. */
export const sourceOfRejection: Question<Source> = memoizedIn((analysis: Analysis, promise: Node) =>
  sourceAmong(analysis, rejectionsOf(analysis, promise), "failure"),
);

/** What a function of the linted file lets out, by a throw or through its promise. */
export const sourceOfFunction = memoizedIn((analysis: Analysis, fn: FunctionNode) =>
  sourceAmong(analysis, effectsIn(analysis.tree, fn), "failure"),
);

/** What the promise of a function of the linted file can reject with, apart from what a call of it throws at once. */
export const sourceOfResult = memoizedIn((analysis: Analysis, fn: FunctionNode) =>
  sourceAmong(
    analysis,
    effectsIn(analysis.tree, fn).filter(({ leaves }) => leaves === "rejects"),
    "failure",
  ),
);

/** What a function that is given as a value lets out, in whichever file it is written. */
export function sourceOfCallback(analysis: Analysis, callback: Node, only?: Channel): Source {
  const collector = new EffectCollector(analysis.tree);
  collector.addCallback(callback, { filters: [], leaves: "rejects" });
  return sourceAmong(
    analysis,
    collector.effects.filter(({ channel }) => !only || channel === only),
    "failure",
  );
}

export const sourceOfEffect = (analysis: Analysis, effect: PlacedEffect): Source =>
  sourceAmong(analysis, [effect], "failure");

/** What can reach a handler. */
export const sourceOfHandler = memoizedIn((analysis: Analysis, handler: Handler) =>
  sourceAmong(analysis, guardedEffects(analysis, handler), "failure"),
);

/** The outside work that changes something, which a statement, an expression or a function does or starts. */
export const changeIn: Question<Source | undefined> = memoizedIn(
  (analysis: Analysis, code: Node): Source | undefined => {
    const { tree } = analysis;
    const calls = tree.actionsIn(code).filter((action) => action.type === "CallExpression");
    const effects = isFunction(code)
      ? effectsIn(tree, code)
      : [
          ...effectsWithin(analysis, code),
          ...calls.flatMap((call) => rejectionsOf(analysis, call)).map((effect) => ({ ...effect, isAwaited: false })),
        ];
    const source = sourceAmong(analysis, effects, "change");
    return source.kind === "outside" ? source : undefined;
  },
);
