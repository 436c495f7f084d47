import os from "node:os";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Upcoming } from "../../dist/src/scout/upcoming.js";
import { linkPlugin, run, tempProject } from "../support/temp-project.js";

const COUNT = 60;
const nameOf = (index) => `src/${String(index).padStart(2, "0")}.js`;
const [FAULTY, CALLER, EDITED, STYLISH] = [56, 57, 58, 59].map(nameOf);

// Lints the files in their order. Until one is skipped it pauses, as a slow parser does, so that the thread gets ahead.
const HOST = `
import fs from "node:fs";
import { Linter } from "eslint";
import plugin from "eslint-plugin-fallible";

const { rewrite, unsaved = {}, strictIn } = JSON.parse(process.argv[2]);
const [skipped, found] = [[], []];
const rule = plugin.rules["no-unhandled-failure"];
const { create } = rule;
rule.create = (context) => {
  const listeners = create(context);
  if (Object.keys(listeners).length === 0) skipped.push(context.filename);
  return listeners;
};
const linter = new Linter();
for (const file of fs.readdirSync("src").map((name) => "src/" + name)) {
  if (file === rewrite?.before) fs.writeFileSync(rewrite.file, rewrite.text);
  const settings = file === strictIn ? { fallible: { grade: "style" } } : {};
  const text = unsaved[file] ?? fs.readFileSync(file, "utf8");
  for (const { ruleId } of linter.verify(text, [plugin.configs.recommended, { settings }], file)) found.push([file, ruleId]);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, skipped.length === 0 ? 200 : 15);
}
console.log(JSON.stringify({ skipped, found }));
`;

const DROPS = `export async function ping(url) {\n  fetch(url, { method: "POST" });\n}\n`;

async function lint(scenario) {
  const folder = tempProject({
    "host.js": HOST,
    "lib/send.js": "export async function send() {}\n",
    ...Object.fromEntries(Array.from({ length: COUNT }, (_, index) => [nameOf(index), "export const one = 1;\n"])),
    [FAULTY]: DROPS,
    [CALLER]: `import { send } from "../lib/send.js";\nexport async function tell(url) {\n  send(url);\n}\n`,
    [STYLISH]: `export async function tell(listen) {\n  const hear = async () => await listen();\n  hear();\n}\n`,
  });
  linkPlugin(folder);
  return JSON.parse(await run(folder, [process.execPath, "host.js", JSON.stringify(scenario)]));
}

const UNHANDLED = "fallible/no-unhandled-failure";

describe.runIf(os.availableParallelism() > 1).concurrent("the thread that runs ahead of ESLint", () => {
  test("spares it the files where a rule is quiet, and no others", async () => {
    const { skipped, found } = await lint({});
    expect(found).toEqual([[FAULTY, UNHANDLED]]);
    expect(skipped.length).toBeGreaterThan(0);
  });

  test("is not believed about other text or other settings", async () => {
    const { skipped, found } = await lint({ unsaved: { [EDITED]: DROPS }, strictIn: STYLISH });
    expect(found).toEqual([
      [FAULTY, UNHANDLED],
      [EDITED, UNHANDLED],
      [STYLISH, UNHANDLED],
    ]);
    expect(skipped.length).toBeGreaterThan(0);
  });

  test("is not believed once a callee has changed", async () => {
    const text = `export async function send(url) {\n  await fetch(url, { method: "POST" });\n}\n`;
    const { skipped, found } = await lint({ rewrite: { before: nameOf(45), file: "lib/send.js", text } });
    expect(found).toEqual([
      [FAULTY, UNHANDLED],
      [CALLER, UNHANDLED],
    ]);
    expect(skipped.length).toBeGreaterThan(0);
  });
});

test("the files that come next are those of a walk through the folders, less installed and hidden ones", () => {
  const names = [
    "a/one.js",
    "a/two.ts",
    "b/deep/three.jsx",
    "b/four.css",
    "b/.cache/x.js",
    "node_modules/y.js",
    "z.mjs",
  ];
  const root = tempProject(Object.fromEntries(names.map((name) => [name, ""])));
  const after = (name, from = root) =>
    Array.from(new Upcoming().after(path.join(root, name), from), (file) => path.relative(root, file));
  expect(after("a/one.js")).toEqual(["a/two.ts", "b/deep/three.jsx", "z.mjs"]);
  expect(after("a/one.js", path.join(root, "a"))).toEqual(["a/two.ts"]);
  expect(after("z.mjs", path.join(root, "a"))).toEqual([]);
});
