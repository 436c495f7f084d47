// Where an error class takes the error that it wraps.
import { INNER_ERROR_FIELDS } from "../../catalog/error-words.js";
import type { Resolver } from "../../symbols/resolver.js";
import { isAbsent, UNDEFINED, union, UNKNOWN } from "../../symbols/values.js";
import type { Ref } from "../../symbols/values.js";
import type { Construction, Slot } from "../construction.js";
import { argumentsOf, constructionOf, handedOn, slotAmong } from "./classes.js";
import type { Ancestry } from "./classes.js";

interface CauseSlot extends Slot {
  /** The name of the option or parameter. */
  name: string;
  /** It is the option of a built-in constructor, which the class only inherits. */
  isBuiltin: boolean;
  /** Its type is the standard `ErrorOptions`, which only some of TypeScript's libraries declare. */
  needsLib: boolean;
  /** What its written type lets in: any value, a value of type `any` alone, or none without further options. */
  takes: "unknown" | "any" | "more";
}

const STANDARD_CAUSE: Ref = union([UNKNOWN, UNDEFINED]);

/** The members of a type of options, its ancestors counted. Nothing if they cannot be read. */
function membersOfOptions(resolver: Resolver, type: Ref): Map<string, Ref> | undefined {
  const declared = resolver.definition(type);
  const members = resolver
    .lineage(declared.kind === "instance" ? declared.of : declared)
    .flatMap((ancestor): [string, Ref][] => {
      if (ancestor.kind === "external")
        return ancestor.name.replace("#", "") === "ErrorOptions" ? [["cause", STANDARD_CAUSE]] : [];
      return ancestor.kind === "object" || (ancestor.kind === "class" && ancestor.isInterface)
        ? [...ancestor.members]
        : [];
    });
  return members.length > 0 ? new Map(members.toReversed()) : undefined;
}

/** Where the body of a constructor is absent or cannot be followed, its parameters have to tell. */
function declaredSlot(resolver: Resolver, { parameters }: Construction): Slot | undefined {
  for (const [index, { name, type }] of parameters.entries()) {
    if (name === "cause") return { index };
    if (membersOfOptions(resolver, type)?.has("cause")) return { index, key: "cause" };
  }
  return undefined;
}

/** The argument that a constructor keeps in a field for an inner error, or else hands to its base class as one. */
function writtenSlot({ fields, forwarded }: Construction, inherited: Slot | undefined): Slot | undefined {
  const [own, ...others] = [...INNER_ERROR_FIELDS].map((field) => slotAmong(fields.get(field) ?? []));
  const handed = inherited && Array.isArray(forwarded) ? slotAmong(handedOn(forwarded, inherited)) : undefined;
  return own ?? handed ?? others.find(Boolean);
}

/** What a slot lets in. `isGiven` says that the call has its options already, and so all that they require. */
function demandOf(resolver: Resolver, parameter: Ref, key: string | undefined, isGiven: boolean): CauseSlot["takes"] {
  const isWritten = (type: Ref): boolean =>
    resolver.optionsOf(type).some((value) => value.kind !== "unknown" && !isAbsent(value));
  if (!isWritten(parameter)) return "unknown";
  if (key === undefined) return "any";
  const members = membersOfOptions(resolver, parameter);
  const type = members?.get(key);
  const requiresOthers = [...(members ?? [])].some(
    ([name, other]) => name !== key && !resolver.optionsOf(other).some(isAbsent),
  );
  return !type || (requiresOthers && !isGiven) ? "more" : isWritten(type) ? "any" : "unknown";
}

/** Where a call of the class with so many arguments can take the error that it wraps, if that is known. */
export function causeSlotOf(resolver: Resolver, ancestry: Ancestry, given: number): CauseSlot | undefined {
  const index = argumentsOf(ancestry)?.options;
  let slot: Slot | undefined = index === undefined ? undefined : { index, key: "cause" };
  let nearest: Construction | undefined;
  for (const value of ancestry.classes.toReversed()) {
    const construction = constructionOf(value);
    if (!construction || construction.forwarded === "all") continue;
    nearest = construction;
    slot = writtenSlot(construction, slot) ?? declaredSlot(resolver, construction);
  }
  if (!slot) return undefined;
  const parameter = nearest?.parameters[slot.index];
  return {
    index: slot.index,
    key: slot.key,
    name: slot.key ?? parameter?.name ?? "cause",
    isBuiltin: !nearest,
    needsLib: !parameter || membersOfOptions(resolver, parameter.type)?.get(slot.key ?? "") === STANDARD_CAUSE,
    takes: demandOf(resolver, parameter?.type ?? UNKNOWN, slot.key, slot.index < given),
  };
}
