import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { auditText } from "../../dist/src/audit/engine/audit-file.js";
import { loadConfig } from "../../dist/src/audit/config/config.js";
import { Setups } from "../../dist/src/audit/config/setup.js";
import { audit, fallible, faulty, project, SWALLOWED } from "./support/command.js";

const each = (names, content = faulty()) => Object.fromEntries(names.map((name) => [name, content]));

describe("which files are audited", () => {
  test("every kind of source, and no dependency, declaration or minified file", () => {
    const sources = ["a.cjs", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx", "data.js"];
    const cwd = project({
      ...each([...sources, "node_modules/x/a.js", ".yarn/a.cjs", "a.d.ts", "a.min.js", "a.md"]),
      "bundle.js": "function a(b){try{b()}catch{}}".repeat(100),
      "data.js": `const image = "${"QUJD".repeat(5000)}";\n${faulty()}`,
    });
    expect(audit(cwd)).toMatchObject({ files: sources, minified: ["a.min.js", "bundle.js"], problems: [] });
  });

  test(".gitignore files apply from the repository's root down, unless an ignored path is named", () => {
    const cwd = project({
      ".git/info/exclude": "scratch.js\n",
      ".gitignore": "\ufeffbuild/\r\n*.out.js\r\n",
      "app/.gitignore": "/local.js\n!kept.out.js\n",
      ...each([
        "app/build/a.js",
        "app/b.out.js",
        "app/kept.out.js",
        "app/local.js",
        "app/x/local.js",
        "app/scratch.js",
      ]),
    });
    expect(audit(cwd).files).toEqual(["app/kept.out.js", "app/x/local.js"]);
    expect(audit(path.join(cwd, "app")).files).toEqual(["kept.out.js", "x/local.js"]);
    expect(audit(cwd, "app/build", "app/local.js").files).toEqual(["app/build/a.js", "app/local.js"]);
  });

  test("links that loop, dangle or repeat a file do no harm", () => {
    const cwd = project({ "src/b.js": faulty() });
    fs.symlinkSync("..", path.join(cwd, "src/up"));
    fs.symlinkSync("self.js", path.join(cwd, "self.js"));
    fs.symlinkSync("gone.js", path.join(cwd, "dangling.js"));
    fs.symlinkSync("src/b.js", path.join(cwd, "a.js"));
    expect(audit(cwd, ".", "src", "src/b.js")).toMatchObject({ status: 1, places: ["src/b.js:4:5"], problems: [] });
  });

  test("the project's own lint configuration is neither run nor obeyed", () => {
    const trap = 'import("node:fs").then((fs) => fs.writeFileSync("ran", ""), console.error);';
    const files = {
      ...each(["eslint.config.js", "oxlint.config.ts", "plugin.js"], trap),
      ".oxlintrc.json": { jsPlugins: ["./plugin.js"], ignorePatterns: ["a.js"] },
      ".eslintignore": "a.js",
      "a.js": `import "./plugin.js";\n${faulty()}`,
    };
    const cwd = project(files);
    expect(audit(cwd).files).toEqual(["a.js"]);
    expect(fs.readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
  });
});

describe("how files are read", () => {
  const text = 'const café = "é"; try { brew(café); } catch {}\nexport function f() {\n  try { g(); } catch {}\n}\n';

  test("encodings, line ends and odd paths give the findings of a clean file", () => {
    const variants = {
      "bom.js": `\ufeff${text}`,
      "clean.js": text,
      "crlf.js": text.replaceAll("\n", "\r\n"),
      "jsx.js": `${text}export const view = <p>café</p>;`,
      "latin1.js": Buffer.from(text, "latin1"),
      "my [répertoire]/-ü (1).js": text,
      "types.js": `${text}export const count: number = 1;`,
      "upper.TS": text,
      "utf16be.js": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "utf16le.js": Buffer.from(`\ufeff${text}`, "utf16le"),
      "zero.js": `${text}const separator = "\0";`,
    };
    const { places, problems } = audit(project(variants));
    expect(problems).toEqual([]);
    expect(places).toEqual(Object.keys(variants).flatMap((name) => [`${name}:1:39`, `${name}:3:16`]));
  });

  test("a file in another encoding still finds its imports", () => {
    const caller =
      'import { save } from "./save.js";\nexport function f() {\n  try { return save("é"); } catch (e) { log(e); }\n}';
    const cwd = project({
      "save.js": "export async function save() { await write(); }",
      "utf16.js": Buffer.from(`\ufeff${caller}`, "utf16le"),
    });
    expect(audit(cwd).findings).toMatchObject([{ file: "utf16.js", rule: "fallible/no-escaping-rejection" }]);
  });

  test("the scripts of Vue and Svelte files, at their true positions", () => {
    const fault = "try { run(); } catch {}";
    const cwd = project({
      "A.vue": [
        `<template><template v-if="a > 1">🚀</template>\n<script>${fault}</script></template>`,
        `<!--\n<script>${fault}</script> -->`,
        `<script>${fault} // </script>`,
        '<script setup lang="ts" generic="T extends Map<string, 1>">',
        `const count: number = 1; ${fault}`,
        "</script>",
      ].join("\n"),
      "B.svelte": [
        '<svelte:head>\n<script src="x.js"></script></svelte:head>',
        '<script type="application/ld+json">{ "a": 1, "b": 2 }</script>',
        `<script lang='ts'>\n  ${fault}\n</script>`,
        "<p>{@html `<script>not code</script>`}</p>",
      ].join("\n"),
      "C.vue": "<template><p>No script</p></template>",
    });
    expect(audit(cwd)).toMatchObject({ places: ["A.vue:5:24", "A.vue:7:41", "B.svelte:5:18"], problems: [] });
  });

  test("generated code that nests deeper than a usual stack allows", () => {
    const cwd = project({ "a.js": `${"if (a) b(); else ".repeat(12_000)}c();\n${faulty()}` });
    expect(audit(cwd)).toMatchObject({ places: ["a.js:5:5"], problems: [] });
  });
});

describe("a file that cannot be audited", () => {
  const files = {
    "binary.ts": Buffer.from([0x47, 0, 0xff, 0, 1]),
    "broken.ts": "const é = 1;\nconst b = ;",
    "comment.js": `/* eslint ${SWALLOWED}: ["error", { loud: true }] */`,
    "deep.js": "[".repeat(60_000),
    "good.js": faulty(),
    "huge.js": "run();\n".repeat(700_000),
    "open.vue": "<script>run()",
  };

  test("is listed with its cause, and the rest is still audited", () => {
    const { status, places, problems } = audit(project(files), "--max-findings", "9");
    expect({ status, places }).toEqual({ status: 2, places: ["good.js:4:5"] });
    expect(problems).toMatchObject([
      { file: "binary.ts", kind: "unreadable", message: expect.stringContaining("binary") },
      { file: "broken.ts", kind: "syntax", line: 2, column: 11, message: "It does not parse: Unexpected token." },
      { file: "comment.js", kind: "directive", line: 1, message: expect.stringContaining('"loud"') },
      { file: "deep.js", kind: "size", message: expect.stringContaining("nest deeper") },
      { file: "huge.js", kind: "size", message: expect.stringContaining("4.7 MiB, over the size limit of 4 MiB") },
      { file: "open.vue", kind: "syntax", message: "Its <script> is never closed." },
    ]);
  });

  test.each(["text", "json", "sarif", "github", "html"])("is named in %s", (format) => {
    const { status, stdout } = fallible(project(files), ["audit", "--format", format]);
    expect(status).toBe(2);
    for (const text of ["broken.ts", "does not parse", "huge.js", "size limit", "good.js"])
      expect(stdout).toContain(text);
  });

  test("a rule that crashes is named, and the other rules go on", () => {
    const setup = new Setups(loadConfig({})).for("a.js");
    const create = () => ({ Program: (node) => node.missing.part });
    setup.levels.set("fallible/faulty", { rule: { meta: {}, create }, severity: "error", options: [] });
    expect(auditText(path.join(project(), "a.js"), faulty(), setup)).toMatchObject({
      findings: [{ rule: SWALLOWED }],
      problems: [
        {
          file: expect.stringMatching(/a\.js$/),
          kind: "crash",
          message: expect.stringContaining("fallible/faulty crashed"),
        },
      ],
    });
  });
});

test("a named file of no known kind is said not to be audited", () => {
  const cwd = project({ "a.js": "run();", "page.mdx": faulty() });
  const stderr = expect.stringContaining("page.mdx was not audited");
  expect(fallible(cwd, ["audit", "a.js", "page.mdx"])).toMatchObject({ status: 0, stderr });
  expect(fallible(cwd, ["audit", "page.mdx"])).toMatchObject({ status: 2, stderr });
  expect(fallible(cwd, ["audit"])).toMatchObject({ status: 0, stderr: "" });
});

describe("files as people save them", () => {
  test("an accent in a glob matches, whether it is one character or two", () => {
    const [one, two] = ["caf\u00e9", "cafe\u0301"];
    const cwd = project(each([`a/${one}/x.js`, `b/${two}/x.js`, "kept.js"]));
    expect(audit(cwd, "--ignore", `a/${two}`, "--ignore", `b/${one}`).files).toEqual(["kept.js"]);
  });

  test("an extension in capitals changes no grade", () => {
    const text = `<script setup>\nasync function save() { await fetch("/a"); }\nfunction go() { save(); }\n</script>`;
    const [upper, lower] = audit(
      project(each(["A.VUE", "b.vue"], text)),
      "--preset",
      "strict",
      "--rule",
      "no-unhandled-failure",
    ).findings;
    expect(upper).toMatchObject({ file: "A.VUE", grade: lower.grade, message: lower.message });
    expect(lower.file).toBe("b.vue");
  });

  test("a byte-order mark says UTF-8, also if a byte from elsewhere was pasted in", () => {
    const bytes = Buffer.concat([Buffer.from(`\ufeff${faulty()}// `), Buffer.from([0xe9])]);
    expect(audit(project({ "a.js": bytes }))).toMatchObject({ places: ["a.js:4:5"], problems: [] });
  });

  test("standard error gives the place of a syntax error", () => {
    const { stderr } = fallible(project({ "a.js": "\nlet a = \u00b4;" }), ["audit", "--format", "line"]);
    expect(stderr).toContain("a.js:2:9: It does not parse");
  });
});
