import fs from "node:fs";
import path from "node:path";
import { defineConfig } from "eslint/config";
import { describe, expect, test } from "vitest";
import { lint, plugin, root } from "./support/lint.js";

const { recommended, strict } = plugin.configs;
const rulesOf = (preset) => Object.keys(preset.rules).map((id) => id.replace("fallible/", ""));
const reported = (code, ...configs) => lint(code, "launch.js", ...configs).map(({ ruleId }) => ruleId);

test("the plugin has its package's name and version, and three presets", () => {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  expect(plugin.meta).toEqual({ name, version, namespace: "fallible" });
  expect(Object.keys(plugin.configs)).toEqual(["bugs", "recommended", "strict"]);
});

test("`strict` has every rule that has a file", () => {
  const files = fs.readdirSync(path.join(root, "rules")).filter((file) => file !== "index.ts");
  expect(rulesOf(strict).sort()).toEqual(files.map((file) => path.basename(file, ".ts")).sort());
});

test("`recommended` leaves out the five rules that ask for a style, and sets no option", () => {
  expect(rulesOf(strict).filter((rule) => !rulesOf(recommended).includes(rule))).toEqual([
    "declare-throws",
    "handle-throws",
    "no-ambiguous-null",
    "no-half-built-instance",
    "prefer-guard",
  ]);
  expect(new Set(Object.values(recommended.rules))).toEqual(new Set(["error"]));
});

test("`strict` turns on every option but `inferred` and `members`", () => {
  const options = Object.entries(strict.rules).filter(([, level]) => Array.isArray(level));
  expect(Object.fromEntries(options.map(([id, [, value]]) => [id.replace("fallible/", ""), value]))).toEqual({
    "no-boolean-failure": { guards: true },
    "no-force-cast": { casts: "all" },
    "no-force-try": { lookups: true },
    "no-ignored-result": { settled: true },
    "no-silent-try-optional": { requireElse: true },
    "no-swallowed-error": { reason: "meaningful", unusedError: true },
    "no-vacuous-error-test": { specific: true },
    "require-error-description": { vague: true, name: true },
  });
});

test("`strict` reports what `recommended` lets pass, also when it is laid over it", () => {
  const code = "try { ignite(); } catch { /* ignore */ }";
  expect(reported(code, recommended)).toEqual([]);
  expect(reported(code, recommended, strict)).toEqual(["fallible/no-swallowed-error"]);
});

const GRADES = { bugs: "bug", recommended: "risk", strict: "style" };
const LOST = "export async function save(plan) { await db.plan.create(plan).catch(() => {}); }";
const FALSE_CLAIM = `export async function save(plan) {\n  try { await db.plan.create(plan); } catch {}\n  toast.success("The plan is saved");\n}\n`;

describe.each(Object.entries(plugin.configs))("%s", (name, preset) => {
  test("brings the plugin itself, and chooses no parser and no files", () => {
    expect(Object.keys(preset)).toEqual(["name", "plugins", "rules", "settings"]);
    expect(preset.settings).toEqual({ fallible: { grade: GRADES[name] } });
    expect(preset.plugins.fallible).toBe(plugin);
  });

  test("can be named in `extends`", () => {
    const configs = defineConfig({ plugins: { fallible: plugin }, extends: [`fallible/${name}`] });
    expect(reported(FALSE_CLAIM, ...configs)).toEqual(["fallible/no-swallowed-error"]);
    expect(reported(LOST, ...configs)).toEqual(name === "bugs" ? [] : ["fallible/no-swallowed-error"]);
  });
});

test.each(Object.keys(plugin.rules))("%s refuses an option that it does not have", (rule) => {
  const rules = { [`fallible/${rule}`]: ["error", { typo: true }] };
  expect(() => reported("", { rules })).toThrow(`Key "fallible/${rule}"`);
});
