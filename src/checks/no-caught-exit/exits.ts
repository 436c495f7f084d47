// Follows the code that a handler guards to a framework's exit, in any file.
import path from "node:path";
import { EXIT_PACKAGES, EXITS, ROUTE_CODE, ROUTE_FILE, THROWN_RESPONSE } from "../../catalog/exits.js";
import type { Exit } from "../../catalog/exits.js";
import { wants } from "../../evidence/witness.js";
import type { Place } from "../../evidence/witness.js";
import type { Analysis } from "../../failure/analysis.js";
import { readEffects } from "../../failure/effects.js";
import type { Channel, Effect } from "../../failure/effects.js";
import { ERROR, passes } from "../../failure/error-types.js";
import { manifestsOf } from "../../symbols/manifests.js";
import type { FunctionValue, Ref } from "../../symbols/values.js";
import { memoized, memoizedIn } from "../../syntax/memo.js";
import { lastName } from "../../syntax/nodes.js";
import type { NodeOf } from "../../syntax/nodes.js";

export interface ReachedExit {
  exit: Exit;
  name: string;
  /** From the exit to the step that was asked about. */
  trace: Place[];
}

/** The most calls between a handler's code and an exit. */
const MAX_EXIT_DEPTH = 4;

const takesExit = ({ source, specifiers }: NodeOf<"ImportDeclaration">): boolean =>
  EXITS.some(
    ({ from, names }) =>
      from.has(source.value) &&
      specifiers.some((taken) => taken.type !== "ImportSpecifier" || names.has(lastName(taken.imported) ?? "")),
  );

/** Whether the file imports an exit, or is one that a framework of the project runs. With no manifest, nothing rules that out. */
export const mayMeetExit = memoized(({ tree }: Analysis): boolean => {
  const manifests = manifestsOf(tree.path);
  const [own] = manifests;
  if (!own || tree.unordered("ImportDeclaration").some(takesExit)) return true;
  return (
    manifests.some(({ dependencies }) => [...EXIT_PACKAGES].some((name) => dependencies.has(name))) &&
    (ROUTE_FILE.test(path.relative(own.folder, tree.path).replaceAll(path.sep, "/")) || ROUTE_CODE.test(tree.text))
  );
});

/** Elsewhere a thrown response is a failure like any other. A file with no known dependencies may be of any framework. */
const takesThrownResponse = memoized(({ tree }: Analysis): boolean => {
  const names = manifestsOf(tree.path).flatMap(({ dependencies }) => [...dependencies.keys()]);
  const imported = tree.unordered("ImportDeclaration").map(({ source }) => source.value);
  return names.length === 0 || [...names, ...imported].some((name) => THROWN_RESPONSE.from.has(name));
});

function exitNamedBy({ resolver }: Analysis, ref: Ref, by: Exit["by"]): Omit<ReachedExit, "trace"> | undefined {
  const value = resolver.present(ref);
  const [module = "", name = ""] = value.kind === "external" ? value.name.replace(/\.js:/, ":").split(":") : [];
  const exit = EXITS.find((known) => known.by === by && known.from.has(module) && known.names.has(name));
  return exit && { exit, name: `${name}()` };
}

function exitAt(
  analysis: Analysis,
  { cause, ref, channel }: Omit<Effect, "line">,
): Omit<ReachedExit, "trace"> | undefined {
  if (cause === "call") return channel === "throws" ? exitNamedBy(analysis, ref, "call") : undefined;
  if (cause !== "throw") return undefined;
  if (ref.kind === "call") return exitNamedBy(analysis, ref.callee, "throw");
  const made = ref.kind === "new" || ref.kind === "external" ? analysis.resolver.resolve(ref) : undefined;
  return made?.kind === "external" && made.name === "Response#" && takesThrownResponse(analysis)
    ? { exit: THROWN_RESPONSE, name: "throw new Response()" }
    : undefined;
}

/** Whether the handlers on an effect's way may let an exit out. */
export const mayPass = ({ resolver }: Analysis, { isError }: Exit, filters: Effect["filters"]): boolean =>
  passes(resolver, isError ? ERROR : undefined, filters) !== "no";

const answersFor = memoizedIn<Analysis, FunctionValue, Map<string, ReachedExit | undefined>>(() => new Map());

function exitOfFunction(
  analysis: Analysis,
  fn: FunctionValue,
  channel: Channel,
  depth: number,
): ReachedExit | undefined {
  const answers = answersFor(analysis, fn);
  const key = `${channel} ${depth}`;
  if (answers.has(key)) return answers.get(key);
  let found: ReachedExit | undefined;
  for (const effect of fn.read(readEffects)) {
    const reached = effect.leaves === channel ? exitThrough(analysis, effect, fn.file, depth) : undefined;
    if (reached && mayPass(analysis, reached.exit, effect.filters)) found = reached;
    if (found) break;
  }
  answers.set(key, found);
  return found;
}

/** The exit that a step is, or that comes out of the function which it calls. */
export function exitThrough(analysis: Analysis, effect: Effect, file: string, depth = 0): ReachedExit | undefined {
  const { line, site } = effect;
  const own = exitAt(analysis, effect);
  if (own) return { ...own, trace: [{ file, line, note: `\`${own.name}\` leaves by throwing` }] };
  const callee = effect.cause === "call" && depth < MAX_EXIT_DEPTH ? analysis.summaries.targetOf(effect) : undefined;
  if (callee?.kind !== "function" || !callee.hasBody) return undefined;
  // A callback that is written in place has no name, and is no call away. Any other callee's exit is `style`.
  const name = site?.path ?? callee.name;
  if (name && !wants(analysis, "style")) return undefined;
  const inner = exitOfFunction(analysis, callee, effect.channel, depth + 1);
  return inner && name
    ? { ...inner, trace: [...inner.trace, { file, line, note: `\`${name}\` passes it on` }] }
    : inner;
}
