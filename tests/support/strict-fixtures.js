import { fixturesOf } from "./fixtures.js";
import { plugin } from "./lint.js";

/** The fixtures of all rules, each with all of `strict` beside its own options and settings. */
export const strictFixtures = Object.keys(plugin.rules).flatMap((rule) =>
  fixturesOf(rule).map(({ name, file, text, config }) => ({
    name: `${rule}/${name}`,
    file,
    text,
    config: { settings: config.settings, rules: { ...plugin.configs.strict.rules, ...config.rules } },
  })),
);
