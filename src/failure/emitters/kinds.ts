// Tells which kind of emitter an expression makes or holds.
import {
  DOWNLOAD,
  EMITTER_MAKERS,
  EMITTER_MODULES,
  EMITTER_TYPES,
  FILE_SYSTEM,
  GLOBAL_MAKER_NAMES,
  LOADING_ELEMENTS,
  LOCAL_STREAM,
  MAKER_NAMES,
  STORED_OBJECT,
  STREAM,
  STREAM_MAKERS,
} from "../../catalog/emitters.js";
import type { EmitterKind } from "../../catalog/emitters.js";
import { describe } from "../../symbols/describe.js";
import { originOf } from "../../symbols/references.js";
import type { Ref } from "../../symbols/values.js";
import { memoized } from "../../syntax/memo.js";
import { pathOf } from "../../syntax/names.js";
import { lastName, methodName, receiverOf, staticString } from "../../syntax/nodes.js";
import type { Invocation, Node } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";

const isEmitterModule = (specifier: string): boolean => EMITTER_MODULES.has(specifier.replace(/^node:/, ""));

const namesEmitterModule = memoized((tree: Tree) =>
  tree.unordered("Literal").some(({ value }) => typeof value === "string" && isEmitterModule(value)),
);

/** Whether a callee is a global, or comes straight from one of the catalog's modules. This reads no other file. */
function mayBeMaker(ref: Ref): boolean {
  switch (ref.kind) {
    case "member":
      return mayBeMaker(ref.object);
    case "await":
      return mayBeMaker(ref.promise);
    case "promise":
      return mayBeMaker(ref.of);
    case "union":
      return ref.options.every(mayBeMaker);
    case "import":
      return isEmitterModule(ref.specifier);
    default:
      return ref.kind === "external";
  }
}

function streamMadeBy(analysis: Analysis, call: Invocation, name: string): EmitterKind | undefined {
  const callee = analysis.calleeOf(call);
  // A function of the project may add a listener before it returns the stream.
  if (callee.kind === "function" && callee.hasBody) return undefined;
  const receiver = receiverOf(call);
  const owners = [callee.kind === "external" ? callee.name : "", receiver ? (lastName(receiver) ?? "") : "fs"];
  // A `FileHandle` is open already, and is given options in place of a path.
  const [first] = call.arguments;
  const takesPath = !!first && originOf(analysis.tree, first).type !== "ObjectExpression";
  if (takesPath && owners.some((owner) => FILE_SYSTEM.test(owner))) return STREAM_MAKERS.get(name);
  const origin = receiver && originOf(analysis.tree, receiver);
  return origin?.type === "CallExpression" && STORED_OBJECT.has(methodName(origin) ?? "") ? STREAM : LOCAL_STREAM;
}

export function kindMadeBy(analysis: Analysis, call: Invocation): EmitterKind | undefined {
  const { tree, resolver } = analysis;
  const name = lastName(call.callee) ?? "";
  if (name === "createElement" && pathOf(call.callee) === "document.createElement")
    return LOADING_ELEMENTS.get(staticString(call.arguments[0]) ?? "");
  if (name === "fromWeb")
    return pathOf(originOf(tree, call.arguments[0] ?? call))?.endsWith(".body") ? DOWNLOAD : undefined;
  if (STREAM_MAKERS.has(name)) return streamMadeBy(analysis, call, name);
  // A plain name can be a renamed import.
  const mayBeImported = (MAKER_NAMES.has(name) || call.callee.type === "Identifier") && namesEmitterModule(tree);
  if (!mayBeImported && !GLOBAL_MAKER_NAMES.has(name)) return undefined;
  const ref = describe(tree, call.callee);
  if (!mayBeMaker(ref)) return undefined;
  // `secure ? https : http` is either of two modules.
  const callees =
    ref.kind === "member"
      ? resolver.optionsOf(ref.object).map((module) => resolver.memberOf(module, ref.name))
      : resolver.optionsOf(ref);
  const [kind, ...others] = callees.map((callee) =>
    callee.kind === "external"
      ? (EMITTER_MAKERS.get(callee.name) ?? STREAM_MAKERS.get(callee.name.split(":")[1] ?? ""))
      : undefined,
  );
  return others.every((other) => other === kind) ? kind : undefined;
}

/** The kind of an emitter that other code has made, by its type or by the call that gave it. */
export function kindHeldBy(analysis: Analysis, expression: Node): EmitterKind | undefined {
  const value = analysis.resolver.present(analysis.valueOf(expression));
  return value.kind === "external" ? EMITTER_TYPES.get(value.name.replace(/(?:#|\(\))$/, "")) : undefined;
}
