import path from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { fixesOf, lint, plugin, ruleConfig } from "./support/lint.js";
import { tempProject } from "./support/temp-project.js";

/** As the rules do that prefer `catch {` to an unused binding. */
const dropUnusedBinding = {
  meta: { fixable: "code", schema: [], messages: { unused: "The binding is unused." } },
  create: (context) => ({
    CatchClause(clause) {
      const [variable] = context.sourceCode.getDeclaredVariables(clause);
      if (!variable || variable.references.length > 0) return;
      const range = [clause.param.range[0] - 1, clause.body.range[0]];
      context.report({ node: clause.param, messageId: "unused", fix: (fixer) => fixer.removeRange(range) });
    },
  }),
};

test("the cause is declared, although another fix removes the binding in the same pass", () => {
  const { output, messages } = new Linter().verifyAndFix(
    'try { read(); } catch (problem) { throw new Error("No."); }',
    {
      plugins: { fallible: plugin, other: { rules: { dropUnusedBinding } } },
      settings: { fallible: { grade: "style" } },
      rules: { "fallible/preserve-cause": "error", "other/dropUnusedBinding": "error" },
    },
  );
  expect(output).toBe('try { read(); } catch (cause) { throw new Error("No.", { cause }); }');
  expect(messages).toEqual([]);
});

const options = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const REPLACING = 'await fetch(url).catch((error) => { throw new Error("No answer."); });';

test.each([
  ["no tsconfig", true, {}],
  ["a late target", true, { "tsconfig.json": options({ target: "ES2022" }) }],
  ["an early target", false, { "tsconfig.json": options({ target: "ES2021" }) }],
  ["no target", false, { "tsconfig.json": options({}) }],
  ["an early lib", false, { "tsconfig.json": options({ target: "ESNext", lib: ["ES2020", "ESNext.Disposable"] }) }],
  ["the lib of errors", true, { "tsconfig.json": options({ target: "ES2018", lib: ["ES2018", "ES2022.Error"] }) }],
  [
    "an early lib in its base",
    false,
    {
      "tsconfig.json": options({ target: "ESNext" }, { extends: "./base" }),
      "base.json": options({ lib: ["es2020"] }),
    },
  ],
  [
    "a late lib in an installed base",
    true,
    {
      "tsconfig.json": options({}, { extends: "shared/tsconfig.json" }),
      "node_modules/shared/tsconfig.json": options({ lib: ["es2023"] }),
    },
  ],
  ["a base that is not installed", false, { "tsconfig.json": options({ target: "ESNext" }, { extends: "shared" }) }],
  ["only references", true, { "tsconfig.json": options({}), "tsconfig.app.json": options({ target: "ES2023" }) }],
  [
    "a second build for an early target",
    false,
    { "tsconfig.json": options({ target: "ES2023" }), "tsconfig.cjs.json": options({ target: "ES2019" }) },
  ],
])("in a project with %s, that the cause is added is %s", (_name, isAdded, files) => {
  const file = path.join(tempProject(files), "src/answer.ts");
  const messages = lint(REPLACING, file, ruleConfig("preserve-cause"));
  expect(messages.map((message) => fixesOf(message).length)).toEqual([isAdded ? 1 : 0]);
});
