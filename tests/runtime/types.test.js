import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../support/lint.js";

const TYPES = [
  ["tryOptional(() => 1)", "number | undefined"],
  ["tryOptional(() => flag)", "boolean | undefined"],
  ["tryOptional(async () => 1)", "Promise<number | undefined>"],
  ["tryOptional(() => thenable)", "Promise<string | undefined>"],
  ["tryOptional(() => either)", "Promise<string | undefined> | number | undefined"],
  ["tryOptional(() => JSON.parse(''))", "any"],
  ["tryOptional((): unknown => 1)", "unknown"],
  ["tryOptional(fail)", "undefined"],
  ["tryOptional(async () => fail())", "Promise<undefined>"],
  ["tryResult(() => flag)", "Result<boolean>"],
  ["tryResult(async () => flag)", "Promise<Result<boolean>>"],
  ["tryResult(() => either)", "Promise<Result<string>> | Result<number>"],
  ["tryResult(() => JSON.parse(''))", "Result<any>"],
  ["tryResult(fail)", "Result<never>"],
  ["defer(() => {})", "Disposable"],
  ["defer(() => 1)", "Disposable"],
  ["defer(async () => {})", "AsyncDisposable"],
  ["defer(() => either)", "AsyncDisposable"],
];
const ACCEPTED = [
  "{ using _ = defer(() => {}); }",
  "{ await using _ = defer(() => {}); }",
  "{ await using _ = defer(async () => {}); }",
  "{ const result = tryResult(() => 1); if (result.ok) result.value.toFixed(); }",
];
const REFUSED = [
  "{ using _ = defer(async () => {}); }",
  "tryOptional(() => 1).toFixed();",
  "tryResult(() => 1).value;",
  "tryOptional(Promise.resolve(1));",
  "true satisfies Same<any, number>;",
];
const PRELUDE = `import { defer, tryOptional, tryResult, type Result } from "eslint-plugin-fallible/runtime";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare const flag: boolean, thenable: PromiseLike<string>, either: Promise<string> | number, fail: () => never;`;

/** The lines that the compiler refuses, with no library beyond ES2022: the declarations must bring what they need. */
function refusedAmong(lines) {
  const file = path.join(root, "consumer.ts").replaceAll(path.sep, "/");
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? lines.join("\n") : ts.sys.readFile(name));
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([file], options, host));
  return diagnostics.map(({ file: source, start, messageText }) =>
    source?.fileName === file ? lines[source.getLineAndCharacterOfPosition(start).line] : messageText,
  );
}

test("the types are exact", () => {
  const claims = TYPES.map(([call, type]) => `{ const value = ${call}; true satisfies Same<typeof value, ${type}>; }`);
  expect(refusedAmong([...PRELUDE.split("\n"), ...claims, ...ACCEPTED, ...REFUSED])).toEqual(REFUSED);
});
