// Applies every fix and suggestion of every fixture, and has TypeScript check that the result is no worse than the fixture.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { fixturesFolder, fixturesOf } from "./support/fixtures.js";
import { applyFix, fixesOf, lint, plugin, root } from "./support/lint.js";
import { tempProject } from "./support/temp-project.js";

const RULES = Object.keys(plugin.rules);
const TIME_LIMIT = 300_000;
const OPTIONS = {
  strict: true,
  checkJs: true,
  allowJs: true,
  noEmit: true,
  jsx: "preserve",
  module: "preserve",
  moduleDetection: "force",
  types: ["node"],
  typeRoots: [path.join(root, "node_modules/@types")],
};
/** TypeScript guesses at the spelling of the first few only. */
const UNDECLARED_NAME = /^Cannot find name '.*?'/;
const UNTYPED_PARAMETER = 7006;

/** The libraries take most of the time to parse, and both targets share many of them. */
const declarations = new Map();

function programOf(texts, target, folder) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...OPTIONS, target, lib: [target] }, folder);
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const { getSourceFile } = host;
  host.getSourceFile = (file, version) => {
    if (texts.has(file)) return ts.createSourceFile(file, texts.get(file), version);
    if (!declarations.has(file)) declarations.set(file, getSourceFile(file, version));
    return declarations.get(file);
  };
  return ts.createProgram([...texts.keys()], options, host);
}

function complaintsOf(program, file) {
  const source = program.getSourceFile(file);
  const isTyped = /\.[cm]?tsx?$/.test(file);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
    .filter(({ code }) => isTyped || code !== UNTYPED_PARAMETER)
    .map(({ code, messageText }) => {
      const text = ts.flattenDiagnosticMessageText(messageText, " ");
      return UNDECLARED_NAME.exec(text)?.[0] ?? `TS${code}: ${text}`;
    });
}

/** Fixtures leave names undeclared, and an edit may mention such a name once more. */
function added(before, after) {
  const left = [...before];
  return after.filter((complaint) => {
    if (!left.includes(complaint)) return true;
    if (!UNDECLARED_NAME.test(complaint)) left.splice(left.indexOf(complaint), 1);
    return false;
  });
}

/** Edits of one file that do not touch each other, last first, so that one copy of it can hold them all. */
function batchesOf(edits) {
  const batches = [];
  for (const edit of edits.toSorted((a, b) => b.fix.range[0] - a.fix.range[0])) {
    const fits = (batch) => batch[0].file === edit.file && edit.fix.range[1] < batch.at(-1).fix.range[0];
    const batch = batches.find(fits);
    if (batch) batch.push(edit);
    else batches.push([edit]);
  }
  return batches;
}

/** The batches of which TypeScript says something that it does not say of their file. Each copy stands beside that. */
function brokenAmong(batches, target, folder) {
  if (batches.length === 0) return [];
  const copyOf = (file, index) => file.replace(/\.\w+$/, `.edit-${index}$&`);
  const texts = new Map();
  for (const [index, batch] of batches.entries()) {
    const [{ file, text }] = batch;
    texts.set(file, text);
    texts.set(copyOf(file, index), batch.map(({ fix }) => fix).reduce(applyFix, text));
  }
  const program = programOf(texts, target, folder);
  return batches.flatMap((batch, index) => {
    const [{ file }] = batch;
    const complaints = added(complaintsOf(program, file), complaintsOf(program, copyOf(file, index)));
    return complaints.length > 0 ? [{ batch, complaints }] : [];
  });
}

/** Only the edits of a broken batch are tried one by one. */
function breakagesOf(edits, target, folder) {
  const suspects = brokenAmong(batchesOf(edits), target, folder).flatMap(({ batch }) => batch.map((edit) => [edit]));
  return brokenAmong(suspects, target, folder).flatMap(({ batch: [{ file, line, desc }], complaints }) =>
    complaints.map((complaint) => `${path.relative(folder, file)}:${line} (${desc}) ${complaint}`),
  );
}

function editsIn(folder) {
  return RULES.flatMap(fixturesOf).flatMap(({ file: original, text, config }) => {
    // The rule's own test keeps such a file for each fixture that has an edit.
    if (!fs.existsSync(`${original}.diff`)) return [];
    const file = path.join(folder, path.relative(fixturesFolder, original));
    return lint(text, file, config).flatMap((message) =>
      fixesOf(message).map(({ desc, fix }) => ({ file, text, line: message.line, desc, fix })),
    );
  });
}

describe.each(["esnext", "es2020"])("with the target %s", (target) => {
  test(
    "every edit compiles wherever its fixture did",
    () => {
      const folder = tempProject({ "tsconfig.json": JSON.stringify({ compilerOptions: { target } }) });
      fs.cpSync(fixturesFolder, folder, { recursive: true });
      const edits = editsIn(folder);
      expect(edits.length).toBeGreaterThan(RULES.length);
      expect(breakagesOf(edits, target, folder)).toEqual([]);
    },
    TIME_LIMIT,
  );
});

test(
  "an edit that needs a later library is found out",
  () => {
    const folder = tempProject();
    const text = 'try { read(); } catch (cause) { throw new Error("No."); }';
    const at = text.indexOf("); }", text.indexOf("No."));
    const fix = { range: [at, at], text: ", { cause }" };
    const edits = [{ file: path.join(folder, "read.ts"), text, line: 1, desc: "Add the cause", fix }];
    expect(breakagesOf(edits, "es2020", folder)).toEqual([
      "read.ts:1 (Add the cause) TS2554: Expected 0-1 arguments, but got 2.",
    ]);
  },
  TIME_LIMIT,
);
