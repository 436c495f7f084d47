import fs from "node:fs";
import { expect, test } from "vitest";
import { pageTextOf } from "../../dist/src/audit/formats/rule-page.js";
import { markdownForTerminal } from "../../dist/src/audit/output/markdown.js";
import { styleFor } from "../../dist/src/audit/output/terminal.js";
import plugin from "../../dist/src/index.js";
import { fallible, project } from "./support/command.js";

const names = Object.keys(plugin.rules);

test("each rule's URL opens its shipped page", () => {
  const titleAt = (url) => fs.readFileSync(new URL(url), "utf8").split(/\r?\n/, 1)[0];
  expect(names.map((name) => titleAt(plugin.rules[name].meta.docs.url))).toEqual(names.map((name) => `# ${name}`));
});

test("`rules` lists each rule with its description, under the first preset that has it", () => {
  const { status, stdout } = fallible(project(), ["rules"]);
  const [bugs, recommended, strict] = stdout.replace(/ +/g, " ").split("\n\n");
  for (const [name, { meta }] of Object.entries(plugin.rules))
    expect({ bugs, recommended, strict }[meta.docs.preset]).toContain(`\n ${name} ${meta.docs.description}`);
  expect(status).toBe(0);
});

test("`explain` shows a rule's page as plain text", () => {
  const { status, stdout } = fallible(project(), ["explain", "require-catch-fallback"]);
  expect(stdout).toMatch(/^fallible\/require-catch-fallback\n[^]*Presets: bugs, recommended, strict\./);
  expect(stdout).toMatch(/\nWhat it finds\n[^]*\nExamples\n[^]*\n {4}\S.*catch[^]*\nGrades\n\n {2}`bug`\n {6}\w/);
  expect(status).toBe(0);
});

test.each([
  [["explain", "no-swalowed-error"], 'Did you mean "fallible/no-swallowed-error"?'],
  [["explain"], "Name one rule"],
])("%j exits with 2 and names the way out", (args, advice) => {
  expect(fallible(project(), args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
});

test("no page keeps its markup in a terminal, or has prose that is too wide", () => {
  const shown = (markdown) => markdownForTerminal(markdown, 80, styleFor()).split("\n");
  const prose = names.flatMap((name) => shown(pageTextOf(name).replace(/^```.*\n[^]*?^```/gm, "")));
  const isWrong = (line) => line.length > 80 || /^\s*(?:#+ |\| |```|<!--)|\.md[#)]/.test(line);
  expect(prose.filter(isWrong)).toEqual([]);
  const code = "const a = b[0](c) ** 2;\n\n# d | e";
  expect(shown(`**Bold** \`**/x\`\n\`\`\`ts bad\n${code}\n\`\`\``)).toEqual([
    "  Bold `**/x`",
    "",
    "    const a = b[0](c) ** 2;",
    "",
    "    # d | e",
    "",
  ]);
});
