// A preset names no files, so its rules are also started on files that hold no JavaScript.
import path from "node:path";
import css from "@eslint/css";
import json from "@eslint/json";
import markdown from "@eslint/markdown";
import { ESLint } from "eslint";
import { ESLint as ESLint9 } from "eslint-9";
import { describe, expect, test } from "vitest";
import { plugin } from "../support/lint.js";
import { tempProject } from "../support/temp-project.js";

const SWALLOWS = `export async function save(plan) {\n  try { await db.plan.create(plan); } catch {}\n  toast.success("The plan is saved");\n}\n`;
const cwd = tempProject({
  "site/launch.js": SWALLOWS,
  "site/pads.json": `{ "pad": 1, "pad": 2 }`,
  "site/guide.md": `# Launch\n\n[pad]()\n\n\`\`\`js\n${SWALLOWS}\`\`\`\n`,
  "site/theme.css": "a {}",
});
const LANGUAGES = [
  { files: ["**/*.json"], plugins: { json }, language: "json/json", rules: { "json/no-duplicate-keys": "error" } },
  { files: ["**/*.css"], plugins: { css }, language: "css/css", rules: { "css/no-empty-blocks": "error" } },
  {
    files: ["**/*.md"],
    plugins: { markdown },
    language: "markdown/gfm",
    rules: { "markdown/no-empty-links": "error" },
  },
];

describe.each([ESLint9, ESLint])("ESLint $version", (Host) => {
  async function reported(...overrideConfig) {
    const results = await new Host({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("site");
    return results
      .flatMap(({ filePath, messages }) => messages.map(({ ruleId }) => `${path.basename(filePath)} ${ruleId}`))
      .sort();
  }

  test.each(Object.keys(plugin.configs))("%s does no harm beside JSON, Markdown and CSS", async (preset) => {
    expect(await reported(plugin.configs[preset], ...LANGUAGES)).toEqual([
      "guide.md markdown/no-empty-links",
      "launch.js fallible/no-swallowed-error",
      "pads.json json/no-duplicate-keys",
      "theme.css css/no-empty-blocks",
    ]);
  });

  test("code blocks in Markdown are linted through its processor", async () => {
    const processor = { files: ["**/*.md"], processor: markdown.processors.markdown };
    expect(await reported(plugin.configs.strict, processor)).toEqual([
      "guide.md fallible/no-swallowed-error",
      "launch.js fallible/no-swallowed-error",
    ]);
  });
});
