import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadConfig } from "../../dist/src/audit/config/config.js";
import { Setups } from "../../dist/src/audit/config/setup.js";
import { query } from "../../dist/src/audit/throws/query.js";
import { fallible, project, read, root, write } from "./support/command.js";

const count = (length, line) => Array.from({ length }, (_, index) => line(index)).join("\n");

/** Bodies of `async (a, b) => { … }`, by what may be said of them. */
const COMPLETE = {
  arithmetic: "return a + 1;",
  loggers: 'console.log(a); b.logger.warn("Late.");',
  methods: 'return a.trim().split(",").map((part) => part.toLowerCase());',
  builtText: 'let text = a.trim(); text += "!"; text = text.slice(1); return text;',
  timer: "await new Promise((resolve) => setTimeout(resolve, a));",
  caught: "try { await a(); } catch { return null; }",
  knownCallback: "return run(() => 1);",
  ruledOut: "checkFuel(5);",
};
const INCOMPLETE = {
  parameter: "a();",
  store: "return a.get(b);",
  awaitedMethod: "await a.push(b);",
  givenPromise: "return a;",
  storedPromise: "await new Map(a).get(b);",
  comparison: "return a.sort(b);",
  tracer: "return a.logger.trace(() => b());",
  hook: "new Base().start();",
  otherErrors: "try { await globalThis.fetch(a); } catch (error) { if (!(error instanceof TypeError)) throw error; }",
  disposal: "using held = a;",
  rareInput: "return encodeURIComponent(a);",
};
const FAILING = {
  pushed: "const all = []; all.push(launch()); await Promise.all(all);",
  resolved: "return new Promise((resolve) => resolve(launch()));",
  getter: "return new Base().level;",
  callback: "run(() => checkFuel(a));",
  transaction: "await prisma.$transaction(async () => checkFuel(a));",
  importedWrapper: "await guarded();",
  throwingLogger: "log(a);",
};

const FILES = {
  "fuel.ts": `export class LowFuel extends Error {}
export function checkFuel(litres: number) {
  if (litres < 1) throw new LowFuel("Refuel.");
}
export function pump(hose) {
  hose.open();
}
export class Base { start() { this.onStart(); } onStart() {} get level() { throw new LowFuel("No gauge."); } }
export const run = (work) => work();
const timed = (work) => async (...given) => work(...given);
export const guarded = timed(() => checkFuel(0));
export function log(entry) { if (!entry) throw new LowFuel("No entry."); }`,
  "rocket.ts": `import { checkFuel, pump } from "./fuel.js";
function prepare() {
  checkFuel(0);
}
export async function launch() {
  prepare();
}
export function probe() {
  try { prepare(); } catch { return null; }
}
export const refuel = (text: string) => pump(JSON.parse(text));
/** @throws {RangeError} */
export declare function aim(): void;
export function* stages() { throw new TypeError("No stages."); }`,
  "app.ts": `import { PrismaClient } from "@prisma/client";
import httpErrors from "http-errors";
import { withAuth } from "auth-library";
import fetch from "node-fetch";
import { Base, checkFuel, guarded, log, run } from "./fuel.js";
import { launch } from "./rocket.js";
const prisma = new PrismaClient();
const checked = (work) => async (request) => { if (!request) throw new RangeError("No request."); return work(request); };
const quiet = (work) => async () => { try { await work(); } catch (error) { console.error(error); } };
export const passed = checked(async () => { throw new Error("Passed on."); });
export const kept = quiet(async () => { throw new Error("Kept."); });
export default withAuth(async () => { throw new Error("Hidden."); });
export const doubled = [1].map((n) => n * 2);
router.post("/rockets/:id", withAuth,
  async (req, res) => {
    const names = req.body.map((crew) => crew.name);
    if (!names.length) throw new Error("No crew.");
    res.status(201).json(names);
  });
router.route("/pads").get(launch);
server.route({ method: "put", path: "/pads", handler: launch });
server.route("DELETE", "/pads", launch);
ipcMain.handle("pad:clear", launch);
cache.get("key", launch);
class Gone extends Error { constructor(what) { super(\`No \${what}.\`); } }
const gone = (what): Error => new Gone(what);
function NotAllowedError(message = "Not allowed.") { return httpErrors(403, message); }
function fail(message) { throw new Error(message); }
export function made(id) {
  if (id === 1) throw NotAllowedError();
  if (id === 2) throw gone("pad");
  if (id === 3) throw Object.assign(new TypeError("Bad id " + id), { id });
  if (id === 4) fail("Four.");
  if (id === 5) fail("Five.");
}
export async function outside(url) {
  await prisma.user.findMany();
  return (await fetch(url)).headers.get("age");
}
export async function stored() { await prisma.user.findMany(); }
export function doubtful(a) { try { checkFuel(a); } catch (error) { if (error.code) throw error; } }
export const next = (a) => a + 1;
export function many(n) {
${count(21, (n) => `  if (n === ${n}) throw new Error("Case ${n}.");`)}
}
${count(20, (n) => `function step${n}() { throw new Error("Step ${n}."); }`)}
export function long() { ${count(20, (n) => `step${n}();`)} }
${Object.entries({ ...COMPLETE, ...INCOMPLETE, ...FAILING })
  .map(([name, body]) => `export const ${name} = async (a, b) => { ${body} };`)
  .join("\n")}`,
};

