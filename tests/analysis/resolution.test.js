// Each form leads from one call in the main file to a `throw` of a RangeError in another.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Analysis } from "../../dist/src/failure/analysis.js";
import { parseSettings } from "../../dist/src/settings/settings.js";
import { parse } from "../../dist/src/symbols/parse.js";
import { ruleConfig } from "../support/lint.js";
import { FAILING_BODY as FAIL, project } from "./project.js";

const fuel = `export function check() ${FAIL}`;
const tank = `export class Tank { drain() ${FAIL} static make() ${FAIL} }`;
const withFuel = (main, more) => ({ "fuel.ts": fuel, "main.ts": main, ...more });
const withTank = (main, name = "main.ts") => ({ "tank.ts": tank, [name]: `import { Tank } from "./tank.js"; ${main}` });
const required = (library, main) => ({ "fuel.js": library, "main.js": main });
const callsCheck = (specifier) => `import { check } from "${specifier}"; check();`;
const installed = (declarations, main, manifest = { types: "index.d.ts" }) => ({
  "node_modules/fuel/package.json": { name: "fuel", main: "index.js", ...manifest },
  "node_modules/fuel/index.js": `throw new Error("This must never run.");`,
  "node_modules/fuel/index.d.ts": declarations,
  "main.ts": main,
});
const TAG = "/** @throws {RangeError} */";

