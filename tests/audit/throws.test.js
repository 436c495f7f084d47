import path from "node:path";
import { expect, test } from "vitest";
import { fallible, project, read, root } from "./support/command.js";

const FILES = {
  "fuel.ts": `export class LowFuel extends Error {}
export function checkFuel(litres: number) {
  if (litres < 1) throw new LowFuel("Refuel.");
}
export function pump(hose) {
  hose.open();
}`,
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
};

function answers(files, target) {
  const { stdout } = fallible(project(files), ["throws", target, "--format", "json"]);
  return JSON.parse(stdout).functions;
}
const names = (files, target) => answers(files, target).map(({ name }) => name);

test("prints each error with its chain, and where the answer is incomplete", () => {
  expect(fallible(project(FILES), ["throws", "rocket.ts"])).toEqual({
    status: 0,
    stderr: "",
    stdout: `launch  rocket.ts:5
  rejects with LowFuel
    rocket.ts:6  launch calls prepare
    rocket.ts:3  prepare calls checkFuel
    fuel.ts:3  checkFuel throws it

probe  rocket.ts:8
  lets no error out

refuel  rocket.ts:11
  throws SyntaxError
    rocket.ts:11  refuel calls JSON.parse
  incomplete: other errors may come from
    fuel.ts:6  the callee is not known

aim  rocket.ts:13
  throws RangeError
    rocket.ts:12  aim documents it with @throws
  incomplete: other errors may come from
    rocket.ts  it is only declared

stages  rocket.ts:14
  when advanced, throws TypeError
    rocket.ts:14  stages throws it
`,
  });
});

test("answers for one function as JSON", () => {
  const chain = [{ function: "refuel", file: "rocket.ts", line: 11 }];
  expect(answers(FILES, "rocket.ts:refuel")).toEqual([
    {
      name: "refuel",
      file: "rocket.ts",
      line: 11,
      errors: [{ error: "SyntaxError", channel: "throws", origin: "builtin", builtin: "JSON.parse", chain }],
      complete: false,
      gaps: [{ function: "pump", file: "fuel.ts", line: 6, reason: "the callee is not known" }],
    },
  ]);
  expect(answers(FILES, "rocket.ts:prepare")).toMatchObject([{ errors: [{ error: "LowFuel" }], complete: true }]);
});

test("lists the public members of classes and objects, also through a barrel", () => {
  const files = {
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
  };
  const members = ["constructor", "build", "launch", "mass", "abort"].map((name) => `Rocket.${name}`);
  expect(names(files, "a.ts")).toEqual([...members, "pad.clear", "main"]);
  expect(names(files, "index.ts")).toEqual(["start", ...members, "pad.clear"]);
  expect(names(files, "a.ts:Rocket")).toEqual(members);
  expect(names(files, "a.ts:launch")).toEqual(["Rocket.launch"]);
  expect(names(files, "a.ts:default")).toEqual(["main"]);
});

test("reads CommonJS, and functions that call each other", () => {
  const files = {
    "a.cjs":
      "function even(n) { odd(n); }\nfunction odd(n) { even(n); throw n; }\nmodule.exports = { even };\nexports.odd = odd;",
    "b.cjs": "module.exports = function run() {};",
  };
  expect(answers(files, "a.cjs")).toMatchObject([
    {
      name: "even",
      errors: [{ error: null }],
      gaps: [{ line: 2, reason: "the class of what is thrown is not known" }],
    },
    { name: "odd" },
  ]);
  expect(names(files, "b.cjs")).toEqual(["run"]);
});

test("--config adds the errors of the functions that the settings name", () => {
  const throwing = [{ name: "ignite", from: "rocketry", errors: ["FuelError"] }];
  const folder = project({
    "launch.js": 'import { ignite } from "rocketry";\nexport function launch() { ignite(); }',
    "fallible.json": JSON.stringify({ preset: "strict", settings: { fallible: { throwing } } }),
  });
  expect(fallible(folder, ["throws", "launch.js"]).stdout).not.toContain("FuelError");
  expect(fallible(folder, ["throws", "launch.js", "--config", "fallible.json"]).stdout).toContain(
    "  throws FuelError\n    launch.js:2  launch calls ignite\n",
  );
});

test.each([
  [[], "Name one file"],
  [["fuel.ts", "--config", "gone.json"], "gone.json: no such file"],
  [["fuel.ts", "--config", "a.json", "--output", "a.json"], "--output and --config name the same file"],
  [["gone.ts:launch"], "Cannot read gone.ts: no such file"],
  [["."], "It is not a JavaScript"],
  [["broken.ts"], "broken.ts:1:9: It does not parse"],
  [["fuel.ts:lunch"], 'fuel.ts has no function "lunch". It exports: checkFuel, pump.'],
])("%j exits with 2 and names the cause", (args, cause) => {
  const result = fallible(project({ ...FILES, "broken.ts": "let a = ;" }), ["throws", ...args]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("the docs show what the command prints", () => {
  const [, target, shown] = /\$ fallible throws (\S+)\n([^`]*)/.exec(read(root, "docs/audit.md"));
  expect(fallible(path.join(root, "examples/launchpad"), ["throws", target]).stdout).toBe(shown);
});