let folder;
beforeAll(() => {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fallible-throws-")));
  write(folder, { ...FILES, "broken.ts": "let a = ;", "a.json": {} });
});
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

const printed = (...args) => fallible(folder, ["throws", ...args]).stdout;
const functionsOf = (target) => JSON.parse(printed(target, "--format", "json")).functions;

/** As the command answers, without a process of its own. */
const answers = (at, file, wanted) => query({ file: path.join(at, file), wanted }, new Setups(loadConfig({})));
const names = (...request) => answers(...request).map(({ name }) => name);

test("prints each error with its way, and where the answer is incomplete", () => {
  expect(fallible(folder, ["throws", "rocket.ts"])).toEqual({
    status: 0,
    stderr: "",
    stdout: `launch  rocket.ts:5
  line 6 calls prepare > checkFuel
    rejects with LowFuel "Refuel."  fuel.ts:3
  complete: nothing else can fail

probe  rocket.ts:8
  complete: lets no error out

refuel  rocket.ts:11
  throws SyntaxError if JSON.parse fails  rocket.ts:11
  incomplete: other errors may come from
    hose.open: the callee is not known  fuel.ts:6

aim  rocket.ts:13
  throws RangeError, says the @throws of aim  rocket.ts:12
  incomplete: other errors may come from
    aim: it is only declared  rocket.ts

stages  rocket.ts:14
  when advanced, throws TypeError "No stages."  rocket.ts:14
  complete: nothing else can fail
`,
  });
});

test("answers for the function at a line, as JSON", () => {
  const chain = [{ function: "refuel", file: "rocket.ts", line: 11 }];
  const error = { error: "SyntaxError", channel: "throws", origin: "builtin", builtin: "JSON.parse", chain };
  const details = { message: null, code: "JSON.parse", factory: null, presumed: false, mayBeCaught: false };
  const gap = { function: "pump", file: "fuel.ts", line: 6, reason: "the callee is not known" };
  expect(functionsOf("rocket.ts:11")).toEqual([
    {
      name: "refuel",
      file: "rocket.ts",
      line: 11,
      errors: [error],
      complete: false,
      gaps: [{ ...gap, kind: "unfollowed", code: "hose.open", awaited: false }],
      failures: [{ ...error, ...details, file: "rocket.ts", line: 11, through: [], calledAt: null }],
      exhaustive: false,
      wrapped: null,
    },
  ]);
});