const FORMS = {
  "a named import, by a .js specifier": withFuel(callsCheck("./fuel.js")),
  "a renamed import with no extension": withFuel(`import { check as go } from "./fuel"; go();`),
  "a namespace import": withFuel(`import * as fuel from "./fuel.js"; fuel.check();`),
  "a dynamic import": withFuel(`const { check } = await import("./fuel.js"); check();`),
  "a const alias": withFuel(`import { check } from "./fuel.js"; const go = check; go();`),
  "call, on an import": withFuel(`import { check } from "./fuel.js"; check.call(null);`),
  bind: withFuel(`import { check } from "./fuel.js"; check.bind(null)();`),
  "a default export": { "fuel.ts": `export default () => ${FAIL}`, "main.ts": `import go from "./fuel.js"; go();` },
  "a folder's index": { "fuel/index.tsx": fuel, "main.ts": callsCheck("./fuel") },
  "a renamed re-export": withFuel(`import go from "./all.js"; go();`, {
    "all.ts": `export { check as default } from "./fuel.js";`,
  }),
  "export * in a cycle": withFuel(callsCheck("./a.js"), {
    "a.ts": `export * from "./b.js";`,
    "b.ts": `export * from "./a.js"; export * from "./fuel.js";`,
  }),
  "export * as": withFuel(`import { fuel } from "./all.js"; fuel.check();`, {
    "all.ts": `export * as fuel from "./fuel.js";`,
  }),
  "a TypeScript namespace": {
    "fuel.ts": `export namespace Fuel { ${fuel} }`,
    "main.ts": `import { Fuel } from "./fuel.js"; Fuel.check();`,
  },
  "export = and import =": {
    "fuel.cts": `export = function () ${FAIL}`,
    "main.cts": `import go = require("./fuel.cjs"); go();`,
  },
  "module.exports, an object": required(
    `module.exports = { check() ${FAIL} };`,
    `const { check: go } = require("./fuel"); go();`,
  ),
  "module.exports, a function": required(
    `module.exports = () => ${FAIL}; module.exports.level = 1;`,
    `require("./fuel")();`,
  ),
  "exports.name, after a top-level return": required(
    `if (done) return; exports.check = () => ${FAIL};`,
    `require("./fuel").check();`,
  ),
  "CommonJS, imported": required(
    `module.exports = { check() ${FAIL} };`,
    `import fuel from "./fuel.js"; fuel.check();`,
  ),
  "a CommonJS class": required(
    `module.exports = class { drain() ${FAIL} };`,
    `const Tank = require("./fuel"); new Tank().drain();`,
  ),
  "an object that is filled in later": required(
    `const api = (module.exports = {}); api.run = function () { this.check(); }; api.check = function () ${FAIL};`,
    `require("./fuel").run();`,
  ),
  "inherited prototype methods": required(
    `function Base() {} Base.prototype = { check() ${FAIL} };
     function Tank() {} require("node:util").inherits(Tank, Base);
     Tank.prototype.drain = function () { const self = this; self.check(); }; module.exports = Tank;`,
    `const Tank = require("./fuel"); new Tank().drain();`,
  ),
  "a class that is assigned to a function": required(
    `function open() {} open.Tank = class { drain() ${FAIL} }; module.exports = open;`,
    `const open = require("./fuel"); new open.Tank().drain();`,
  ),
  "a JavaScript file with annotations": required(
    `export function check(level: number): void ${FAIL}`,
    callsCheck("./fuel"),
  ),
  "what an executor catches and rejects with": withFuel(`import { go } from "./go.js"; await go();`, {
    "go.ts": `import { check } from "./fuel.js";
      export const go = () => new Promise((resolve, reject) => { try { resolve(check()); } catch (error) { reject(error); } });`,
  }),
  "React's useCallback": withFuel(`import { check } from "./fuel.js"; const go = useCallback(check, []); go();`),
  "React's useMemo": withTank("const tank = useMemo(() => new Tank(), []); tank.drain();"),
  "a zustand store": {
    "store.ts": `import { create } from "zustand"; export const useTank = create()(() => ({ drain() ${FAIL} }));`,
    "main.ts": `import { useTank } from "./store.js"; const { drain } = useTank(); drain();`,
  },
  "a Pinia store": {
    "store.ts": `import { defineStore } from "pinia"; export const useTank = defineStore("tank", { actions: { drain() ${FAIL} } });`,
    "main.ts": `import { useTank } from "./store.js"; const tank = useTank(); tank.drain();`,
  },
  "a Pinia store with a setup function": {
    "store.ts": `import { defineStore } from "pinia"; export const useTank = defineStore("tank", () => ({ drain() ${FAIL} }));`,
    "main.ts": `import { useTank } from "./store.js"; useTank().drain();`,
  },
  "tsconfig paths": {
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
    "lib/fuel.ts": fuel,
    "main.ts": callsCheck("@/fuel"),
  },
  "paths, in a tsconfig that extends a missing package": {
    "tsconfig.json": `{ "extends": ["@absent/tsconfig", "./base"], /* why */ }`,
    "base.json": { compilerOptions: { baseUrl: "lib", paths: { "~/*": ["*"] } } },
    "lib/fuel.ts": fuel,
    "main.ts": callsCheck("~/fuel.js"),
  },
  "package imports": withFuel(callsCheck("#fuel"), { "package.json": { imports: { "#fuel": "./fuel.ts" } } }),
  "a workspace package that is neither installed nor built": {
    "package.json": { workspaces: ["packages/*"] },
    "packages/fuel/package.json": { name: "@ship/fuel", main: "dist/entry.js" },
    "packages/fuel/src/entry.ts": fuel,
    "packages/app/main.ts": callsCheck("@ship/fuel"),
  },
  "a subpath of a pnpm workspace package": {
    "pnpm-workspace.yaml": `packages:\n  # all\n  - "libs/**"\n`,
    "libs/core/fuel/package.json": { name: "fuel", exports: { "./*": { types: "./dist/tools/*.d.ts" } } },
    "libs/core/fuel/src/tools/gauge.ts": fuel,
    "main.ts": callsCheck("fuel/gauge"),
  },
  "package imports that point into a build": {
    "package.json": { imports: { "#tools/*": "./dist/tools/*.js" } },
    "src/tools/fuel.ts": fuel,
    "src/main.ts": callsCheck("#tools/fuel"),
  },
  ...Object.fromEntries(
    [
      ["import", "require"],
      ["require", "import"],
    ].flatMap((order) => {
      const imports = { "#fuel": Object.fromEntries(order.map((loader) => [loader, `./by-${loader}.js`])) };
      const files = (loader) => ({
        "package.json": { imports },
        "by-import.js": `export function check() ${loader === "import" ? FAIL : "{}"}`,
        "by-require.js": `exports.check = () => ${loader === "require" ? FAIL : "{}"};`,
        "main.js": loader === "import" ? callsCheck("#fuel") : `require("#fuel").check();`,
      });
      return order.map((loader) => [`the condition ${loader}, among ${order.join(" and ")}`, files(loader)]);
    }),
  ),
  "the return type in a declaration file beside a JavaScript file": {
    "tank.ts": tank,
    "depot.js": "export const find = () => registry.tank;",
    "depot.d.ts": `import type { Tank } from "./tank.js"; export declare function find(): Tank;`,
    "main.ts": `import { find } from "./depot.js"; find().drain();`,
  },
  "a type in a declaration file beside a JavaScript file": {
    "depot.js": "export {};",
    "depot.d.ts": `export interface Tank { ${TAG} drain(): void }`,
    "main.ts": `import type { Tank } from "./depot.js"; function go(tank: Tank) { tank.drain(); }`,
  },
  "SvelteKit's $lib, before the build": {
    "package.json": { devDependencies: { "@sveltejs/kit": "^2.0.0" } },
    "tsconfig.json": { extends: "./.svelte-kit/tsconfig.json" },
    "src/lib/fuel.ts": fuel,
    "src/routes/main.ts": callsCheck("$lib/fuel"),
  },
  "an alias in svelte.config.js": {
    "package.json": {},
    "svelte.config.js": `export default { kit: { alias: { "$ship/*": "src/ship/*" } } };`,
    "src/ship/fuel.ts": fuel,
    "src/main.ts": callsCheck("$ship/fuel"),
  },
  "an alias in vite.config.ts": {
    "package.json": {},
    "vite.config.ts": `export default { resolve: { alias: [{ find: "@", replacement: fileURLToPath(new URL("./src", import.meta.url)) }] } };`,
    "src/fuel.ts": fuel,
    "src/main.ts": callsCheck("@/fuel"),
  },
  "an alias in webpack.config.js": {
    "package.json": {},
    "webpack.config.js": `module.exports = { resolve: { alias: { ship: path.resolve(__dirname, "src", "ship") } } };`,
    "src/ship/fuel.ts": fuel,
    "src/main.ts": callsCheck("ship/fuel"),
  },
  "Nuxt's ~/, before the build": {
    "package.json": { dependencies: { nuxt: "^4.0.0" } },
    "app/utils/fuel.ts": fuel,
    "app/pages/main.ts": callsCheck("~/utils/fuel"),
  },
  "the imports of deno.json": {
    "deno.json": { imports: { "@/": "./lib/", chalk: "npm:chalk@5" } },
    "lib/fuel.ts": fuel,
    "main.ts": callsCheck("@/fuel.ts"),
  },
  "paths from a workspace package, with ${configDir}": {
    "package.json": { workspaces: ["packages/*"] },
    "packages/config/package.json": { name: "@ship/config" },
    "packages/config/base.json": { compilerOptions: { paths: { "@/*": ["${configDir}/src/*"] } } },
    "packages/app/tsconfig.json": { extends: "@ship/config/base.json" },
    "packages/app/src/fuel.ts": fuel,
    "packages/app/src/main.ts": callsCheck("@/fuel"),
  },
  "a static member": withTank("Tank.make();"),
  "an inherited static member": withTank("class Big extends Tank {} Big.make();"),
  "this, with an inherited method": withTank("class Big extends Tank { empty() { this.drain(); } }"),
  super: withTank("class Big extends Tank { drain() { super.drain(); } }"),
  "a receiver from new": withTank("const tank = new Tank(); tank.drain();"),
  "a typed parameter": withTank("function go(tank: Tank | null) { tank?.drain(); }"),
  "a typed variable": withTank("let tank: Tank = find(); tank = find(); tank.drain();"),
  "a typed field": withTank("class Ship { #tank: Tank; go() { this.#tank.drain(); } }"),
  "a parameter property": withTank("class Ship { constructor(private tank: Tank) {} go() { this.tank.drain(); } }"),
  "a destructured, typed parameter": withTank("function go({ tank }: { tank: Tank }) { tank.drain(); }"),
  "an awaited result": withTank("declare function find(): Promise<Tank>; (await find()).drain();"),
  "an item of a typed array": withTank("function go(tanks: Tank[]) { for (const tank of tanks) tank.drain(); }"),
  "a JSDoc parameter": withTank("/** @param {?Tank} tank */ function go(tank) { tank.drain(); }", "main.js"),
  "a JSDoc result": withTank(
    "/** @returns {Promise<Tank | null>} */ const get = () => find(); (await get()).drain();",
    "main.js",
  ),
  "a JSDoc typedef": {
    "tank.ts": tank,
    "main.js": `/** @typedef {import("./tank.js").Tank} T */\n/** @type {T} */\nconst tank = find(); tank.drain();`,
  },
  "a getter": {
    "tank.ts": `export class Tank { get level() ${FAIL} }`,
    "main.ts": `import { Tank } from "./tank.js"; new Tank().level;`,
  },
  "a function that calls its callback": withFuel(`import { go } from "./go.js"; go();`, {
    "run.ts": "export const run = (work) => { work(); };",
    "go.ts": `import { run } from "./run.js"; import { check } from "./fuel.js"; export const go = () => run(check);`,
  }),
  "mutual recursion across files": withFuel(`import { a } from "./a.js"; a();`, {
    "a.ts": `import { b } from "./b.js"; export function a() { b(); }`,
    "b.ts": `import { a } from "./a.js"; import { check } from "./fuel.js"; export function b() { a(); check(); }`,
  }),
  "an installed function": installed(`${TAG} export declare function check(): void;`, callsCheck("fuel")),
  "an installed class, by its factory's return type": installed(
    `declare class Tank { ${TAG} drain(): void } export declare function open(): Promise<Tank>;`,
    `import { open } from "fuel"; (await open()).drain();`,
  ),
  "an installed constructor": installed(
    `export declare class Tank { ${TAG} constructor() }`,
    `import { Tank } from "fuel"; class Big extends Tank {} new Big();`,
  ),
  "an ambient module in @types": {
    "node_modules/fuel/index.js": "",
    "node_modules/@types/fuel/index.d.ts": `declare module "fuel" { ${TAG} function check(): void; }`,
    "main.ts": callsCheck("fuel"),
  },
};

