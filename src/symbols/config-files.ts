// Reads a project's package.json and tsconfig files, and remembers what follows from them.
import fs from "node:fs";
import path from "node:path";
import { keyName, staticString } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { overlay } from "./overlay.js";
import { decode, parse } from "./parse.js";
import { stampOf, unlessUnreadable } from "./stamps.js";

export type Json = string | undefined | Json[] | { [key: string]: Json };

const answers = new Map<string, unknown>();
/** The files and folders that those answers, and the places of imports, rest on. */
const stamps = new Map<string, string | undefined>();

export function forgetLayout(): void {
  answers.clear();
  stamps.clear();
}

/** Notes that the layout rests on a path, and tells whether something is there. */
export function restsOn(file: string): boolean {
  if (!stamps.has(file)) stamps.set(file, stampOf(file));
  return stamps.get(file) !== undefined;
}

/** Past this many paths, reading the layout anew is quicker than comparing it. */
const MAX_COMPARED = 500;

export const mayLayoutHaveChanged = (): boolean =>
  stamps.size > MAX_COMPARED || [...stamps].some(([file, stamp]) => stampOf(file) !== stamp);

export function remembered<T>(key: string, compute: () => T): T {
  const known = answers.get(key);
  if (known !== undefined || answers.has(key)) return known as T;
  const answer = compute();
  answers.set(key, answer);
  return answer;
}

const read = new Set<string>();
export const configsRead = (): Iterable<string> => read;

export function textOf(file: string): string | undefined {
  if (overlay.has(file)) return overlay.get(file);
  const text = restsOn(file) ? unlessUnreadable(() => decode(fs.readFileSync(file))) : undefined;
  if (text !== undefined) read.add(file);
  return text;
}

function jsonOf(node: Node | null | undefined): Json {
  if (node?.type === "ArrayExpression") return node.elements.map(jsonOf);
  if (node?.type !== "ObjectExpression") return staticString(node);
  const properties = node.properties.filter((property) => property.type === "Property");
  return Object.fromEntries(properties.map((property) => [keyName(property), jsonOf(property.value)]));
}

/** Read as an expression, since a tsconfig can have comments and trailing commas. */
export function parseConfig(text: string): Json {
  const statement = parse("config.js", `(${text}\n)`)?.program.body[0];
  return statement?.type === "ExpressionStatement" ? jsonOf(statement.expression) : undefined;
}

export const readConfig = (file: string): Json =>
  remembered(file, () => {
    const text = textOf(file);
    return text === undefined ? undefined : parseConfig(text);
  });

export const entriesOf = (json: Json): [string, Json][] => (typeof json === "object" ? Object.entries(json) : []);
export const field = (json: Json, name: string): Json => entriesOf(json).find(([key]) => key === name)?.[1];
export const stringsIn = (json: Json): string[] =>
  typeof json === "string" ? [json] : entriesOf(json).flatMap(([, value]) => stringsIn(value));

export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}
