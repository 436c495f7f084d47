// Generates valid programs that are dense in what the rules look at. In a template, a word in «» stands for any
// piece of that kind.
import fc from "fast-check";

const JAVASCRIPT = {
  variable: ["value", "handle", "outcome", "error"],
  kind: ["Error", "TypeError", "FuelError", "LeakError", "Plain"],
  atom: [
    ...["«variable»", "«variable»", "null", "undefined", "true", "false", "0", `"Error"`, "[]", "{}.size", "this.busy"],
    ...["ignite()", "refuel()", "parse(input)", "save()", "check()", "abort()", "work()", "pool.connect()"],
    ...["JSON.parse(input)", "fetch(input)", "open(input)", "input.match(/a(b)/)", "new Map().get(input)"],
    ...["new «kind»()", `new «kind»("The tank is empty.")`, "error.code", "error.response.data", "process.exit(1)"],
  ],
  test: [
    ...["«variable»", "!«variable»", "«variable» === undefined", "«variable».ok", "error instanceof «kind»"],
    ...["!(error instanceof «kind»)", `error.code === "ENOENT"`, `error?.name !== "AbortError"`, "(«expression»)"],
    ...["(«test») && («test»)", "(«test») || («test»)"],
  ],
  handler: [
    ...["() => {}", "() => null", "() => false", "console.error", "abort", "(error) => («expression»)"],
    ...["(error) => { «body» }", "async ({ code }) => { «asyncBody» }", "function (error) { «body» }"],
  ],
  expression: [
    ...["«atom»", "«atom»", "«atom»", "(«expression»)?.[0]", "(«expression»).json()", "(«expression»).unwrap()"],
    ...["(«expression») ?? («expression»)", "(«test») ? («expression») : («expression»)", "void («expression»)"],
    ...["(«expression»).catch(«handler»)", "(«expression»).then(«handler», «handler»)", "`a${«expression»}`"],
    ...[
      "(«expression»).finally(() => { «body» })",
      "tryOptional(() => («expression»))",
      "Promise.reject(«expression»)",
    ],
    ...["Promise.race([«expression», «expression»])", "Promise.allSettled([...input, , «expression»])"],
    ...["new Promise(async (resolve, reject) => { «asyncBody» })", "setTimeout(() => { «body» }, 9)"],
    ...["input.forEach(async (value) => { «asyncBody» })", "readFile(input, (err, value) => { «body» })"],
    ...[`new «kind»("It failed.", { cause: «expression» })`, "({ ok: false, error: «expression» })"],
    ...["expect(«handler»).toThrow()", "expect(«expression»).rejects.toThrow()", "assert.throws(«handler»)"],
  ],
  simple: [
    ...["(«expression»);", "«variable» = «expression»;", "return «expression»;", "return;", "return «atom»;"],
    ...["throw «expression»;", "throw error;", "console.error(error);", "«variable».close();", "handle.release();"],
    ...["this.busy = true;", "this.busy = false;", "clearTimeout(«variable»);", "expect(error).toBe(«atom»);", ";"],
  ],
  handling: ["console.error(error);", "toast.error(error);", "«block»"],
  statement: [
    ...[
      "«simple»",
      "«simple»",
      "«simple»",
      "{ const «variable» = «expression»; «block» }",
      "{ let «variable»; «block» }",
    ],
    "{ const { data: value = 0, ...outcome } = «expression»; «block» }",
    "{ const handle = pool.connect(); «block» handle.release(); }",
    "{ using handle = «expression»; «block» }",
    ...["if («test») «statement»", "if («test») { «block» } else «statement»"],
    "if («test») { «simple» «simple» «statement» } else { throw «atom»; }",
    ...["try { «block» } catch (error) { «block» }", "try { «block» } catch { «block» }"],
    "try { «block» } catch (error) { if («test») «statement» }",
    ...["try { «block» } finally { «block» }", "try { «block» } catch ({ message }) { «block» } finally { «block» }"],
    ...["for (const value of («expression»)) { «loop» }", "while («test») { «loop» }", "do { «loop» } while (true);"],
    `switch («atom») { case "ENOENT": «block» break; case 1: default: «block» }`,
    "{ function retry() { «body» } «block» retry(); }",
  ],
  declaration: [
    ...["export function launch#(input, work) { «body» }", "export async function launch#(input) { «asyncBody» }"],
    "/** @throws {FuelError} */ export const isReady# = async (input) => { «asyncBody» };",
    "export function* stages#(input) { «block» yield «expression»; «block» }",
    "export class Rocket# { #fuel; static { ignite(); } constructor(input) { «body» } async fly() { «asyncBody» } get ready() { «body» } }",
    "export class Fault# extends «kind» { constructor(error) { super(«atom»); «block» } }",
    `test("launch", async () => { «asyncBody» });`,
    `export async function send#(input) { try { await fetch(input); «block» } catch (error) { «handling» } toast.success("Sent"); }`,
    `export async function leave#(input) { try { await «atom»; redirect("/orbit"); } catch (error) { «handling» } }`,
    "let kept#; export function cached#(input) { kept# ??= fetch(input); «block» return kept#; }",
    "export function stream#(input) { createReadStream(input).pipe(«variable»); «block» }",
    "export const plan# = (input) => new Promise((resolve) => readFile(input, (error, value) => { if (error) { «handling» } else resolve(value); }));",
  ],
};

