import { expect, test } from "vitest";
import { isApplication } from "../../dist/src/evidence/application.js";
import { hostOf } from "../../dist/src/evidence/host.js";
import { purposeOf } from "../../dist/src/evidence/purpose.js";
import { fileAt, treeOf } from "../../dist/src/symbols/source-files.js";
import { project } from "./project.js";

function analysisOf(name, manifest, text = "launch();", home = "") {
  const { pathOf } = project({ "package.json": {}, [`${home}package.json`]: manifest, [home + name]: text });
  return { tree: treeOf(fileAt(pathOf(home + name))), isTest: false };
}

const using = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "1"])) });

test.each([
  ["bin/release.js", {}, "script"],
  ["bin/release.js", { bin: "bin/release.js" }, "product"],
  ["bin/www.js", {}, "product"],
  ["build/icons.js", {}, "script"],
  ["src/build/icons.js", {}, "product"],
  ["webpack.prod.js", {}, "script"],
  ["build-config/serve.js", {}, "script"],
  ["www/lib/charts/charts.js", {}, "foreign"],
  ["public/js/charts-2.1.0.js", {}, "foreign"],
  ["public/editor/plugins/tables/plugin.js", {}, "foreign"],
  ["src/plugins/tables.js", {}, "product"],
  ["public/js/launch.js", {}, "product"],
  ["src/upgrades/to-2.1.0.js", {}, "product"],
  ["index.test-d.ts", {}, "test"],
  ["src/drivers/stub.js", {}, "test"],
  ["src/__e2e__/login.js", {}, "test"],
  ["platforms/android/launch.js", {}, "product"],
  ["platforms/android/app/src/main/assets/www/launch.js", {}, "foreign"],
  ["src/test-utils/login.js", {}, "test"],
  [".tooling/icons.js", {}, "script"],
  [".server/login.js", {}, "product"],
  ["src/features/playground/run.js", {}, "product"],
  ["assets/scripts/menu.js", {}, "product"],
  ["src/refuel.ts", { scripts: { refuel: "tsc && node -r dotenv/config dist/refuel.js --all" } }, "script"],
  ["src/refuel.ts", { scripts: { refuel: "tsx src/refuel.ts", start: "node dist/refuel.js" } }, "product"],
  ["src/refuel.ts", { scripts: { refuel: "tsx src/refuel.ts" }, bin: "dist/refuel.js" }, "product"],
  ["src/refuel.ts", { scripts: { worker: "tsx src/refuel.ts" } }, "product"],
  ["src/refuel.ts", { scripts: { build: "esbuild src/refuel.ts" } }, "product"],
  ["web/assets/index-7XkbQ2mP.js", {}, "foreign"],
  ["public/main.3f2a9c1b.js", {}, "foreign"],
  ["web/assets/show-userInfo.js", {}, "product"],
  ["src/refuel.ts", { scripts: { build: "node bundle.js src/refuel.ts" } }, "product"],
  [".jest/setup.js", {}, "test"],
  ["pages/login.js", { name: "@rocket/e2e-tests", private: true }, "test"],
  ["index.js", { name: "@rocket/test-utils" }, "product"],
])("%s in the package %j is %s code", (name, manifest, purpose) => {
  expect(purposeOf(analysisOf(name, manifest))).toBe(purpose);
});

test.each([
  [`import { expect } from "@playwright/test";`, "test"],
  [`const { mock } = require("node:test");`, "test"],
  [`if (import.meta.vitest) await import("vitest");`, "product"],
])("a file that says `%s` is %s code", (text, purpose) => {
  expect(purposeOf(analysisOf("src/login.js", {}, text))).toBe(purpose);
});

test.each([
  ["/** Charts version 2.1.0 */ draw();", "foreign"],
  ["/** Since v2.1.0, charts are drawn here. */ draw();", "product"],
])("a file that opens with `%s` is %s code", (text, purpose) => {
  expect(purposeOf(analysisOf("src/charts.js", {}, text))).toBe(purpose);
});

test("a manifest that only sets a type leaves its folder in the package around it", () => {
  const name = "src/jobs/launch.js";
  const { pathOf } = project({
    "package.json": using("express"),
    "src/jobs/package.json": { type: "module" },
    [name]: "launch();",
  });
  expect(hostOf({ tree: treeOf(fileAt(pathOf(name))), isTest: false })).toBe("server");
});

