// The audit hosts the rules itself, so these tests hold it to what ESLint reports.
import fs from "node:fs";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { parse as parseJsonc } from "jsonc-parser";
import { expect, test } from "vitest";
import { auditText } from "../../dist/src/audit/engine/audit-file.js";
import { createRule } from "../../dist/src/plugin/create-rule.js";
import { LEAN_PARSING, lint, plugin, SOURCES } from "../support/lint.js";
import { audit, fallible, faulty, project, root, SWALLOWED, write } from "./support/command.js";

const lineOf = (file, rule, severity, { line, column, endLine, endColumn, message }) =>
  `${file}:${line}:${column}-${endLine}:${endColumn} ${severity} ${rule} ${message}`;

async function foundByEslint(cwd, options) {
  const results = await new ESLint({ cwd, ...options }).lintFiles(".");
  return results
    .flatMap(({ filePath, messages }) => {
      const file = path.relative(cwd, filePath).replaceAll(path.sep, "/");
      return messages
        .filter(({ ruleId }) => ruleId?.startsWith("fallible/"))
        .map((message) => lineOf(file, message.ruleId, message.severity === 2 ? "error" : "warning", message));
    })
    .sort();
}

function foundByAudit(cwd, ...args) {
  const { findings, problems } = audit(cwd, ...args);
  expect(problems.filter(({ kind }) => kind !== "syntax")).toEqual([]);
  return findings.map((finding) => lineOf(finding.file, finding.rule, finding.severity, finding)).sort();
}

const withPreset = (preset) => ({
  overrideConfigFile: true,
  overrideConfig: [
    { ignores: ["**/*.d.*ts"] },
    { files: [SOURCES], languageOptions: { parser, parserOptions: LEAN_PARSING } },
    plugin.configs[preset],
  ],
});

test.each(["recommended", "strict"])("on the rules' fixtures, %s finds what ESLint finds", async (preset) => {
  const cwd = path.join(root, "tests/fixtures");
  const expected = await foundByEslint(cwd, withPreset(preset));
  const silent = Object.keys(plugin.configs[preset].rules).filter((rule) => !expected.join().includes(` ${rule} `));
  expect(silent).toEqual([]);
  expect(foundByAudit(cwd, "--preset", preset, "--config", ignoring("**/*.{vue,svelte}"))).toEqual(expected);
});

const ignoring = (glob) => path.join(project({ "fallible.json": { ignores: [glob] } }), "fallible.json");

function install(cwd) {
  fs.mkdirSync(path.join(cwd, "node_modules/@typescript-eslint"), { recursive: true });
  fs.symlinkSync(root, path.join(cwd, "node_modules/eslint-plugin-fallible"));
  for (const name of ["eslint", "@typescript-eslint/parser"])
    fs.symlinkSync(path.join(root, "node_modules", name), path.join(cwd, "node_modules", name));
}

test("the example project gives the same findings through its eslint.config.js", async () => {
  const cwd = project();
  fs.cpSync(path.join(root, "examples/launchpad"), cwd, { recursive: true });
  install(cwd);
  const expected = await foundByEslint(cwd, {});
  expect(expected).not.toEqual([]);
  expect(foundByAudit(cwd)).toEqual(expected);
});

test("the README shows what the example's audit prints", () => {
  const [, shown] = /```text\n(.*?)```/s.exec(fs.readFileSync(path.join(root, "README.md"), "utf8"));
  const { scripts } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const { stdout, status } = fallible(root, scripts.example.split(" ").slice(2), { COLUMNS: "100" });
  expect(stdout).toContain(shown);
  expect(status).toBe(0);
});

