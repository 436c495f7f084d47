// Lints every JavaScript and TypeScript example in the docs. A block marked `bad` must be reported by its page's
// rule, or by the one named in `bad=rule`. Any other block must pass that rule and the `recommended` preset.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { lint, plugin, readHeader, root } from "./support/lint.js";

const pages = fs
  .readdirSync(root)
  .concat(fs.readdirSync(path.join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`))
  .filter((name) => name.endsWith(".md"));
const read = (page) => fs.readFileSync(path.join(root, page), "utf8");

function examplesOf(page) {
  const markdown = read(page);
  const pageRule = /^docs\/rules\/(.*)\.md$/.exec(page)?.[1];
  return [...markdown.matchAll(/^```([cm]?[jt]sx?)\b(.*)\n([\s\S]*?)^```/gm)].map(
    ({ 1: language, 2: flags, 3: code, index }) => ({
      where: `${page}:${markdown.slice(0, index).split("\n").length}`,
      file: `docs/example${/\btest\b(?!-)/.test(flags.replace(/=\S+/, "")) ? ".test" : ""}.${language}`,
      isBad: /\bbad\b/.test(flags),
      rule: /\b(?:bad|good)=(\S+)/.exec(flags)?.[1] ?? pageRule,
      code,
    }),
  );
}

const examples = pages.flatMap(examplesOf).map((example) => [example.where, example]);

test.each(examples)("the example at %s", (_where, { file, isBad, rule, code }) => {
  const { text, config } = readHeader(code, rule);
  const messages = isBad ? lint(text, file, config) : lint(text, file, plugin.configs.recommended, config);
  const reporters = new Set(messages.map(({ ruleId, message }) => (isBad && ruleId) || message));
  expect([...reporters]).toEqual(isBad ? [`fallible/${rule}`] : []);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !fs.existsSync(path.resolve(root, path.dirname(page), target)))).toEqual([]);
});

describe.each(Object.keys(plugin.rules))("the page of %s", (rule) => {
  test("has the usual sections, a wrong example and a right one", () => {
    const page = `docs/rules/${rule}.md`;
    const options = plugin.rules[rule].meta.schema.length > 0 ? ["Options"] : [];
    expect([...read(page).matchAll(/^## (.*)/gm)].map(([, title]) => title)).toEqual([
      "What it finds",
      "Why it matters",
      "The Swift idea",
      "Examples",
      "Grades",
      ...options,
      "What it does not see",
    ]);
    expect(new Set(examplesOf(page).map(({ isBad }) => isBad))).toEqual(new Set([true, false]));
  });
});