describe("an application", () => {
  let text;
  let json;
  beforeAll(() => {
    const blocks = printed("app.ts").split("\n\n");
    text = Object.fromEntries(blocks.map((block) => [block.split("  ")[0], block.trimEnd().split("\n").slice(1)]));
    json = Object.fromEntries(functionsOf("app.ts").map((answer) => [answer.name, answer]));
  });

  test("has an entry for each throw, and an error for each class", () => {
    expect(text.many.slice(0, -1).join("\n")).toBe(count(21, (n) => `  throws Error "Case ${n}."  app.ts:${44 + n}`));
    expect(json.many).toMatchObject({ failures: { length: 21 }, errors: [{ error: "Error" }], complete: true });
  });

  test("has messages from factories, constructors and helpers", () => {
    expect(text.made).toEqual([
      '  throws NotAllowedError "Not allowed."  app.ts:30',
      '  throws Gone "No pad." from gone()  app.ts:31',
      '  throws TypeError "Bad id ${id}"  app.ts:32',
      "  line 33 calls fail",
      '    throws Error "Four."  app.ts:28',
      "  line 34 calls fail",
      '    throws Error "Five."  app.ts:28',
      "  complete: nothing else can fail",
    ]);
  });

  test("has outside work, in the code's own words", () => {
    expect(text.outside).toEqual([
      "  rejects if prisma.user.findMany fails  app.ts:37",
      "  rejects if fetch fails  app.ts:38",
      "  incomplete: other errors may come from",
      "    fetch().headers.get comes from node-fetch, whose errors are not known  app.ts:38",
    ]);
  });

  test("is not `complete` in JSON while a class or a handler is in doubt", () => {
    const doubt = (kind, failure) => ({
      failures: [failure],
      exhaustive: true,
      errors: [],
      complete: false,
      gaps: [{ kind }],
    });
    expect(json.stored).toMatchObject(doubt("class", { origin: "outside", error: null }));
    expect(json.doubtful).toMatchObject(doubt("handler", { error: "LowFuel", mayBeCaught: true }));
  });

  test("has wrapped exports, with what the wrapper adds and keeps", () => {
    expect(text.passed).toEqual([
      '  rejects with Error "Passed on."  app.ts:10',
      "  its wrapper runs checked",
      '    rejects with RangeError "No request."  app.ts:8',
      "  complete: nothing else can fail",
    ]);
    expect(text.kept).toEqual([
      "  complete: lets no error out",
      "  inside quiet, the function that it is given",
      '    rejects with Error "Kept."  app.ts:11',
      "    complete: nothing else can fail",
    ]);
    expect(json.default).toMatchObject({ failures: [{ message: "Hidden." }], gaps: [{ code: "withAuth" }] });
    expect(json).not.toHaveProperty("doubled");
  });

  test("has routes, which can be asked for by name", () => {
    const routes = Object.keys(json).filter((name) => /\W|key/.test(name));
    expect(routes).toEqual(["POST /rockets/:id", "GET /pads", "PUT /pads", "DELETE /pads", "pad:clear"]);
    expect(printed("app.ts:POST /rockets/:id")).toBe(`POST /rockets/:id  app.ts:15
  rejects with Error "No crew."  app.ts:17
  nothing else can fail, except rarely:
    res.status().json throws only if the answer cannot be sent  app.ts:18
`);
  });

  test("is cut short, unless --all is given", () => {
    expect(text.long.at(-2)).toBe("  and 8 more places further down (Error), which --all lists");
    expect(printed("app.ts:long", "--all").match(/"Step \d+\."/g)).toHaveLength(20);
  });

  test.each(["next", ...Object.keys(COMPLETE)])("%s is complete", (name) => {
    expect(json[name]).toMatchObject({ failures: [], complete: true, gaps: [] });
  });

  test.each(Object.keys(INCOMPLETE))("%s is not complete", (name) => {
    expect(json[name]).toMatchObject({ complete: false, exhaustive: false });
  });

  test.each(Object.keys(FAILING))("%s lets its callee's error out", (name) => {
    expect(json[name].errors).toMatchObject([{ error: "LowFuel", channel: "rejects" }]);
  });
});

