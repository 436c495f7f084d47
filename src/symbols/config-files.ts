// Reads a project's package.json and tsconfig files, and remembers what follows from them.
import fs from "node:fs";
import path from "node:path";
import { keyName, staticString } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { overlay } from "./overlay.js";
import { decode, parse } from "./parse.js";

export type Json = string | undefined | Json[] | { [key: string]: Json };

const answers = new Map<string, unknown>();
export const forgetLayout = (): void => answers.clear();

export function remembered<T>(key: string, compute: () => T): T {
  if (!answers.has(key)) answers.set(key, compute());
  return answers.get(key) as T;
}

export function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    // What cannot be read tells nothing of the layout.
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}

const read = new Set<string>();
export const configsRead = (): Iterable<string> => read;

export function textOf(file: string): string | undefined {
  if (overlay.has(file)) return overlay.get(file);
  const text = fs.existsSync(file) ? orNothing(() => decode(fs.readFileSync(file))) : undefined;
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
