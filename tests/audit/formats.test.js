import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { audit, fallible, faulty, project, read, root, SWALLOWED, write } from "./support/command.js";

const require = createRequire(import.meta.url);
const output = (cwd, format, env) => fallible(cwd, ["audit", "--format", format], env).stdout;

test("text gives a frame for each finding, then the counts", () => {
  const cwd = project({
    "a.js": '\n\tconst a = "火🚀"; try { run(a); } catch {}\n\tdone();\n',
    "b.js": faulty() + faulty("b"),
  });
  const [{ message }] = audit(cwd).findings;
  const blocks = output(cwd, "text").split("\n\n");
  expect(blocks.slice(0, 2)).toEqual([
    `a.js:2:35  ${SWALLOWED}\n  ${message}`,
    ['  > 2 | const a = "火🚀"; try { run(a); } catch {}', `      | ${" ".repeat(34)}^^^^^`, "    3 | done();"].join(
      "\n",
    ),
  ]);
  expect(blocks.slice(-3)).toEqual([
    `Findings by rule\n  3  ${SWALLOWED}`,
    "Worst files\n  2  b.js\n  1  a.js",
    "3 findings in 2 files (13 lines).\n",
  ]);
});

test("text has colours only when asked for, and a long line is cut around the finding", () => {
  const cwd = project({ "a.ts": `${"run(); ".repeat(300)}try { run(); } catch {} ${"run(); ".repeat(300)}` });
  expect(output(cwd, "text")).toMatch(/> 1 \| ….{80}catch.{80}…\n/);
  expect(output(cwd, "text")).not.toContain("\u001b");
  expect(output(cwd, "text", { FORCE_COLOR: "1" })).toContain("\u001b[31m^^^^^");
});

test.each(["text", "json", "sarif", "github", "html"])("%s passes on no control character", (format) => {
  const cwd = project({
    "a\u001b[2J\u009b\n::error::x.js": 'try { run("\u001b]0;title\u0007\u202e"); } catch {}',
    "b\u001b[2J\r.js": "\u001b",
  });
  const { stdout, stderr } = fallible(cwd, ["audit", "--format", format]);
  expect(stdout).toContain("x.js");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(stdout).not.toMatch(/^\s*::error::x/m);
});

test("json counts each way of handling an error, and the docs describe each of its fields", () => {
  const handlers = [
    "throw e;",
    'throw new Error("No save.", { cause: e });',
    "retry(e);",
    "console.error(e);",
    "/* Optional. */",
    "",
  ];
  const cwd = project({
    "a.js": handlers.map((body) => `try { run(); } catch (e) { ${body} }`).join("\n"),
    "b.js": "(",
  });
  const report = JSON.parse(output(cwd, "json"));
  expect(report.handlers).toEqual({ rethrows: 1, wraps: 1, recovers: 1, logs: 1, explained: 1, swallows: 1 });
  const docs = read(root, "docs/report-formats.md");
  const fields = [report, report.summary, report.handlers, report.findings[0], report.problems[0], report.rules[0]];
  expect(fields.flatMap(Object.keys).filter((field) => !docs.includes(`\`${field}\``))).toEqual([]);
});

test("sarif follows the 2.1.0 schema, with help for each rule", () => {
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const log = JSON.parse(
    output(project({ "my café/a#1.js": faulty(), "b.js": "(", "c.ts": Buffer.alloc(9) }), "sarif"),
  );
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{ ...log.runs[0], columnKind: "bytes" }] })).toBe(false);

  const [{ tool, results, invocations }] = log.runs;
  expect(invocations[0].executionSuccessful).toBe(false);
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: SWALLOWED,
    help: { text: expect.stringContaining("docs/rules/no-swallowed-error.md") },
  });
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "my%20caf%C3%A9/a%231.js" },
    region: { startLine: 4, startColumn: 5, endLine: 4, endColumn: 10 },
  });
});

test("sarif's fingerprints tell copies apart, and outlast moves and layout", () => {
  const cwd = project({ "a.js": "try { run(); } catch {}\n".repeat(2), "b.js": "try { run(); } catch {}" });
  const fingerprints = () =>
    JSON.parse(output(cwd, "sarif")).runs[0].results.map((result) => result.partialFingerprints["fallible/v1"]);
  const before = fingerprints();
  expect(new Set(before).size).toBe(3);
  write(cwd, { "a.js": `start();\n${"try {\n  run()\n}\ncatch {\n}\n".repeat(2)}` });
  expect(fingerprints()).toEqual(before);
});

test("github escapes what would end a command, and gives paths from the workspace", () => {
  const workspace = project({ "api/a,b::50%\n.js": faulty() });
  const [annotation, summary] = output(`${workspace}/api`, "github", { GITHUB_WORKSPACE: workspace }).split("\n");
  expect(annotation.split("::", 2)[1]).toBe(
    `error file=api/a%2Cb%3A%3A50%25%0A.js,line=4,endLine=4,col=5,endColumn=10,title=${SWALLOWED}`,
  );
  expect(summary).toBe("1 finding in 1 file (5 lines).");
});
