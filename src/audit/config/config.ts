// The audit's configuration, as plain data for the threads. Its keys mean what they mean to ESLint, so that one file can serve both.
import fs from "node:fs";
import path from "node:path";
import { PRESETS } from "../../settings/grades.js";
import type { Preset } from "../../settings/grades.js";
import { CONFIG_NAME, parseSettings } from "../../settings/settings.js";
import { UserError } from "../failures.js";
import { oneOf } from "../input/arguments.js";
import type { Globs } from "../input/ignores.js";
import { isRecord } from "../input/json.js";
import { foldersFrom } from "../input/paths.js";
import { checkAt, readDocument, valueOf } from "./document.js";
import type { Document } from "./document.js";

export const KEYS = ["$schema", "preset", "rules", "settings", "ignores", "overrides"];
export const OVERRIDE_KEYS = ["files", "ignores", "preset", "rules", "settings"];

type Path = (string | number)[];

/** The file's top level, or one override. Its `rules` are checked where the rules are loaded. */
export interface Layer {
  path: Path;
  /** None for the top level, which holds for all. */
  files: string[] | undefined;
  ignores: string[];
  preset: Preset | undefined;
  rules: Record<string, unknown>;
  settings: Record<string, unknown>;
}

export interface Config {
  document: Document | undefined;
  /** Where its paths start. */
  root: string;
  preset: Preset;
  layers: Layer[];
  ignores: Globs[];
  /** The rules that `--rule` names. If there are any, no other runs. */
  only: string[];
}

interface ConfigOptions {
  config?: string;
  preset?: string;
  rule?: string[];
  ignore?: string[];
}

function refuse(reason: string): never {
  throw new UserError(reason);
}

const globsIn = (value: unknown, name: string): string[] =>
  Array.isArray(value) && value.every((glob) => typeof glob === "string" && /[^!]/.test(glob))
    ? (value as string[])
    : refuse(`${name} must be a list of glob patterns.`);

function recordAt(
  document: Document | undefined,
  at: Path,
  value: unknown,
  keys: readonly string[],
  name: string,
): Record<string, unknown> {
  const record = checkAt(document, at, () =>
    isRecord(value) ? value : refuse(`${name} must be an object with ${keys.join(", ")}.`),
  );
  const stray = Object.keys(record).find((key) => !keys.includes(key));
  return stray === undefined
    ? record
    : checkAt(document, [...at, stray], () => refuse(`${name} has no key "${stray}". It takes ${keys.join(", ")}.`));
}

function settingsAt(document: Document | undefined, at: Path, value: unknown): Record<string, unknown> {
  const { fallible = {} } = recordAt(document, at, value, ["fallible"], "settings");
  for (const [key, setting] of isRecord(fallible) ? Object.entries(fallible) : [])
    checkAt(document, [...at, "fallible", key], () => parseSettings({ [key]: setting }));
  checkAt(document, [...at, "fallible"], () => parseSettings(fallible));
  return fallible as Record<string, unknown>;
}

function layerAt(document: Document | undefined, at: Path, json: Record<string, unknown>): Layer {
  const { files, ignores = [], preset, rules = {}, settings = {} } = json;
  const check = <T>(key: string, read: () => T): T => checkAt(document, [...at, key], read);
  return {
    path: at,
    files: at.length > 0 ? check("files", () => globsIn(files, "files")) : undefined,
    ignores: check("ignores", () => globsIn(ignores, "ignores")),
    preset: preset === undefined ? undefined : check("preset", () => oneOf(preset, PRESETS, "preset")),
    rules: check("rules", () =>
      isRecord(rules) ? rules : refuse("rules must be an object, with a level for each rule."),
    ),
    settings: settingsAt(document, [...at, "settings"], settings),
  };
}

function layersOf(document: Document | undefined): [Layer, ...Layer[]] {
  const json = recordAt(document, [], document ? valueOf(document) : {}, KEYS, "the file");
  const { overrides = [] } = json;
  const list: unknown[] = checkAt(document, ["overrides"], () =>
    Array.isArray(overrides) ? overrides : refuse("overrides must be a list."),
  );
  return [
    layerAt(document, [], json),
    ...list.map((override, index) => {
      const at = ["overrides", index];
      return layerAt(document, at, recordAt(document, at, override, OVERRIDE_KEYS, "an override"));
    }),
  ];
}

const nearestConfig = (): string | undefined =>
  foldersFrom(process.cwd())
    .map((folder) => path.join(folder, CONFIG_NAME))
    .find((file) => fs.existsSync(file));

/** The command line wins over the file. The paths of a file that it names start at the working folder, as its own do. */
export function loadConfig({ config: named, preset, rule = [], ignore = [] }: ConfigOptions): Config {
  const chosenPreset = preset === undefined ? undefined : oneOf(preset, PRESETS, "--preset");
  const file = named === undefined ? nearestConfig() : path.resolve(named);
  const document = file === undefined ? undefined : readDocument(file);
  const root = file === undefined || named !== undefined ? process.cwd() : path.dirname(file);
  const layers = layersOf(document);
  return {
    document,
    root,
    preset: chosenPreset ?? layers[0].preset ?? "recommended",
    layers: chosenPreset ? layers.map((layer) => ({ ...layer, preset: undefined })) : layers,
    ignores: [
      { root, globs: layers[0].ignores },
      { root: process.cwd(), globs: globsIn(ignore, "--ignore") },
    ],
    only: rule,
  };
}
