// The ESLint configurations that the benchmark compares. Each loads only what it needs.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import parser from "@typescript-eslint/parser";

const bare = [
  { ignores: ["**/*.d.ts"] },
  {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser },
    // The packages' own directives name rules that are not here.
    linterOptions: { noInlineConfig: true },
    rules: { "no-debugger": "error" },
  },
];

const TYPED_RULES = [
  "@typescript-eslint/no-floating-promises",
  "@typescript-eslint/no-non-null-assertion",
  "@typescript-eslint/only-throw-error",
  "@typescript-eslint/prefer-promise-reject-errors",
  "@typescript-eslint/return-await",
  "no-async-promise-executor",
  "no-empty",
  "no-unsafe-finally",
  "no-useless-catch",
  "preserve-caught-error",
  "sonarjs/no-ignored-exceptions",
  "sonarjs/no-try-promise",
  "sonarjs/no-unthrown-error",
  "unicorn/error-message",
  "unicorn/throw-new-error",
];

/** What a team would assemble in place of this plugin. `installed` is the folder that has the other plugins. */
async function typedRules(installed) {
  const { resolve } = createRequire(path.join(installed, "package.json"));
  const load = async (name) => (await import(pathToFileURL(resolve(name)))).default;
  const plugins = {
    "@typescript-eslint": await load("@typescript-eslint/eslint-plugin"),
    sonarjs: await load("eslint-plugin-sonarjs"),
    unicorn: await load("eslint-plugin-unicorn"),
  };
  return {
    files: ["**/*.ts"],
    plugins,
    languageOptions: { parserOptions: { projectService: true } },
    rules: Object.fromEntries(TYPED_RULES.map((rule) => [rule, "error"])),
  };
}

export async function configOf(name, installed) {
  if (name === "bare") return bare;
  if (name === "typed") return [...bare, await typedRules(installed)];
  const { default: plugin } = await import("../../dist/bundle/plugin.js");
  return [...bare, plugin.configs[name]];
}
