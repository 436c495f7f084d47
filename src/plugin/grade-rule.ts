import type { Rule } from "eslint";
import { GRADES } from "../settings/grades.js";
import { analysisOf } from "./context.js";
import type { Context } from "./context.js";

/**
 * Carries a preset's grade in oxlint, whose `extends` keeps the options of rules and drops `settings`.
 * All rules are created before any visits the file, so they all get the analysis that this one starts.
 */
export const gradeRule: Rule.RuleModule = {
  meta: {
    docs: { description: "Set the lowest grade that is reported, unless `settings.fallible.grade` does" },
    schema: [{ enum: [...GRADES] }],
  },
  create(context) {
    const [grade] = context.options as unknown[];
    const settings = { fallible: { grade, ...(context.settings.fallible as object | undefined) } };
    analysisOf(Object.create(context, { settings: { value: settings } }) as Context);
    return {};
  },
};
