// Each statement of a fixture in tests/fixtures/libraries/ that ends in a comment says there how it behaves.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { LIBRARIES } from "../../dist/src/catalog/libraries/index.js";
import { isLazyLibraryCall } from "../../dist/src/catalog/outside-work.js";
import { changeIn, sourceIn, sourceOfRejection } from "../../dist/src/evidence/source.js";
import { promiseCertainty } from "../../dist/src/failure/promise-values.js";
import { analysisOf } from "../../dist/src/plugin/context.js";
import { lint, root, ruleConfig } from "../support/lint.js";
import { project } from "./project.js";

const folder = path.join(root, "tests/fixtures/libraries");
const MARK = /; \/\/ (.*)$/;

/** What a name only suggests is no knowledge. */
const isKnown = (source, kind) => source?.kind === kind && !source.isPresumed;

function deliveryOf(analysis, node) {
  if (node.type === "CallExpression" && analysis.neverReturns(node)) return "never returns";
  if (node.type === "CallExpression" && isLazyLibraryCall(analysis.externalCalleeOf(node) ?? "")) return "lazy";
  return promiseCertainty(analysis, node) === "always" ? "promise" : undefined;
}

function behaviourOf(analysis, statement) {
  const delivery = deliveryOf(analysis, statement.expression);
  if (delivery === "never returns") return delivery;
  const source = delivery ? sourceOfRejection(analysis, statement.expression) : sourceIn(analysis, statement);
  let failure = source.kind === "never" ? "safe" : "unknown";
  if (isKnown(source, "thrown")) failure = "fails";
  if (isKnown(source, "outside")) failure = isKnown(changeIn(analysis, statement), "outside") ? "changes" : "reads";
  return [delivery, failure].filter(Boolean).join(" ");
}

/** The text with each mark replaced by what the analysis finds. */
function marked(text, file) {
  const lines = text.split("\n");
  const create = (context) => ({
    "ExpressionStatement:exit"(statement) {
      const index = statement.loc.end.line - 1;
      lines[index] = lines[index].replace(MARK, () => `; // ${behaviourOf(analysisOf(context), statement)}`);
    },
  });
  // A mark on a line with no such statement does not survive.
  for (const [index, line] of lines.entries()) lines[index] = line.replace(MARK, "; // no statement");
  const config = { plugins: { probe: { rules: { behaviour: { create } } } }, rules: { "probe/behaviour": "error" } };
  expect(lint(text, file, config)).toEqual([]);
  return lines.join("\n");
}

/** Packages whose declarations tell nothing useful: each export that the text imports is a plain object's maker. */
function unhelpfulPackages(text) {
  const files = {};
  for (const [, clause, specifier] of text.matchAll(/^import (.*) from "((?!node:|bun:|\.).*)";$/gm)) {
    const named = /\{(.*)\}/.exec(clause)?.[1].match(/\w+(?= as |,| *$)/g) ?? [];
    const file = `node_modules/${specifier}/index.d.ts`;
    files[file] ??= "export default function whole(): object;\n";
    for (const name of named) files[file] += `export declare function ${name}(): { plain: true };\n`;
  }
  return files;
}

describe.each(fs.readdirSync(folder))("%s", (name) => {
  const text = fs.readFileSync(path.join(folder, name), "utf8");

  test("with nothing installed", () => {
    expect(text).toMatch(new RegExp(MARK, "m"));
    expect(marked(text, project({ [name]: text }).pathOf(name))).toBe(text);
  });

  test("declarations take nothing away", () => {
    const known = (result) => result.split("\n").filter((line) => !/\/\/ (?:unknown|safe)$/.test(line));
    const installed = project({ ...unhelpfulPackages(text), [name]: text });
    expect(known(marked(text, installed.pathOf(name)))).toEqual(known(text));
  });
});

test("each file of the catalog has a fixture", () => {
  const files = fs.readdirSync(path.join(root, "src/catalog/libraries")).filter((name) => name !== "index.ts");
  expect(fs.readdirSync(folder)).toEqual(expect.arrayContaining(files));
});

test("each type that a library names is described", () => {
  const missing = LIBRARIES.flatMap(({ packages, exports, types = {} }) =>
    [exports, ...Object.values(types)]
      .flat()
      .flatMap(([, is]) => (typeof is === "string" ? [is] : [is.type, is.resolvesTo]))
      .filter((type) => type !== undefined && type !== "exports" && !(type in types))
      .map((type) => `${packages[0]}: ${type}`),
  );
  expect(missing).toEqual([]);
});

test("no two libraries claim one package or global", () => {
  for (const key of ["packages", "globals"]) {
    const names = LIBRARIES.flatMap((library) => library[key] ?? []);
    expect(names).toEqual([...new Set(names)]);
  }
});

test.each([
  [`import { z } from "zod"; const User = z.object({}).strict();`, "User.parse(input)", ["ZodError"]],
  [`import { z } from "zod"; const User = z.object({});`, "User.safeParse(input)", []],
  [`import jwt from "jsonwebtoken";`, "jwt.verify(input, key)", ["JsonWebTokenError"]],
  [`import jwt from "jsonwebtoken";`, "jwt.verify(input, key, () => {})", []],
  [`import { load } from "js-yaml";`, "load(input)", ["YAMLException"]],
  [`import { load } from "js-yaml";`, `load("a: 1")`, []],
  [`import { setTimeout } from "node:timers/promises";`, "setTimeout(1, null, { signal: input })", ["Error"]],
  [`import { setTimeout } from "node:timers/promises";`, "setTimeout(1, null, { ref: false })", []],
  ["", "BigInt(input)", ["SyntaxError or RangeError"]],
  ["", "BigInt(1.5)", ["RangeError"]],
  ["", "BigInt(15)", []],
])("a summary knows the errors of %s %s", (imports, call, errors) => {
  const { errorsIn } = project({
    "read.js": `${imports} export function read(input) { return ${call}; }`,
    "main.js": `import { read } from "./read.js"; export const run = async (input) => await read(input);`,
  });
  expect(errorsIn("main.js")).toEqual(errors);
});

test("a declaration's tag counts, though the catalog knows the function too", () => {
  const { messagesOf } = project({
    "node_modules/js-yaml/index.d.ts":
      "/** @throws {RangeError} */ export declare function load(text: string): unknown;",
    "main.js": `import { load } from "js-yaml"; export const read = (text) => load(text);`,
  });
  expect(messagesOf("main.js", ruleConfig("handle-throws"))).toMatchObject([
    { message: expect.stringContaining("RangeError") },
  ]);
});