test.each([
  ["14", ["POST /rockets/:id"]],
  ["16:20", ["POST /rockets/:id"]],
  ["10", ["passed"]],
  ["31", ["made"]],
  ["28", ["fail"]],
  ["25", ["Gone.constructor"]],
  ["fail", ["fail"]],
  ["get /pads", ["GET /pads"]],
  ["/pads", ["GET /pads", "PUT /pads", "DELETE /pads"]],
])("app.ts:%s is %j", (wanted, found) => {
  expect(names(folder, "app.ts", wanted)).toEqual(found);
});

test("lists the public members of classes and objects, also through a barrel", () => {
  const at = project({
    "a.ts": `export class Rocket {
      constructor() {}
      static build() {}
      launch() {}
      get mass() { return 1; }
      abort = () => {};
      private vent() {}
      protected steer = () => {};
      #arm() {}
    }
    export const pad = { clear() {} };
    export default function main() {}`,
    "index.ts": 'export * from "./a.js"; export * from "./index.js"; export { default as start } from "./a.js";',
  });
  const members = ["constructor", "build", "launch", "mass", "abort"].map((name) => `Rocket.${name}`);
  expect(names(at, "a.ts")).toEqual([...members, "pad.clear", "main"]);
  expect(names(at, "index.ts")).toEqual(["start", ...members, "pad.clear"]);
  expect(names(at, "a.ts", "Rocket")).toEqual(members);
  expect(names(at, "a.ts", "launch")).toEqual(["Rocket.launch"]);
  expect(names(at, "a.ts", "default")).toEqual(["main"]);
});

test("reads CommonJS, and functions that call each other", () => {
  const at = project({
    "a.cjs":
      "function even(n) { odd(n); }\nfunction odd(n) { if (n.next) even(n.next); throw n; }\nmodule.exports = { even };\nexports.odd = odd;",
    "b.cjs": "module.exports = function run() {};",
  });
  expect(answers(at, "a.cjs")).toMatchObject([
    {
      name: "even",
      errors: [{ error: null }],
      gaps: [{ line: 2, reason: "the class of what is thrown is not known" }],
    },
    { name: "odd" },
  ]);
  expect(names(at, "b.cjs")).toEqual(["run"]);
});

test("--config adds the errors of the functions that the settings name", () => {
  const throwing = [{ name: "ignite", from: "rocketry", errors: ["FuelError"] }];
  const folder = project({
    "launch.js": 'import { ignite } from "rocketry";\nexport function launch() { ignite(); }',
    "fallible.json": JSON.stringify({ preset: "strict", settings: { fallible: { throwing } } }),
  });
  expect(answers(folder, "launch.js")).toMatchObject([{ failures: [] }]);
  expect(fallible(folder, ["throws", "launch.js", "--config", "fallible.json"]).stdout).toContain(
    "  throws FuelError if ignite fails  launch.js:2\n",
  );
});

test.each([
  [[], "Name one file"],
  [["fuel.ts", "--config", "gone.json"], "gone.json: no such file"],
  [["fuel.ts", "--config", "a.json", "--output", "a.json"], "--output and --config name the same file"],
  [["gone.ts:launch"], "Cannot read gone.ts: no such file"],
  [["."], "It is not a JavaScript"],
  [["broken.ts"], "broken.ts:1:9: It does not parse"],
  [["fuel.ts:lunch"], 'fuel.ts has no function "lunch". It exports: checkFuel, pump,'],
  [["fuel.ts:1"], "fuel.ts has no function at line 1."],
])("%j exits with 2 and names the cause", (args, cause) => {
  const result = fallible(folder, ["throws", ...args]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("the docs show what the command prints", () => {
  const [, target, shown] = /\$ fallible throws (\S+)\n([^`]*)/.exec(read(root, "docs/throws.md"));
  expect(fallible(path.join(root, "examples/launchpad"), ["throws", target]).stdout).toBe(shown);
});
