import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { linkPlugin, tempProject } from "../support/temp-project.js";
import { fallible, faulty, git, project, read, repository, root, SWALLOWED, write } from "./support/command.js";
import { CAUSES, HOSTILE, MANY_RULES, once } from "./support/samples.js";

const require = createRequire(import.meta.url);
const UNHANDLED = "fallible/no-unhandled-failure";
const HANDLERS = [
  "throw e;",
  'throw new Error("No save.", { cause: e });',
  "retry(e);",
  "console.error(e);",
  "/* Optional. */",
];

const sample = tempProject({
  ...CAUSES,
  ...HOSTILE,
  "my café/a#1,b::50%.js": `\n\tconst a = "火🚀"; try { write(a); } catch {}\n\tdone();\n`,
  "copies.js": "try { write(); } catch {}\n".repeat(2),
  "handlers.js": HANDLERS.map((body) => `try { write(); } catch (e) { ${body} }`).join("\n"),
  "long.ts": `${"run(); ".repeat(300)}try { write(); } catch {} ${"run(); ".repeat(300)}`,
});
const run = (format, env) => once(() => fallible(sample, ["audit", "--format", format], env));
const runs = {
  text: run("text"),
  line: run("line"),
  json: run("json"),
  sarif: run("sarif"),
  github: run("github", { GITHUB_WORKSPACE: path.dirname(sample) }),
};
const report = once(() => JSON.parse(runs.json().stdout));
const findingIn = (file) => report().findings.find((finding) => finding.file === file);

test.each(Object.keys(runs))("%s passes on no control character", (format) => {
  const { stdout, stderr } = runs[format]();
  expect(stdout).toContain("x.js");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(stdout).not.toMatch(/^\s*::error::x/m);
});

describe("text", () => {
  const blocks = () => runs.text().stdout.split("\n\n");
  const blockAt = (file) => blocks().find((block) => block.startsWith(file));

  test("leads with bugs, and has one block for each cause", () => {
    expect(
      blocks()
        .slice(0, 3)
        .map((block) => block.split("\n", 1)[0]),
    ).toEqual([
      `jobs/archive.js:4:3  bug  ${UNHANDLED}`,
      `jobs/hourly.js:4:3  bug  ${UNHANDLED}`,
      `api/cache.js:6:5  risk  ${SWALLOWED}`,
    ]);
  });

  test("shows a trace across files, and the other places with its cause", () => {
    const { message, trace } = findingIn("jobs/hourly.js");
    expect(blockAt("jobs/hourly.js").split("\n").slice(1)).toEqual([
      `  ${message}`,
      "    store/disk.js:4",
      '    4 | await writeFile("data.json", data);',
      `      | └ 1. ${trace[0].note}`,
      "    jobs/hourly.js:4",
      "  > 4 | save(data);",
      "      | ^^^^^^^^^^",
      ...trace.slice(1).map(({ note }, index) => `      | └ ${index + 2}. ${note}`),
      "  The same cause in 2 more places:",
      "    jobs/nightly.js:4:3  save(data);",
      "    jobs/weekly.js:4:3  save(data);",
    ]);
  });

  test("underlines by the cells of a terminal, and cuts a long line around the finding", () => {
    expect(blockAt("my café")).toContain(
      `  > 2 | const a = "火🚀"; try { write(a); } catch {}\n      | ${" ".repeat(36)}^^^^^\n`,
    );
    expect(blockAt("my café")).toContain("\n    3 | done();");
    expect(blockAt("long.ts")).toMatch(/> 1 \| ….{79}catch.{74}…\n/);
  });

  test("ends with what was not audited, and the counts of each grade", () => {
    const [problems, rules, files, ending] = blocks().slice(-4);
    expect(problems).toMatch(/^Not audited\n {2}z\\u001b/);
    expect(rules.split("\n")).toEqual([
      "    bug   risk  Findings by rule",
      `      4      -  ${UNHANDLED}`,
      `      -      6  ${SWALLOWED}`,
    ]);
    expect(files.split("\n").slice(0, 2)).toEqual(["    bug   risk  Worst files", "      1      -  jobs/archive.js"]);
    expect(ending).toMatch(/^10 findings in 11 files \(\d+ lines\)\.\nBy grade: 4 bugs, 6 risks\.\n/);
  });

  describe("on a screen of 80 by 24, with --since", () => {
    const screen = once(() => {
      const cwd = repository({ "old.js": faulty() });
      write(cwd, { ...CAUSES, ...MANY_RULES, "broken.js": "(", "a.min.js": "" });
      const args = ["audit", "--preset", "strict", "--since", "main"];
      const { stdout } = fallible(cwd, args, { COLUMNS: "80", FORCE_COLOR: "1" });
      return { coloured: stdout, text: stripVTControlCharacters(stdout), base: git(cwd, "rev-parse", "main") };
    });

    test("breaks lines between words only", () => {
      const { text } = screen();
      expect(text.split("\n").filter((line) => line.length > 80)).toEqual([]);
      const { message } = findingIn("jobs/hourly.js");
      expect(message.length).toBeGreaterThan(80);
      expect(text.replace(/\s+/g, " ")).toContain(message);
    });

    test("the summary leaves a line for the prompt, and says what was compared", () => {
      const { text, base } = screen();
      const summary = text.slice(text.search(/^.*Findings by rule$/m)).trimEnd();
      expect(summary).toMatch(/ \d+ more rules$/m);
      expect(summary.split("\n")).toHaveLength(23);
      expect(summary).toMatch(/^\d+ new findings in/m);
      expect(summary).toContain(`Compared with ${base.slice(0, 10)}, the merge base with main: 9 files changed.`);
    });

    test("has colours when asked for", () => {
      expect(screen().coloured).toContain("\u001b[31m^^^^^");
    });
  });
});