const TYPESCRIPT = {
  type: [
    "any",
    "never",
    "«kind»",
    "string | undefined",
    "Promise<void>",
    "Result<number>",
    "Disposable",
    "typeof input",
  ],
  expression: [
    "(«expression»)!",
    "((«expression») as «type»)",
    "((«expression») satisfies «type»)",
    "parse<«type»>(input)",
  ],
  statement: [
    "{ const «variable»: «type» = «expression»; «block» }",
    "try { «block» } catch (error: unknown) { «block» }",
  ],
  declaration: [
    "export function load#(input: string): «type»; export function load#<T>(this: T, input?: «type»): «type» { «body» }",
    "export abstract class Pad# { fuel!: «type»; abstract vent(): «type»; constructor(private input: «type») { «body» } }",
    "export namespace Site# { export enum Stage { One } export const fly = (input: «type»): input is Plain => { «body» }; }",
    "declare function lookUp#(): «type»; export interface Tank# { /** @throws if empty */ drain(): «type» }",
  ],
};

const IN_ASYNC = {
  expression: ["(await («expression»))", "(await «atom»)", "(await «atom»)"],
  simple: ["await «atom»;", "value = await (await fetch(input)).json();"],
  statement: ["for await (const value of input) { «loop» }", "{ await using handle = «atom»; «block» }"],
};
const IN_LOOP = { simple: ["break;", "continue;"] };

/** Kinds that are a list of statements, and how they change what is allowed in it. */
const BLOCKS = {
  block: {},
  loop: { inLoop: true },
  body: { inLoop: false, isAsync: false },
  asyncBody: { inLoop: false, isAsync: true },
};
/** What stands in for a kind once the program is deep enough. */
const LEAVES = { statement: "simple", expression: "atom", test: "variable", handler: "variable" };

const PRELUDE = `import assert from "node:assert";
import { createReadStream, readFile } from "node:fs";
import { open } from "node:fs/promises";
import { redirect } from "next/navigation";
import { tryOptional } from "eslint-plugin-fallible/runtime";
class FuelError extends Error {}
class LeakError extends FuelError {}
class Plain {}
function ignite() { if (Math.random()) throw new FuelError("The tank is empty."); }
async function refuel() { ignite(); }
function parse(input) { try { return JSON.parse(input); } catch { return null; } }
function save() { try { ignite(); return true; } catch { return false; } }
function check() { return Math.random() ? { ok: true, value: 1 } : { ok: false, error: "empty" }; }
function abort(error) { throw error; }
`;

const arbitraries = new Map();

function pieceOf(kind, scope) {
  const key = JSON.stringify([kind, scope]);
  if (!arbitraries.has(key)) arbitraries.set(key, buildPiece(kind, scope));
  return arbitraries.get(key);
}

function buildPiece(kind, scope) {
  if (kind in BLOCKS) {
    return fc
      .array(pieceOf("statement", { ...scope, ...BLOCKS[kind] }), { maxLength: 3 })
      .map((list) => list.join("\n"));
  }
  if (scope.depth <= 0 && kind in LEAVES) return pieceOf(LEAVES[kind], scope);
  const grammars = [JAVASCRIPT, scope.isTyped && TYPESCRIPT, scope.isAsync && IN_ASYNC, scope.inLoop && IN_LOOP];
  const inner = kind in LEAVES ? { ...scope, depth: scope.depth - 1 } : scope;
  return fc.oneof(...grammars.flatMap((grammar) => grammar[kind] ?? []).map((template) => fill(template, inner)));
}

function fill(template, scope) {
  // An arrow function that is not async ends the reach of `await`.
  const inner = /\) => \(«/.test(template) ? { ...scope, isAsync: false } : scope;
  const parts = template.split(/«(\w+)»/).map((part, index) => (index % 2 ? pieceOf(part, inner) : fc.constant(part)));
  return fc.tuple(...parts).map((texts) => texts.join(""));
}

function programOf(file) {
  const scope = { depth: 4, isTyped: file.endsWith(".ts"), isAsync: false, inLoop: false };
  return fc.array(pieceOf("declaration", scope), { minLength: 1, maxLength: 4 }).map((declarations) => {
    const numbered = declarations.map((text, index) => text.replaceAll(/(?<=\w)#/g, index));
    return { file, text: PRELUDE + numbered.join("\n") };
  });
}

/** `{ file, text }` */
export const programs = fc.oneof(...["launch.js", "launch.ts", "launch.test.ts"].map(programOf));

/** Fixed, so that a failure repeats. Set SEED and RUNS to search further. */
export const runs = (count) => ({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? count) });