const mainOf = (files) => Object.keys(files).find((name) => /(?:^|\/)main\./.test(name));

test.each(Object.entries(FORMS))("%s", (_form, files) => {
  expect(project(files).errorsIn(mainOf(files))).toEqual(["RangeError"]);
});

test("a linked workspace package is read from its source, not its stale build", () => {
  const { errorsIn, pathOf } = project({
    "package.json": { workspaces: { packages: ["fuel"] } },
    "fuel/package.json": { name: "fuel", main: "dist/index.js" },
    "fuel/dist/index.js": "export function check() {}",
    "fuel/src/index.ts": fuel,
    "node_modules/.keep": "",
    "main.ts": callsCheck("fuel"),
  });
  fs.symlinkSync(pathOf("fuel"), pathOf("node_modules/fuel"), "junction");
  expect(errorsIn("main.ts")).toEqual(["RangeError"]);
});

test("a name that shadows an import is not the import", () => {
  const files = withFuel(`import { check } from "./fuel.js"; export function go(check) { check(); }`);
  expect(project(files).errorsIn("main.ts")).toEqual([]);
});

test("a promisified built-in rejects as the built-in fails", () => {
  const main = `const read = require("util").promisify(require("fs").readFile); read(a).catch(report); read(b);`;
  expect(project({ "main.js": main }).errorsIn("main.js")).toEqual(["Error"]);
});

