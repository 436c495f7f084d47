// The baseline on disk. Every later release must read version 1 as it is written here.
import fs from "node:fs";
import path from "node:path";
import { UserError } from "../failures.js";
import { isRecord, readJson } from "../input/json.js";
import { relativeTo, shownPath } from "../input/paths.js";
import { writeAtomically } from "../output/write.js";
import { compareText } from "../report.js";
import type { Identity } from "../report.js";
import { rootOfBaseline } from "./root.js";

const FORMAT = "fallible-baseline";
const VERSION = 1;

/** One finding. It holds no line and no message, so the file changes only when the findings do. */
export interface Entry extends Identity {
  file: string;
  rule: string;
}

export interface Baseline {
  /** As the user named it. */
  file: string;
  /** The folder at which the paths on the disk start. */
  root: string;
  /** Here, their paths start at the working folder. */
  entries: Entry[];
}

/** In the order in which they are written and sorted. */
const FIELDS = ["file", "rule", "function", "statement", "node"] as const;

function entryOf(value: unknown, refuse: (reason: string) => never, place: number): Entry {
  const missing = FIELDS.find((field) => !isRecord(value) || typeof value[field] !== "string");
  return missing ? refuse(`finding ${place} has no "${missing}"`) : (value as Entry);
}

export function readBaseline(file: string, audited: readonly string[]): Baseline {
  if (!fs.existsSync(file))
    throw new UserError(`The baseline ${file} does not exist. Record one with --write-baseline ${file}.`);
  const refuse = (reason: string): never => {
    throw new UserError(`The baseline ${file} is damaged: ${reason}. Restore it, or delete it and record a new one.`);
  };
  const json = readJson(file, "the baseline");
  const { format, version, root: recorded, findings } = isRecord(json) ? json : {};
  if (format !== FORMAT) throw new UserError(`${file} is not a baseline: it does not say "format": "${FORMAT}".`);
  if (typeof version === "number" && version > VERSION)
    throw new UserError(
      `The baseline ${file} has version ${version}, from a newer release; this one reads version ${VERSION}. ` +
        "Update eslint-plugin-fallible.",
    );
  if (version !== VERSION) return refuse("it has no valid version");
  if (!Array.isArray(findings)) return refuse('it has no list of "findings"');
  if (recorded !== undefined && typeof recorded !== "string") return refuse('its "root" is no path');
  const entries = findings.map((value, index) => entryOf(value, refuse, index + 1));
  const root = rootOfBaseline(file, recorded, new Set(entries.map((entry) => entry.file)), audited);
  return {
    file,
    root,
    entries: entries.map((entry) => ({ ...entry, file: shownPath(path.resolve(root, entry.file)) })),
  };
}

/** For a baseline that is about to be replaced: what cannot be read must not be overwritten. */
export const readBaselineIfAny = (file: string, audited: readonly string[]): Baseline =>
  fs.existsSync(file) ? readBaseline(file, audited) : { file, root: process.cwd(), entries: [] };

const byFields = (a: Entry, b: Entry): number =>
  FIELDS.reduce((order, field) => order || compareText(a[field], b[field]), 0);

export function writeBaseline({ file, root, entries: given }: Baseline): void {
  const entries = given.map((entry) => ({ ...entry, file: relativeTo(root, path.resolve(entry.file)) }));
  const wayToRoot = JSON.stringify(relativeTo(path.dirname(path.resolve(file)), root) || ".");
  const lineOf = (entry: Entry): string =>
    `\n    { ${FIELDS.map((field) => `"${field}": ${JSON.stringify(entry[field])}`).join(", ")} }`;
  const list = entries.length > 0 ? `[${entries.toSorted(byFields).map(lineOf).join(",")}\n  ]` : "[]";
  writeAtomically(
    file,
    `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "root": ${wayToRoot},\n  "findings": ${list}\n}\n`,
  );
}