test("line has one line for each finding and nothing else, gravest first", () => {
  const { stdout, stderr, status } = runs.line();
  const lines = stdout.trimEnd().split("\n");
  expect(lines[0]).toBe(`jobs/archive.js:4:3: bug ${findingIn("jobs/archive.js").message} [${UNHANDLED}]`);
  expect(lines.map((line) => /:\d+:\d+: (\w+) .* \[fallible\/[\w-]+\]$/.exec(line)?.[1])).toEqual(
    report()
      .findings.map(({ grade }) => grade)
      .sort(),
  );
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("does not parse") });
});

test("json keeps the order of paths, counts each way of handling an error, and has only documented fields", () => {
  const { findings, handlers, summary, problems, rules } = report();
  const files = findings.map(({ file }) => file);
  expect(files).toEqual(files.toSorted());
  expect(handlers).toEqual({ rethrows: 1, wraps: 1, recovers: 1, logs: 1, explained: 1, swallows: 6 });
  const docs = read(root, "docs/report-formats.md");
  const fields = [report(), summary, handlers, findings[0], findings[0].trace[0], problems[0], rules[0]];
  expect(fields.flatMap(Object.keys).filter((field) => !docs.includes(`\`${field}\``))).toEqual([]);
});

describe("sarif", () => {
  const log = once(() => JSON.parse(runs.sarif().stdout));
  const uriOf = ({ physicalLocation }) => physicalLocation.artifactLocation.uri;
  const resultIn = (uri) => log().runs[0].results.find(({ locations }) => uriOf(locations[0]) === uri);
  const sarifOf = (cwd, rule = SWALLOWED) => {
    const { stdout, stderr } = fallible(cwd, ["audit", "--format", "sarif", "--rule", rule]);
    return { ...JSON.parse(stdout).runs[0], stderr };
  };

  test("follows the 2.1.0 schema", () => {
    const ajv = new Ajv({ schemaId: "auto", format: "full" });
    ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
    const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
    validate(log());
    expect(validate.errors).toBeNull();
    expect(validate({ ...log(), runs: [{ ...log().runs[0], columnKind: "bytes" }] })).toBe(false);
    const { region } = resultIn("my%20caf%C3%A9/a%231%2Cb%3A%3A50%25.js").locations[0].physicalLocation;
    expect(region).toEqual({ startLine: 2, startColumn: 37, endLine: 2, endColumn: 42 });
  });

  test("has the gravest results first, each with its grade and its trace", () => {
    const grades = log().runs[0].results.map(({ properties }) => properties.grade);
    expect(grades).toEqual([...Array(4).fill("bug"), ...Array(6).fill("risk")]);
    const [{ threadFlows }] = resultIn("jobs/hourly.js").codeFlows;
    const flow = threadFlows[0].locations.map(({ location }) => ({
      file: uriOf(location),
      line: location.physicalLocation.region.startLine,
      note: location.message.text,
    }));
    expect(flow).toEqual(findingIn("jobs/hourly.js").trace);
    expect(flow[0].file).toBe("store/disk.js");
  });

  test("links each rule to its page, and carries the page of a rule with results", () => {
    const { rules } = log().runs[0].tool.driver;
    expect(rules.map(({ helpUri }) => fileURLToPath(helpUri))).toEqual(
      rules.map(({ id }) => path.join(root, `docs/rules/${id.replace("fallible/", "")}.md`)),
    );
    const { id, help } = rules[resultIn("api/cache.js").ruleIndex];
    expect(id).toBe(SWALLOWED);
    expect(help.text).toContain("docs/rules/no-swallowed-error.md");
    expect(help.markdown).toContain("\n## Examples\n");
  });

  test("a file that does not parse is named, and the run still counts", () => {
    expect(log().runs[0].invocations).toMatchObject([
      {
        executionSuccessful: true,
        toolExecutionNotifications: [
          { level: "warning", message: { text: expect.stringContaining("does not parse") } },
        ],
      },
    ]);
  });

  describe("of a project that has the package, and no file that parses", () => {
    const cwd = tempProject({ "a.js": "(" });
    linkPlugin(cwd);
    const failed = once(() => sarifOf(cwd));

    test("the run has failed", () => {
      expect(failed().invocations).toMatchObject([
        { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] },
      ]);
    });

    test("the log names no folder outside the project", () => {
      const page = new URL(failed().tool.driver.rules[0].helpUri);
      expect(fs.readFileSync(page, "utf8")).toMatch(/^# no-swallowed-error/);
      expect(JSON.stringify(failed())).not.toContain(pathToFileURL(root).href);
    });
  });

  test("fingerprints tell copies apart, and outlast moves and layout", () => {
    const inCopies = ({ results }) =>
      results
        .filter(({ locations }) => uriOf(locations[0]) === "copies.js")
        .map((result) => result.partialFingerprints["fallible/v1"]);
    const before = inCopies(log().runs[0]);
    expect(new Set(before).size).toBe(2);
    const moved = project({ "copies.js": `start();\n${"try {\n  write()\n}\ncatch {\n}\n".repeat(2)}` });
    expect(inCopies(sarifOf(moved))).toEqual(before);
  });

  test("keeps the gravest 25,000 results, and says so", () => {
    const risks = Array.from({ length: 100 }, (_, index) => [`a${index}.js`, "throw 1;\n".repeat(250)]);
    const bug = 'export function check(fuel) { if (!fuel) new Error("No fuel."); }';
    const cwd = project({ ...Object.fromEntries(risks), "z.js": bug, "fallible.config.json": { preset: "strict" } });
    const { results, invocations, stderr } = sarifOf(cwd, "throw-errors");
    expect(results.length).toBe(25_000);
    expect(results[0].properties.grade).toBe("bug");
    expect(stderr).toMatch(/Of 25,001 findings, .* only the gravest 25,000, .* shows only 5,000/);
    expect(invocations[0].toolExecutionNotifications).toEqual([{ level: "warning", message: { text: stderr.trim() } }]);
  });
});

test("github has problems and bugs first, escapes what would end a command, and gives paths from the workspace", () => {
  const { stdout } = runs.github();
  const folder = path.basename(sample);
  const [problem, first] = stdout.split("\n");
  expect(problem).toContain("title=Not audited");
  expect(first).toContain(`::error file=${folder}/jobs/archive.js,`);
  expect(stdout).toContain(
    `::error file=${folder}/my café/a#1%2Cb%3A%3A50%25.js,line=2,endLine=2,col=37,endColumn=42,title=${SWALLOWED}::`,
  );
  expect(stdout).toContain("%0A%3A%3Aerror%3A%3Ax.js,line=1");
  expect(stdout).toMatch(/^10 findings in 11 files/m);
});
