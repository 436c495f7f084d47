import path from "node:path";
import { format } from "prettier";
import { expect, test } from "vitest";
import { configSchema } from "./support/schema.js";
import { audit, fallible, faulty, project, root, SWALLOWED } from "./support/command.js";

const NAME = "fallible.config.json";
const SOURCES = {
  "app/a.js": faulty(),
  "app/old/b.js": faulty(),
  "app/made/c.js": faulty(),
  "app/probes/d.js": faulty(),
};
const CONFIG = `{
  "$schema": "./node_modules/eslint-plugin-fallible/config.schema.json",
  // Café: the generator writes these.
  "ignores": ["app/made/"],
  "settings": { "fallible": { "testFiles": ["app/probes/**"] } },
  "overrides": [
    { "files": ["app/old"], "rules": { "${SWALLOWED}": "warn" }, }, /* for now */
  ],
}
`;
const levels = (cwd, ...args) => audit(cwd, ...args).findings.map(({ file, severity }) => `${file} ${severity}`);

test("it is found from a folder below, and its paths start at its own", () => {
  const cwd = project({ ...SOURCES, [NAME]: CONFIG });
  expect(levels(path.join(cwd, "app"))).toEqual(["a.js error", "old/b.js warning"]);
});

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${CONFIG}`)],
  ["UTF-16", Buffer.from(`\ufeff${CONFIG}`, "utf16le")],
  ["UTF-16, big end first", Buffer.from(`\ufeff${CONFIG}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(CONFIG, "latin1")],
  ["CRLF", CONFIG.replaceAll("\n", "\r\n")],
])("it means the same with %s", (_form, content) => {
  expect(levels(project({ ...SOURCES, [NAME]: content }))).toEqual(["app/a.js error", "app/old/b.js warning"]);
});

test("--config takes its place, with paths from the working folder", () => {
  const cwd = project({ ...SOURCES, [NAME]: CONFIG, "ci/other.json": { ignores: ["app/*/"] } });
  expect(levels(cwd, "--config", "ci/other.json")).toEqual(["app/a.js error"]);
});

test("an override can have a preset, settings and exceptions, and the last one wins", () => {
  const overrides = [
    { files: ["app/*/**"], ignores: ["app/made/"], preset: "bugs" },
    { files: ["**/d.js"], settings: { fallible: { grade: "risk" } } },
  ];
  expect(audit(project({ ...SOURCES, [NAME]: { overrides } })).files).toEqual([
    "app/a.js",
    "app/made/c.js",
    "app/probes/d.js",
  ]);
});

test.each([
  [`"preset": "strict"\n  "rules": {}`, 3, "a comma is missing"],
  [`"preset": 'strict'`, 2, "straight double quotes"],
  [`"rules": {},\n  "presets": "strict"`, 3, 'has no key "presets"'],
  [`"rules": {\n    "fallible/no-swalowed-error": "off"\n  }`, 3, `Did you mean "${SWALLOWED}"?`],
  [
    `"settings": { "fallible": {\n\n "grade": "high" } }`,
    4,
    'settings.fallible.grade must be "bug", "risk" or "style"',
  ],
  [`"overrides": [\n    { "rules": {} }\n  ]`, 3, "files must be a list"],
  [
    `"overrides": [{ "files": ["none"],\n "rules": { "${SWALLOWED}": "loud" } }]`,
    3,
    'must be "off", "warn" or "error"',
  ],
])("a wrong one gets its line and cause: %s", (body, line, cause) => {
  const { status, stderr } = fallible(project({ "a.js": "", [NAME]: `{\r\n  ${body}\n}` }), ["audit"]);
  expect(status).toBe(2);
  expect(stderr).toContain(`In ${NAME}, line ${line}: `);
  expect(stderr).toContain(cause);
});

test("the shipped schema has every key, rule and option; `-u` writes it anew", async () => {
  const text = await format(JSON.stringify(configSchema()), { parser: "json", printWidth: 120 });
  await expect(text).toMatchFileSnapshot(path.join(root, "config.schema.json"));
});
