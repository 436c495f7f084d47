import { GRADES } from "./grades.js";
import type { Grade } from "./grades.js";

export const CONFIG_NAME = "fallible.config.json";

/** A function or type of the project: a bare name, or one that is tied to the module that it comes from. */
export interface Name {
  name: string;
  from?: string;
}

export interface Resource {
  acquire: Name;
  /** Methods of the acquired value or of the receiver, or functions that take the value. */
  release: string[];
}

interface Throwing extends Name {
  errors: string[];
}

export interface Settings {
  /** The lowest grade that is reported. */
  grade: Grade;
  tryOptional: Name[];
  resultTypes: Name[];
  resources: Resource[];
  throwing: Throwing[];
  testFiles: string[];
}

type Parser<T> = (value: unknown, place: string) => T;

function refuse(place: string, expected: string, value: unknown): never {
  throw new TypeError(`${place} must be ${expected}, but is ${JSON.stringify(value) ?? String(value)}.`);
}

const text: Parser<string> = (value, place) =>
  typeof value === "string" && value !== "" ? value : refuse(place, "a non-empty string", value);

function listOf<T>(item: Parser<T>): Parser<T[]> {
  return (value = [], place) =>
    Array.isArray(value)
      ? value.map((entry, index) => item(entry, `${place}[${index}]`))
      : refuse(place, "a list", value);
}

function fields<T>(parsers: { [Key in keyof T]-?: Parser<T[Key]> }): Parser<T> {
  return (value, place) => {
    const keys = Object.keys(parsers) as (keyof T & string)[];
    if (typeof value !== "object" || value === null || Array.isArray(value))
      return refuse(place, `an object with ${keys.join(", ")}`, value);
    const stray = Object.keys(value).find((key) => !Object.hasOwn(parsers, key));
    if (stray !== undefined)
      throw new TypeError(`${place} has no key ${JSON.stringify(stray)}. Its keys are ${keys.join(", ")}.`);
    return Object.fromEntries(
      keys.map((key) => [key, parsers[key]((value as Record<string, unknown>)[key], `${place}.${key}`)]),
    ) as T;
  };
}

function orBareName<T>(parser: Parser<T>): Parser<T> {
  return (value, place) => parser(typeof value === "string" ? { name: value } : value, place);
}

const nameFields = {
  name: text,
  from: (value: unknown, place: string) => (value === undefined ? undefined : text(value, place)),
};
const name = orBareName(fields<Name>(nameFields));
const oneOrMore: Parser<string[]> = (value, place) =>
  Array.isArray(value) && value.length > 0 ? listOf(text)(value, place) : [text(value, place)];

const grade: Parser<Grade> = (value = "risk", place) =>
  GRADES.find((known) => known === value) ?? refuse(place, '"bug", "risk" or "style"', value);

const settings = fields<Settings>({
  grade,
  tryOptional: listOf(name),
  resultTypes: listOf(name),
  resources: listOf(fields<Resource>({ acquire: name, release: oneOrMore })),
  throwing: listOf(orBareName(fields<Throwing>({ ...nameFields, errors: listOf(text) }))),
  testFiles: listOf(text),
});

/** Checks `settings.fallible`, and fills in what it leaves out. */
export const parseSettings = (value: unknown = {}): Settings => settings(value, "settings.fallible");
