// The presets for oxlint. This module is also the small plugin through which they set their grade.
import type { Rule } from "eslint";
import fallible, { gradeRule } from "eslint-plugin-fallible";
import { GRADE_OF_PRESET, PRESETS } from "./settings/grades.js";
import type { Preset } from "./settings/grades.js";

export interface OxlintPreset {
  jsPlugins: string[];
  rules: Record<string, "error" | ["error", unknown]>;
}

export interface OxlintPlugin {
  meta: { name: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset, OxlintPreset>;
}

const namespace = "fallible-preset";

function presetOf(preset: Preset): OxlintPreset {
  const levels = fallible.configs[preset].rules as OxlintPreset["rules"];
  return {
    jsPlugins: [fallible.meta.name, `${fallible.meta.name}/oxlint`],
    rules: { [`${namespace}/grade`]: ["error", GRADE_OF_PRESET[preset]], ...levels },
  };
}

const plugin: OxlintPlugin = {
  meta: { name: namespace },
  rules: { grade: gradeRule },
  configs: Object.fromEntries(PRESETS.map((preset) => [preset, presetOf(preset)])) as OxlintPlugin["configs"],
};

export default plugin;
