// A package's declarations add to what is known of its promises, and take nothing away.
import path from "node:path";
import { expect, test } from "vitest";
import { lint, ruleConfig } from "./support/lint.js";
import { tempProject } from "./support/temp-project.js";

const installed = (name, declarations) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, types: "index.d.ts" }),
  [`node_modules/${name}/index.d.ts`]: declarations,
});

function linesReported(files, text) {
  const file = path.join(tempProject({ ...files, "main.ts": text }), "main.ts");
  return lint(text, file, ruleConfig("no-escaping-rejection")).map(({ line }) => line);
}

const returning = (header, call) => `${header}
export async function list() {
  try { return ${call}; } catch (error) { console.error(error); }
}`;

const EXECA = installed(
  "execa",
  `type Subprocess = { pid?: number; kill(): boolean };
   type Awaitable<T> = T extends unknown ? Promise<T> : never;
   export declare function execa(file: string): Subprocess & Awaitable<{ stdout: string }>;`,
);

test.each([
  ["absent", {}],
  ["installed", EXECA],
])("a catalogued promise escapes with its package %s", (_, files) => {
  expect(linesReported(files, returning(`import { execa } from "execa";`, `execa("ls")`))).toEqual([3]);
});

test("declarations show a promise that the catalog does not know", () => {
  const text = returning(`import { sweep } from "radar";`, "sweep()");
  expect(linesReported({}, text)).toEqual([]);
  expect(linesReported(installed("radar", "export declare function sweep(): Promise<void>;"), text)).toEqual([3]);
});
