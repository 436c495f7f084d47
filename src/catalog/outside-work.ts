// What the files of libraries/ say of a call, by its external name: `pg:Pool#connect().query`.
import { memoizedByName } from "../syntax/memo.js";
import { LIBRARIES } from "./libraries/index.js";
import type { Library, LibraryCall, Member } from "./library.js";

export type { LibraryCall };

interface OutsideWork {
  /** Whether it changes something there. A request can also say so by its `method`. */
  changes: boolean;
}

type Meaning = Member[1];

interface Members {
  named: Map<string, Meaning>;
  patterns: { start: string; end: string; is: Meaning }[];
}

/** The step in an external name from a lazy thenable to what `await` makes of it. */
export const AWAITED = "<awaited>";

const STEPS = /\(\)|#|[^.#(]+/g;
/** No `*` stands for what every object, function, promise or emitter has. */
const COMMON_MEMBERS = new Set(
  `() # then catch finally call apply bind constructor toString valueOf toJSON hasOwnProperty on once off emit
   addListener removeListener removeAllListeners setMaxListeners`.split(/\s+/),
);

const indexBy = (keysOf: (library: Library) => readonly string[] | undefined): Map<string, Library> =>
  new Map(LIBRARIES.flatMap((library) => (keysOf(library) ?? []).map((key) => [key, library] as const)));

const BY_PACKAGE = indexBy(({ packages }) => packages);
const BY_GLOBAL = indexBy(({ globals }) => globals);
const BY_GENERATED_EXPORT = indexBy(({ generated }) => generated);
/** The longest first, as it is the most specific. */
const PREFIXES = [...BY_PACKAGE.keys()]
  .filter((specifier) => specifier.endsWith("*"))
  .sort((a, b) => b.length - a.length);

const indexed = new Map<readonly Member[], Members>();

function membersOf(rows: readonly Member[]): Members {
  let members = indexed.get(rows);
  if (members) return members;
  indexed.set(rows, (members = { named: new Map(), patterns: [] }));
  for (const [names, is] of rows) {
    for (const name of names.split(/\s+/)) {
      const [start = "", end] = name.split("*");
      if (end !== undefined) members.patterns.push({ start, end, is });
      else if (!members.named.has(name)) members.named.set(name, is);
    }
  }
  return members;
}

function memberOf(library: Library, type: string, name: string): Meaning | undefined {
  const rows = type === "exports" ? library.exports : library.types?.[type];
  if (!rows) return undefined;
  const { named, patterns } = membersOf(rows);
  if (named.has(name) || COMMON_MEMBERS.has(name)) return named.get(name);
  return patterns.find(({ start, end }) => name.startsWith(start) && name.endsWith(end))?.is;
}

function callOf(library: Library, value: Meaning | undefined): LibraryCall | undefined {
  const call = typeof value === "string" ? memberOf(library, value, "()") : value;
  return typeof call === "string" ? undefined : call;
}

function follow(library: Library, steps: readonly string[]): Meaning | undefined {
  let value: Meaning | undefined = "exports";
  let lastCall: LibraryCall | undefined;
  for (const step of steps) {
    if (step === "()") value = (lastCall = callOf(library, value))?.type;
    else if (step === AWAITED) value = lastCall?.resolvesTo;
    else if (typeof value !== "string") value = undefined;
    else if (step === "#") value = memberOf(library, value, step) ?? value;
    else if (step !== "default" || value !== "exports") value = memberOf(library, value, step);
  }
  return value;
}

function libraryOf(specifier: string): Library | undefined {
  const prefix = (): string => PREFIXES.find((pattern) => specifier.startsWith(pattern.slice(0, -1))) ?? "";
  return BY_PACKAGE.get(specifier) ?? BY_PACKAGE.get(prefix());
}

export const libraryCallOf = memoizedByName((name): LibraryCall | undefined => {
  const colon = name.lastIndexOf(":");
  const steps = name.slice(colon + 1).match(STEPS) ?? [];
  const first = steps[0] ?? "";
  const library =
    colon < 0 ? BY_GLOBAL.get(first) : (libraryOf(name.slice(0, colon)) ?? BY_GENERATED_EXPORT.get(first));
  return library && callOf(library, follow(library, steps));
});

/** The package whose generator writes an export of this name into the project. */
export const generatorOf = (exported: string): string | undefined => BY_GENERATED_EXPORT.get(exported)?.packages[0];

export function outsideWorkOf(name: string): OutsideWork | undefined {
  const work = libraryCallOf(name)?.work;
  return work && { changes: work === "changes" };
}

/** Whether a call starts work and gives its promise. A lazy thenable starts none. */
export function isAsyncLibraryCall(name: string, mayHaveCallback: boolean): boolean {
  const gives = libraryCallOf(name)?.gives;
  return gives === "promise" || (gives === "promise-or-callback" && !mayHaveCallback);
}

/** Whether a call gives a thenable that does nothing until it is awaited: dropped, it neither runs nor rejects. */
export const isLazyLibraryCall = (name: string): boolean => libraryCallOf(name)?.gives === "lazy";
