// Which rules run, how severely and with which options.
import { createRequire } from "node:module";
import type Ajv from "ajv";
import { rules } from "../../../rules/index.js";
import plugin from "../../index.js";
import type { Rule } from "../../plugin/create-rule.js";
import { UserError } from "../failures.js";
import { isRecord } from "../input/json.js";
import type { RuleInfo, Severity } from "../report.js";

export interface Level {
  rule: Rule;
  /** Absent when the rule is off. */
  severity: Severity | undefined;
  /** With the rule's defaults filled in. */
  options: readonly unknown[];
}

export type Levels = ReadonlyMap<string, Level>;

export const PREFIX = `${plugin.meta.namespace}/`;
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries(rules).map(([name, rule]) => [PREFIX + name, rule as unknown as Rule]),
);

/** The rule whose name shares the most pairs of letters with a misspelt one, if that is most of them. */
function likeliestRule(written: string): string | undefined {
  const name = written.replace(PREFIX, "");
  const pairs = Array.from(name.slice(1), (letter, index) => name[index] + letter);
  const likeness = (id: string): number =>
    pairs.filter((pair) => id.includes(pair, PREFIX.length)).length /
    Math.max(pairs.length, id.length - PREFIX.length - 1);
  const best = [...RULES.keys()].reduce((a, b) => (likeness(b) > likeness(a) ? b : a));
  return likeness(best) > 0.5 ? best : undefined;
}

export function noSuchRule(id: string): string {
  const meant = likeliestRule(id);
  const hint =
    meant === PREFIX + id ? `Write "${meant}".` : meant ? `Did you mean "${meant}"?` : "`fallible rules` lists them.";
  return `There is no rule "${id}". ${hint}`;
}

/** On the command line, a rule's prefix can be left out. */
export function idOfRule(name: string): string {
  const id = name.startsWith(PREFIX) ? name : PREFIX + name;
  if (!RULES.has(id)) throw new UserError(noSuchRule(id));
  return id;
}

/** Every rule, and whether any of the levels turn it on. */
export const rulesIn = (levels: readonly Levels[]): (RuleInfo & { isOn: boolean })[] =>
  Array.from(RULES, ([id, { meta }]) => ({
    id,
    description: meta.docs?.description ?? "",
    rationale: meta.docs?.rationale ?? "",
    isOn: levels.some((some) => some.get(id)?.severity !== undefined),
  }));

const SEVERITIES = new Map<unknown, Severity | undefined>([
  ["off", undefined],
  [0, undefined],
  ["warn", "warning"],
  [1, "warning"],
  ["error", "error"],
  [2, "error"],
]);

function merged(defaults: unknown, given: unknown): unknown {
  if (!isRecord(defaults) || !isRecord(given)) return given === undefined ? defaults : given;
  const keys = Object.keys({ ...defaults, ...given });
  return Object.fromEntries(keys.map((key) => [key, merged(defaults[key], given[key])]));
}

function withDefaults({ meta: { defaultOptions = [] } }: Rule, given: readonly unknown[]): unknown[] {
  const length = Math.max(defaultOptions.length, given.length);
  return Array.from({ length }, (_, index) => merged(defaultOptions[index], given[index]));
}

let validator: Ajv.Ajv | undefined;

function checkOptions(id: string, { meta: { schema } }: Rule, options: readonly unknown[]): void {
  const schemas = [schema].flat();
  if (options.length > schemas.length)
    throw new UserError(`${id} takes ${schemas.length === 0 ? "no options" : "its options in one object"}.`);
  validator ??= new (createRequire(import.meta.url)("ajv") as typeof Ajv)();
  for (const [index, option] of options.entries()) {
    const fault = validator.validate(schemas[index] ?? {}, option) ? undefined : validator.errors?.[0];
    if (!fault) continue;
    const { additionalProperty, allowedValues } = fault.params as Record<string, unknown>;
    if (additionalProperty) throw new UserError(`${id} has no option ${JSON.stringify(additionalProperty)}.`);
    const choices = allowedValues ? `: ${JSON.stringify(allowedValues)}` : "";
    throw new UserError(`${id}: options${fault.dataPath} ${fault.message ?? "is wrong"}${choices}.`);
  }
}

function levelOf(id: string, entry: unknown, earlier: Level | undefined): Level {
  const rule = RULES.get(id);
  if (!rule) throw new UserError(noSuchRule(id));
  const [severity, ...options] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
  if (!SEVERITIES.has(severity))
    throw new UserError(`The level of ${id} must be "off", "warn" or "error", but is ${JSON.stringify(severity)}.`);
  return {
    rule,
    severity: SEVERITIES.get(severity),
    // As in ESLint, a level with no options keeps the earlier ones.
    options: options.length === 0 && earlier ? earlier.options : withDefaults(rule, options),
  };
}

export function presetLevels(preset: keyof typeof plugin.configs): Levels {
  const entries = Object.entries(plugin.configs[preset].rules ?? {});
  return new Map(entries.map(([id, entry]) => [id, levelOf(id, entry, undefined)]));
}

/** Checks a user's `rules`, and lays them over the levels. */
export function overridden(levels: Levels, rules: Record<string, unknown>): Levels {
  const result = new Map(levels);
  for (const [id, entry] of Object.entries(rules)) {
    const level = levelOf(id, entry, levels.get(id));
    if (Array.isArray(entry) && entry.length > 1) checkOptions(id, level.rule, level.options);
    result.set(id, level);
  }
  return result;
}