test.each([
  [{ main: "dist/index.js" }, true],
  [{ main: "dist/index.js", files: ["dist"] }, false],
])("the package %j of a workspace that is started is part of an application: %s", (manifest, expected) => {
  const name = "packages/menu/menu.js";
  const { pathOf } = project({
    "package.json": { scripts: { start: "node ." } },
    "packages/menu/package.json": manifest,
    [name]: "launch();",
  });
  expect(isApplication({ tree: treeOf(fileAt(pathOf(name))), isTest: false })).toBe(expected);
});

test.each([
  ["src/vendor/charts/index.js", 'import "../colours.js";', "foreign"],
  ["src/vendor/charts/index.js", 'import "../../orders.js";', "product"],
  ["src/vendors/list.js", 'import "@/orders";', "product"],
])("%s, holding %j, is %s code", (name, text, purpose) => {
  expect(purposeOf(analysisOf(name, {}, text))).toBe(purpose);
});

test("a package among the served files of another is a copy", () => {
  expect(purposeOf(analysisOf("editor.js", { name: "editor" }, "launch();", "public/editor/"))).toBe("foreign");
});

test.each([
  [{ main: "index.js" }, true],
  [{ main: "index.js", files: ["index.js"] }, false],
])("the package %j with a start script is an application: %s", (fields, expected) => {
  expect(isApplication(analysisOf("src/menu.js", { ...fields, scripts: { start: "node ." } }))).toBe(expected);
});

test("a package whose entry is a page is an application", () => {
  expect(isApplication(analysisOf("src/menu.js", { main: "index.html" }))).toBe(true);
});

test.each([
  ["apps/frontend/", using("express", "react"), "page"],
  ["apps/frontend/", using("express", "react", "next"), "server"],
  ["apps/shop/", using("express", "react"), "server"],
])("the sources of %s, with %j, run in a %s", (home, manifest, host) => {
  expect(hostOf(analysisOf("src/menu.js", manifest, "launch();", home))).toBe(host);
});

test("a package's scripts are scripts wherever the package lies", () => {
  expect(purposeOf(analysisOf("scripts/icons.js", {}, "launch();", "packages/app/"))).toBe("script");
});

test.each([
  ["refuel(process.argv[2]);", "script"],
  ["export const stop = () => process.exit();", "product"],
  ["document.title = 'Launch';", "product"],
])("`%s` in the scripts among the sources is %s code", (text, purpose) => {
  expect(purposeOf(analysisOf("src/scripts/refuel.js", {}, text))).toBe(purpose);
});

test.each([
  "var __create = Object.create;",
  "(() => {\n  var __create = Object.create;\n})();",
  `!function(a,b){${"a(b);".repeat(200)}}();`,
])("a bundler's output is foreign: %#", (text) => {
  expect(purposeOf(analysisOf("src/launch.js", {}, text))).toBe("foreign");
});

test.each([
  ["app/client/menu.js", using("express", "vue"), "launch();", "page"],
  ["app/client/menu.js", using("express", "vue"), `import "node:fs";`, "server"],
  ["app/client/menu.js", using("express"), "launch();", "server"],
  ["src/menu.js", using("next", "react"), '"use server";', "server"],
  ["src/menu.js", using("next", "react"), 'import "node:fs";', "server"],
  ["src/renderer/menu.js", using("electron", "vue"), 'import "electron";', "page"],
  ["migrations/20240101-add-fuel.js", using("express"), "launch();", "command"],
  ["migrations/runner.js", using("express"), "launch();", "server"],
  ["src/menu.js", using("ws", "vue"), "launch();", "page"],
  ["src/menu.jsx", using("ink", "react"), "<Menu />;", "command"],
])("%s in the package %j, holding `%s`, runs in a %s", (name, manifest, text, host) => {
  expect(hostOf(analysisOf(name, manifest, text))).toBe(host);
});

test.each([
  ["./src/index.ts", true],
  ["./dist/index.js", false],
])("a workspace's package that exports %s is part of an application: %s", (exports, expected) => {
  expect(isApplication(analysisOf("src/menu.js", { exports }, "launch();", "packages/menu/"))).toBe(expected);
});
