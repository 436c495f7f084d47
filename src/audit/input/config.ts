// The JSON file of `--config`. Its keys mean what they mean to ESLint, so that one file can serve both.
import plugin from "../../index.js";
import { GRADE_OF_PRESET } from "../../settings/grades.js";
import { parseSettings } from "../../settings/settings.js";
import { reasonOf, UserError } from "../failures.js";
import { oneOf } from "./arguments.js";
import { isRecord, readJson } from "./json.js";
import { overridden, presetLevels } from "./levels.js";
import type { Levels } from "./levels.js";

const KEYS = ["preset", "rules", "settings", "ignores"];
const PRESETS = Object.keys(plugin.configs) as (keyof typeof plugin.configs)[];

export interface Config {
  preset: string;
  levels: Levels;
  settings: Record<string, unknown>;
  ignores: string[];
}

function checkKeys(value: unknown, keys: readonly string[], place: string): asserts value is Record<string, unknown> {
  if (!isRecord(value)) throw new UserError(`${place} must be an object with ${keys.join(", ")}.`);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) throw new UserError(`${place} has no key "${stray}". It takes ${keys.join(", ")}.`);
}

const isGlobList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((glob) => typeof glob === "string" && /[^!]/.test(glob));

function parseConfig(json: unknown, chosenPreset: (typeof PRESETS)[number] | undefined): Config {
  checkKeys(json, KEYS, "the file");
  const { preset: written = "recommended", rules = {}, settings = {}, ignores = [] } = json;
  const writtenPreset = oneOf(written, PRESETS, "preset");
  const preset = chosenPreset ?? writtenPreset;
  if (!isRecord(rules)) throw new UserError("rules must be an object, with a level for each rule.");
  if (!isGlobList(ignores)) throw new UserError("ignores must be a list of glob patterns.");
  checkKeys(settings, ["fallible"], "settings");
  parseSettings(settings.fallible);
  const fallible = { grade: GRADE_OF_PRESET[preset], ...(settings.fallible as object | undefined) };
  return { preset, levels: overridden(presetLevels(preset), rules), settings: { fallible }, ignores };
}

/** `preset`, from the command line, wins over the file's. */
export function loadConfig(file: string | undefined, preset: string | undefined): Config {
  const chosenPreset = preset === undefined ? undefined : oneOf(preset, PRESETS, "--preset");
  if (file === undefined) return parseConfig({}, chosenPreset);
  const json = readJson(file, "the configuration");
  try {
    return parseConfig(json, chosenPreset);
  } catch (error) {
    throw new UserError(`In ${file}: ${reasonOf(error)}`, { cause: error });
  }
}
