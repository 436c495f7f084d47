// What a parser's types add. Each subject is hidden behind a generic, which syntax alone cannot see through.
import { expect, test } from "vitest";
import { analysisOf } from "../../dist/src/plugin/context.js";
import { ruleConfig } from "../support/lint.js";
import { project } from "./project.js";

const FILES = {
  "tsconfig.json": { compilerOptions: { strict: true, lib: ["esnext"], module: "nodenext", types: [] } },
  "node_modules/outcomes/package.json": { name: "outcomes", types: "index.d.ts" },
  "node_modules/outcomes/index.d.ts": `export type Result<T> = { ok: true; value: T } | { ok: false; error: Error };`,
  "ship.ts": `export class Tank {
    /** @throws {RangeError} when it is empty */
    drain() {}
    vent() { throw new URIError("Stuck."); }
    async fill() { await fetch("/fuel"); }
    [Symbol.dispose]() {}
  }
  export declare function find<T>(): T;`,
  "ambient.d.ts": `interface Valve {\n  /** @throws {EvalError} */\n  turn(): void;\n}`,
};
const IMPORTS = `import type { Result } from "outcomes"; import { find, Tank } from "./ship.js";\n`;

/** Lints the code twice, and gives the messages without types and with them. */
function compare(code, config) {
  const { root, messagesOf } = project({ ...FILES, "main.ts": IMPORTS + code });
  const typed = { ...config, languageOptions: { parserOptions: { project: true, tsconfigRootDir: root } } };
  return [config, typed].map((one) => messagesOf("main.ts", one).map(({ message }) => message));
}

test("a promise", () => {
  const code = `export async function go() {
    try { if (find<boolean>()) return find<Tank>().drain(); return find<Tank>().fill(); } catch { return 0; }
  }`;
  expect(compare(code, ruleConfig("no-escaping-rejection"))).toEqual([
    [],
    [expect.stringContaining("`fill()` is a promise")],
  ]);
});

test("a callee's declaration: in another file, in this one, in a global declaration and in the catalog", () => {
  const code = `class Pump { /** @throws {TypeError} */ start() {} }
    find<Tank>().drain(); find<Tank>().vent(); find<Pump>().start(); find<Valve>().turn(); find<JSON>().parse(find());`;
  const [without, withTypes] = compare(code, ruleConfig("handle-throws", { inferred: true }));
  expect(without).toEqual([]);
  expect(withTypes.map((message) => /can throw (.*), and/.exec(message)?.[1] ?? message)).toEqual([
    "`RangeError` (from `drain` at ship.ts:2)",
    "`URIError` (from `vent` at ship.ts:4)",
    "`TypeError` (from `start` at main.ts:2)",
    "`EvalError` (from `turn` at ambient.d.ts:2)",
    "`SyntaxError` (from `JSON.parse`)",
  ]);
});

test("the summary of a function in the linted file", () => {
  const code = "const inner = () => find<Tank>().vent(); export const outer = () => inner();";
  expect(compare(code, ruleConfig("declare-throws"))).toEqual([
    [],
    [expect.stringContaining("`outer` can throw `URIError`")],
  ]);
});

test("a Result and a disposable show their name and members", () => {
  const probe = {
    create: (context) => ({
      "ExpressionStatement > CallExpression"(node) {
        const analysis = analysisOf(context);
        const { resolver } = analysis;
        const value = analysis.valueOf(node);
        const shapes = resolver
          .optionsOf(value.declared?.() ?? value)
          .map(({ members }) => [...(members?.keys() ?? [])]);
        context.report({ node, message: `${value.name ?? value.kind}: ${shapes.sort().join(" | ")}` });
      },
    }),
  };
  const config = { plugins: { test: { rules: { probe } } }, rules: { "test/probe": "error" } };
  expect(compare("find<Result<number>>(); find<Tank>();", config)).toEqual([
    ["unknown: ", "unknown: "],
    ["outcomes:Result#: ok,error | ok,value", "object: drain,vent,fill,[Symbol.dispose]"],
  ]);
});
