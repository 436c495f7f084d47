// What is stated about a callee's errors, by its `@throws` tags, the settings or the catalog.
import { describeDocName } from "../symbols/describe.js";
import type { Resolver } from "../symbols/resolver.js";
import { external } from "../symbols/values.js";
import type { ClassValue, FunctionValue, Ref } from "../symbols/values.js";
import { builtinAt } from "./call-shapes.js";
import type { CallSite } from "./calls.js";
import { findConfiguredRef } from "./configured.js";
import type { Channel } from "./effects.js";
import { errorTypeOfClass } from "./error-types.js";
import { startingAt, UNKNOWN_FAILURES } from "./failures.js";
import type { Failure, Failures } from "./failures.js";
import type { Lint } from "./lint.js";
import { readThrowsTags } from "./throws-tags.js";

/** The declaration in an interface or an abstract class that a method implements, if that has `@throws`. */
function documentedDeclarationOf(resolver: Resolver, fn: FunctionValue): FunctionValue | undefined {
  const { owner, name } = fn;
  if (!owner || name === undefined || owner.members.get(name) !== fn) return undefined;
  const ancestors = new Set<ClassValue>([owner]);
  for (const ancestor of ancestors) {
    const member = resolver.present(ancestor.members.get(name) ?? fn);
    if (member.kind === "function" && !member.hasBody && member.read(readThrowsTags).length > 0) return member;
    for (const base of [...ancestor.bases, ...ancestor.interfaces]) {
      const value = resolver.definition(base);
      if (value.kind === "class") ancestors.add(value);
    }
  }
  return undefined;
}

/** What a function's tags say. A method with none has those of the declaration that it implements. */
export function taggedFailures(resolver: Resolver, fn: FunctionValue): Failure[] {
  const source = fn.read(readThrowsTags).length > 0 ? fn : documentedDeclarationOf(resolver, fn);
  return (source?.read(readThrowsTags) ?? []).flatMap(({ classes, line }) => {
    const types = classes.map(({ name, ref }) => errorTypeOfClass(resolver, ref, name));
    return (types.length > 0 ? types : [undefined]).map((type) => startingAt(source ?? fn, type, line));
  });
}

/** What `settings.fallible.throwing` says of a callee. */
export function configuredFailures(lint: Lint, ref: Ref, site: CallSite | undefined): Failure[] {
  const { settings, tree, resolver } = lint;
  const entry = findConfiguredRef(lint, ref, site?.path, settings.throwing);
  if (!entry) return [];
  const types = entry.errors.map((name) =>
    errorTypeOfClass(resolver, describeDocName(tree, tree.program, name) ?? external(name), name),
  );
  return (types.length > 0 ? types : [undefined]).map((type) => startingAt(entry.name, type));
}

export function builtinFailures(resolver: Resolver, name: string, channel: Channel, site?: CallSite): Failures {
  const builtin = builtinAt(name, site);
  if (!builtin || (builtin.parses && site?.isVetted)) return UNKNOWN_FAILURES;
  const isOwnChannel = channel === (builtin.async ? "rejects" : "throws");
  const classes = channel === "yields" ? [] : (builtin[channel] ?? (isOwnChannel ? undefined : []));
  if (!classes) return UNKNOWN_FAILURES;
  return {
    known: classes.map((error) => ({
      ...startingAt(name, errorTypeOfClass(resolver, external(error))),
      doubts: builtin.parses && 0,
    })),
    complete: !(builtin.partial && isOwnChannel),
  };
}
