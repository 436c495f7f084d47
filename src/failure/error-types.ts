// Error classes, and which of them a test or a tag covers.
import { BUILTIN_ERRORS } from "../catalog/error-classes.js";
import { FREELY_NAMED_ERRORS } from "../catalog/language.js";
import { readReturns } from "../symbols/describe-function.js";
import type { Resolver } from "../symbols/resolver.js";
import { external } from "../symbols/values.js";
import type { Ref, Value } from "../symbols/values.js";
import type { Clause, Filter } from "./filters.js";

export type Answer = "yes" | "no" | "unknown";

export interface ErrorType {
  name: string;
  /** The class itself and its ancestors, nearest first. */
  lineage: Value[];
}

export function classNameOf(value: Value): string | undefined {
  if (value.kind === "class") return value.name;
  return value.kind === "external" && !value.name.includes("()") ? /[\w$]+$/.exec(value.name)?.[0] : undefined;
}

/** The type of a class's instances. `fallbackName` stands in where the class cannot be found. */
export function errorTypeOfClass(resolver: Resolver, ref: Ref, fallbackName?: string): ErrorType | undefined {
  const resolved = resolver.resolve(ref);
  const value = resolved.kind === "module" ? resolver.definition(resolved) : resolved;
  const name = classNameOf(value) ?? fallbackName;
  if (name === undefined) return undefined;
  const lineage = resolver.lineage(value);
  for (const ancestor of lineage) {
    const base = ancestor.kind === "external" ? BUILTIN_ERRORS.get(ancestor.name) : undefined;
    if (base) lineage.push(external(base));
  }
  return { name, lineage };
}

/** The type of a value, if it is an instance of a known class. */
export function errorTypeOfInstance(resolver: Resolver, value: Value): ErrorType | undefined {
  if (value.kind === "instance") return errorTypeOfClass(resolver, value.of);
  if (value.kind !== "external" || !value.name.endsWith("#")) return undefined;
  const declared = (): Value => {
    const instance = value.declared?.();
    return instance?.kind === "instance" ? instance.of : { kind: "unknown" };
  };
  return errorTypeOfClass(resolver, { kind: "external", name: value.name.slice(0, -1), declared });
}

/** Whether the whole ancestry is in sight. */
export function isFullyKnown({ lineage }: ErrorType): boolean {
  return lineage.every((ancestor, index) =>
    ancestor.kind === "external"
      ? BUILTIN_ERRORS.has(ancestor.name) || lineage[index + 1]?.kind === "class"
      : ancestor.kind === "class" && !ancestor.isInterface,
  );
}

export function isSubtype(type: ErrorType, base: ErrorType): Answer {
  const [wanted] = base.lineage;
  // A tag often names a class that its file does not import, so the name has to do.
  const isBase = (ancestor: Value): boolean =>
    ancestor.kind === "class" && wanted?.kind === "class"
      ? ancestor.file === wanted.file && ancestor.name === wanted.name
      : classNameOf(ancestor) === base.name;
  if (type.lineage.some(isBase) || (type.name === base.name && type.lineage[0]?.kind !== "class")) return "yes";
  // What is no class, such as an interface or an alias, can describe instances of any.
  const isClass = wanted?.kind === "external" || (wanted?.kind === "class" && !wanted.isInterface);
  return isClass && isFullyKnown(type) ? "no" : "unknown";
}

export const ERROR: ErrorType = { name: "Error", lineage: [external("Error")] };

const not = (answer: Answer): Answer => (answer === "yes" ? "no" : answer === "no" ? "yes" : answer);
export const every = (answers: Answer[]): Answer =>
  answers.includes("no") ? "no" : answers.includes("unknown") ? "unknown" : "yes";
export const some = (answers: Answer[]): Answer => not(every(answers.map(not)));

/** Only the specific built-in classes are sure to have no other `name` than their own. */
function hasName(type: ErrorType | undefined, name: string): Answer {
  if (type?.name === name) return "yes";
  return type && BUILTIN_ERRORS.has(type.name) && !FREELY_NAMED_ERRORS.has(type.name) ? "no" : "unknown";
}

/** Whether an error of the type can make the clause true. */
function canSatisfy(resolver: Resolver, type: ErrorType | undefined, { test, holds }: Clause): Answer {
  const isInstance = (base: ErrorType | undefined): Answer => {
    const answer = type && base ? isSubtype(type, base) : "unknown";
    return holds ? answer : not(answer);
  };
  switch (test.by) {
    case "chance":
      return "yes";
    case "elsewhere":
      return "no";
    case "all":
    case "any": {
      const answers = test.parts.map((part) =>
        canSatisfy(resolver, type, { test: part.test, holds: part.holds === holds }),
      );
      return (test.by === "all") === holds ? every(answers) : some(answers);
    }
    case "class":
      return isInstance(errorTypeOfClass(resolver, test.ref));
    case "guard": {
      const guard = resolver.definition(test.ref);
      const narrowed = guard.kind === "function" ? guard.read(readReturns).guard?.type : undefined;
      return isInstance(narrowed && errorTypeOfInstance(resolver, resolver.resolve(narrowed)));
    }
    case "name":
      return holds ? hasName(type, test.name) : not(hasName(type, test.name));
    case "other":
      return "unknown";
  }
}

/** Whether an error gets past the handlers. An absent type is an error of unknown class. */
export function passes(resolver: Resolver, type: ErrorType | undefined, filters: readonly Filter[]): Answer {
  return every(
    filters.map((filter) =>
      some(filter.map((clauses) => every(clauses.map((clause) => canSatisfy(resolver, type, clause))))),
    ),
  );
}
