import type { Analysis } from "../../failure/analysis.js";
import { methodName } from "../../syntax/nodes.js";
import type { Node } from "../../syntax/nodes.js";

/** The keyword that would release a variable's value at the end of its block, if that is known to be disposable. */
export function usingKeywordFor(
  analysis: Analysis,
  variable: Node,
  release: Node | undefined,
): "using" | "await using" | undefined {
  const { resolver } = analysis;
  const value = resolver.present(analysis.valueOf(variable));
  const definition = resolver.definition(value);
  const lineage = definition.kind === "instance" ? resolver.lineage(definition.of) : [value];
  const has = (method: string, type: RegExp): boolean =>
    (release?.type === "CallExpression" && methodName(release) === method) ||
    resolver.memberOf(definition, method).kind === "function" ||
    lineage.some((ancestor) => ancestor.kind === "external" && type.test(ancestor.name));
  if (has("[Symbol.asyncDispose]", /^(?:AsyncDisposable|fs\/promises:FileHandle)#?$/)) return "await using";
  return has("[Symbol.dispose]", /^Disposable#?$/) ? "using" : undefined;
}