test("comments and positions mean what they mean to ESLint", async () => {
  const fault = "try { run(); } catch {}";
  const cwd = project({
    "lines.js": [
      "// eslint-disable-next-line",
      fault,
      `// eslint-disable-next-line other/unknown, ${SWALLOWED} -- it is a probe`,
      fault,
      "// eslint-disable-next-line no-empty",
      fault,
      `/* eslint-disable-line "${SWALLOWED}" */ ${fault}`,
      "/* eslint-disable-next-line\n*/",
      fault,
      "// eslint-disable",
      "// tslint:disable-next-line",
      fault,
    ].join("\n"),
    "ranges.js": [
      "/* eslint-disable */",
      fault,
      `/* eslint-enable ${SWALLOWED} */`,
      `${fault} /* eslint-disable ${SWALLOWED} */ ${fault}`,
      "/* eslint-enable no-empty */",
      fault,
      "/* eslint-enable */",
      fault,
    ].join("\n"),
    "off.js": `/* eslint ${SWALLOWED}: off, no-empty: off */\n${fault}`,
    "warn.js": `/* eslint ${SWALLOWED}: ["warn", { reason: "meaningful" }] */\ntry { run(); } catch { /* ignore */ }`,
    "string.js": `const note = "/* eslint-disable */";\n${fault}`,
    "wide.ts": `\ufeffconst a = "🚀 é 火"; ${fault}\r\n/* \u2028 */\t${fault}\r${fault}`,
    "shebang.cjs": `#!/usr/bin/env node\nif (done) return;\n${fault}`,
  });
  const expected = await foundByEslint(cwd, withPreset("recommended"));
  expect(expected).toHaveLength(10);
  expect(foundByAudit(cwd)).toEqual(expected);
});

test("one JSON file configures the audit and, as the docs show, ESLint", async () => {
  const page = fs.readFileSync(path.join(root, "docs/audit.md"), "utf8");
  const [, eslintConfig] = /```js\n(\/\/ eslint\.config\.js\n[^]*?)```/.exec(page);
  const [, documented] = /```jsonc\n([^]*?)```/.exec(page);
  const cwd = project({
    "package.json": { type: "module" },
    "eslint.config.js": eslintConfig,
    // ESLint gets it with no comments and no overrides, as the page says.
    "fallible.config.json": { ...parseJsonc(documented), overrides: undefined },
    "src/filler.js": "try { run(); } catch { /* ignore */ }",
    "src/attempt.js": "attempt(() => fetch(url));",
    "src/generated/client.js": faulty(),
  });
  install(cwd);

  const expected = await foundByEslint(cwd, {});
  expect(expected.map((line) => line.split(":")[0])).toEqual(["src/attempt.js", "src/filler.js"]);
  expect(foundByAudit(cwd)).toEqual(expected);
});

test.each([
  [["dist"]],
  [["**/dist/"]],
  [["*.js"]],
  [["./src/*.js"]],
  [["dist/*", "!dist/keep.js"]],
  [["dist/**", "!dist/deep/b.js"]],
  [["dist/**", "!dist/keep.js"]],
  [["dist/**/*", "!dist/**/*/", "!dist/**/b.js"]],
])("the ignores %j leave out what they do in ESLint", async (ignores) => {
  const cwd = project({ "fallible.json": { ignores } });
  for (const name of ["a.js", "dist/keep.js", "dist/deep/b.js", "src/c.js", "src/dist/d.js", ".hidden/e.js"])
    write(cwd, { [name]: faulty() });
  const options = withPreset("recommended");
  options.overrideConfig.push({ ignores });
  expect(foundByAudit(cwd, "--config", "fallible.json")).toEqual(await foundByEslint(cwd, options));
});

test("a level alone keeps the preset's options, and --preset wins over the file's", () => {
  const cwd = project({
    "a.js": "try { run(); } catch { /* ignore */ }",
    "fallible.json": { preset: "strict", rules: { [SWALLOWED]: "warn" } },
  });
  expect(audit(cwd, "--config", "fallible.json")).toMatchObject({ status: 0, findings: [{ severity: "warning" }] });
  expect(fallible(cwd, ["audit", "--config", "fallible.json", "--preset", "recommended"]).stdout).toMatch(
    /^No findings/,
  );
});

test("a rule meets the same nodes in the same order as under ESLint", () => {
  const text = "a(b(), () => { c()() })\nd()";
  const eventsIn = (run) => {
    const events = [];
    const note = (node) => events.push(`${node.type} ${node.start ?? node.range[0]}-${node.end ?? node.range[1]}`);
    const create = () => ({ CallExpression: note, ExpressionStatement: note, BlockStatement: note });
    run(createRule({ meta: {}, looksBeyondProduct: true, create }));
    return events;
  };
  const expected = eventsIn((rule) =>
    lint(text, "a.js", { plugins: { own: { rules: { rule } } }, rules: { "own/rule": 2 } }),
  );
  const levelsOf = (rule) => new Map([["own/rule", { rule, severity: "error", options: [] }]]);
  expect(expected).toHaveLength(9);
  expect(
    eventsIn((rule) => auditText("a.js", text, { root, settings: {}, only: new Set(), levels: levelsOf(rule) })),
  ).toEqual(expected);
});
