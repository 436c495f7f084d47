import type { ESLint, Linter, Rule } from "eslint";
import { rules } from "../rules/index.js";
import { scouted } from "./scout/scout.js";
import { GRADE_OF_PRESET, PRESETS } from "./settings/grades.js";
import type { Preset } from "./settings/grades.js";
import { OWN_PACKAGE } from "./settings/own-package.js";

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config>;
}

const { name, version } = OWN_PACKAGE;
const namespace = "fallible";

function levelsOf(preset: Preset): Linter.RulesRecord {
  const levels: Linter.RulesRecord = {};
  for (const [rule, { meta, strictOptions }] of Object.entries(rules)) {
    if (preset === "strict") levels[`${namespace}/${rule}`] = strictOptions ? ["error", strictOptions] : "error";
    else if (meta.docs?.preset === preset || meta.docs?.preset === "bugs") levels[`${namespace}/${rule}`] = "error";
  }
  return levels;
}

const scoutedRules = Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, scouted(name, rule)]));
const plugin = { meta: { name, version, namespace }, rules: scoutedRules as unknown, configs: {} } as Plugin;
for (const preset of PRESETS) {
  plugin.configs[preset] = {
    name: `${namespace}/${preset}`,
    plugins: { [namespace]: plugin },
    rules: levelsOf(preset),
    settings: { [namespace]: { grade: GRADE_OF_PRESET[preset] } },
  };
}

export default plugin;
// For `eslint-plugin-fallible/oxlint`, which must reach the same analysis as the rules.
export { gradeRule } from "./plugin/grade-rule.js";
// What `require()` gives.
export { plugin as "module.exports" };
