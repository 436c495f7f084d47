// What an error class does with a message and its name, with its ancestors counted.
import { ERROR_ARGUMENTS } from "../../catalog/error-arguments.js";
import type { ErrorArguments } from "../../catalog/error-arguments.js";
import { BUILTIN_ERRORS } from "../../catalog/error-classes.js";
import { ERROR_CLASS_NAME } from "../../catalog/error-words.js";
import type { Resolver } from "../../symbols/resolver.js";
import type { ClassValue, Ref } from "../../symbols/values.js";
import { propertyFrom, readConstruction } from "../construction.js";
import type { Construction, Slot, Source } from "../construction.js";
import type { Answer } from "../error-types.js";

export interface Ancestry {
  /** The class and those of its ancestors that can be read, nearest first. */
  classes: ClassValue[];
  /** What the last of them extends: the name of a built-in error, nothing at all, or what cannot be read. */
  root: { builtin: string } | "none" | "unknown";
}

export function ancestryOf(resolver: Resolver, ref: Ref): Ancestry {
  const classes: ClassValue[] = [];
  for (let next: Ref | undefined = ref; next; next = classes.at(-1)?.bases[0]) {
    const named = resolver.present(next);
    if (named.kind === "external" && BUILTIN_ERRORS.has(named.name)) return { classes, root: { builtin: named.name } };
    const value = resolver.definition(next);
    if (value.kind !== "class" || value.isInterface || classes.includes(value)) return { classes, root: "unknown" };
    classes.push(value);
  }
  return { classes, root: "none" };
}

export const extendsError = ({ root }: Ancestry): Answer =>
  root === "none" ? "no" : root === "unknown" ? "unknown" : "yes";

export const isNamedLikeError = (name: string | undefined): boolean => ERROR_CLASS_NAME.test(name ?? "");

/** What is known of a constructor that is written as a plain function. */
const UNREAD: Construction = { parameters: [], forwarded: undefined, fields: new Map(), open: true };

export const constructionOf = ({ construct }: ClassValue): Construction | undefined =>
  construct && (construct.read(readConstruction) ?? UNREAD);
export const argumentsOf = ({ root }: Ancestry): ErrorArguments | undefined =>
  typeof root === "object" ? ERROR_ARGUMENTS.get(root.builtin) : undefined;

/** Whether the class has the constructor of `Error` itself, or one like it. */
export const takesMessageFirst = (ancestry: Ancestry): boolean =>
  argumentsOf(ancestry)?.message === 0 && !ancestry.classes.some(({ construct }) => construct);

/** What a constructor hands to its base class at a slot. */
export function handedOn(forwarded: Source[][], { index, key }: Slot): Source[] {
  const argument = forwarded[index] ?? [];
  return key === undefined ? argument : propertyFrom(argument, key);
}

export const slotAmong = (sources: readonly Source[]): Slot | undefined =>
  sources.find((source) => source.from === "argument");

/** Where the class takes its message. `none`: it never has one. Nothing: it supplies one, or may. */
export function messageSlotOf(ancestry: Ancestry): Slot | "none" | undefined {
  const index = argumentsOf(ancestry)?.message;
  let slot: Slot | "none" | undefined = index === undefined ? undefined : { index };
  for (const value of ancestry.classes.toReversed()) {
    if (value.members.has("toString")) return undefined;
    const construction = constructionOf(value);
    const assigned = construction?.fields.get("message");
    if (construction?.open || (value.members.has("message") && !assigned)) return undefined;
    if (!construction) continue;
    const { forwarded } = construction;
    if (slot === undefined || !forwarded) return undefined;
    const inherited: Source[] =
      slot === "none" ? [] : forwarded === "all" ? [{ from: "argument", ...slot }] : handedOn(forwarded, slot);
    const sources = assigned?.some(({ from }) => from !== "argument") ? assigned : [...(assigned ?? []), ...inherited];
    const first = slotAmong(sources);
    const isFirst = (source: Source): boolean =>
      source.from === "argument" && source.index === first?.index && source.key === first.key;
    slot = sources.every(isFirst) ? (first ?? "none") : undefined;
  }
  return slot;
}

/** Whether instances have the member, or may. */
export const mayHaveMember = ({ classes, root }: Ancestry, name: string): boolean =>
  root === "unknown" ||
  classes.some((value) => {
    const construction = constructionOf(value);
    return value.members.has(name) || !!construction?.fields.has(name) || !!construction?.open;
  });

/** Whether instances get the name of their own class, or may. An ancestor's fixed name is not theirs. */
export function maySetName(resolver: Resolver, { classes, root }: Ancestry): boolean {
  if (root === "unknown" || (typeof root === "object" && root.builtin === "DOMException")) return true;
  return classes.some((value, depth) => {
    const construction = constructionOf(value);
    const assigned = construction?.fields.get("name");
    const declared = value.members.get("name");
    if (construction?.open) return true;
    if (depth === 0) return !!assigned || !!declared;
    if (assigned) return assigned.some(({ from }) => from !== "text");
    const name = declared && resolver.resolve(declared);
    return !!name && (name.kind !== "primitive" || name.literal === undefined);
  });
}