test("an error class keeps its ancestry across files", () => {
  const handling = (base) => `try { check(); } catch (error) { if (!(error instanceof ${base})) throw error; }`;
  const { errorsIn } = project({
    "errors.ts": "export class ShipError extends Error {} export class CrewError extends ShipError {}",
    "fuel.ts": `import { ShipError } from "./errors.js"; class FuelError extends ShipError {}
                export function check() { throw new FuelError("Empty."); }`,
  });
  const imports = `import { check } from "./fuel.js"; import { CrewError, ShipError } from "./errors.js";`;
  expect(errorsIn("main.ts", imports + handling("ShipError"))).toEqual([]);
  expect(errorsIn("main.ts", imports + handling("CrewError"))).toEqual(["FuelError"]);
});

test("the throwing setting reaches through an imported function", () => {
  const { messagesOf } = project({
    "store.ts": "export const save = (db) => db.insert();",
    "main.ts": `import { save } from "./store.js"; export const go = (db) => save(db);`,
  });
  const settings = { fallible: { throwing: [{ name: "db.insert", errors: ["ConflictError"] }] } };
  const [{ message }] = messagesOf("main.ts", { ...ruleConfig("declare-throws"), settings });
  expect(message).toContain("`go` can throw `ConflictError` (from `db.insert`)");
});

test.each([
  ["process.exit(1);", true],
  ["if (loud) stop(error); else stop();", true],
  ["if (loud) stop(error);", false],
  ["report(error);", false],
])("a helper that ends in `%s` never returns: %s", (ending, neverReturns) => {
  const { root, pathOf } = project({
    "stop.js": "export function stop(error) { throw error; }",
    "give-up.js": `import { stop } from "./stop.js"; export function giveUp(error) { log(error); ${ending} }`,
  });
  const tree = parse(pathOf("main.js"), `import { giveUp } from "./give-up.js"; giveUp();`);
  expect(new Analysis(tree, parseSettings(), root).neverReturns(tree.all("CallExpression")[0])).toBe(neverReturns);
});
