// Changes to one file that give another, unchanged file a finding. Each is a way in which findings depend on imports.
const QUIET = "{ return 1; }";
const FAILING = `{ return fetch("https://example.com/orders", { method: "POST" }); }`;
const server = (imports, call) => `${imports}\nexport function handle(given) {\n  ${call};\n}\n`;
const EXPRESS = { "package.json": { dependencies: { express: "^4.0.0" } } };

/** `work` is the changed file, given the body of its function. */
const change = (name, work, others) => ({
  before: { ...EXPRESS, [name]: work(QUIET), ...others },
  after: { [name]: work(FAILING) },
});
const named = (body) => `export async function send() ${body}`;
const mailer = (body) => `export class Mailer { async send() ${body} }`;
const REQUIRING = { "main.js": server(`const work = require("./work");`, "work.send()") };

const aliasTo = (file) => ({ compilerOptions: { paths: { mail: [file] } } });

const viteAliasTo = (file) => `export default { resolve: { alias: { mail: "${file}" } } };`;

/** `shared` is a config one folder down, whose alias leads elsewhere afterwards. */
const sharedAlias = (shared, configs) => ({
  before: {
    ...EXPRESS,
    ...configs,
    [shared]: aliasTo("../quiet.ts"),
    "quiet.ts": named(QUIET),
    "work.ts": named(FAILING),
    "main.ts": server(`import { send } from "mail";`, "send()"),
  },
  after: { [shared]: aliasTo("../work.ts") },
});

export const CHANGES = {
  "a named import": change("work.ts", named, { "main.ts": server(`import { send as go } from "./work.js";`, "go()") }),
  "a namespace": change("work.ts", named, { "main.ts": server(`import * as work from "./work";`, "work.send()") }),
  "a default export": change("work.ts", (body) => `export default async () => ${body}`, {
    "main.ts": server(`import go from "./work";`, "go()"),
  }),
  "a helper that is not exported": change(
    "work.ts",
    (body) => `async function inner() ${body}\nexport const send = () => inner();`,
    {
      "main.ts": server(`import { send } from "./work";`, "send()"),
    },
  ),
  "two files between, one a barrel": change("lib/work.ts", named, {
    "lib/index.ts": `export * from "./work";`,
    "relay.ts": `import { send } from "./lib"; export async function relay() { await send(); }`,
    "main.ts": server(`import { relay } from "./relay";`, "relay()"),
  }),
  "a method, behind a type of a third file": change("work.ts", mailer, {
    "services.ts": `import type { Mailer } from "./work"; export interface Services { mailer: Mailer }`,
    "main.ts": server(`import type { Services } from "./services";`, "given.mailer.send()").replace(
      "(given)",
      "(given: Services)",
    ),
  }),
  "an inherited method of a shared instance": change("work.ts", mailer, {
    "shared.ts": `import { Mailer } from "./work"; class Fast extends Mailer {} export const mailer = new Fast();`,
    "main.ts": server(`import { mailer } from "./shared";`, "mailer.send()"),
  }),
  "a method, from another package": change("packages/mail/work.ts", mailer, {
    "packages/mail/package.json": { name: "mail", main: "work.ts" },
    "package.json": { ...EXPRESS["package.json"], workspaces: ["packages/*"] },
    "main.ts": server(`import { Mailer } from "mail";`, "new Mailer().send()"),
  }),
  CommonJS: change("work.js", (body) => `async function send() ${body}\nmodule.exports = { send };`, {
    "main.js": server(`const work = require("./work");`, "work.send()"),
  }),
  "a chained assignment to exports": change(
    "work.js",
    (body) => `exports = module.exports = { async send() ${body} };`,
    REQUIRING,
  ),
  "exports that a variable holds too": change(
    "work.js",
    (body) => `const api = (module.exports = { async send() ${body} });`,
    REQUIRING,
  ),
  "a name with a space": change("my wörk.ts", named, {
    "main.ts": server(`import { send } from "./my wörk.js";`, "send()"),
  }),
  "a require with a comment": change("work.js", named, {
    "main.js": server(`const work = require(/* mail */ "./work");`, "work.send()"),
  }),
  "a member of a default object": change("work.ts", (body) => `export default { async send() ${body} };`, {
    "main.ts": server(`import work from "./work";`, "work.send()"),
  }),
  "a tsconfig alias of another name": change("work.ts", named, {
    "tsconfig.json": { compilerOptions: { paths: { mail: ["./work.ts"] } } },
    "main.ts": server(`import { send } from "mail";`, "send()"),
  }),
  "a file that takes another's place": {
    before: { ...EXPRESS, "work.js": named(QUIET), "main.ts": server(`import { send } from "./work.js";`, "send()") },
    after: { "work.ts": named(FAILING) },
  },
  "an alias that leads elsewhere": {
    before: {
      ...EXPRESS,
      "tsconfig.json": { compilerOptions: { paths: { mail: ["./quiet.ts"] } } },
      "quiet.ts": named(QUIET),
      "work.ts": named(FAILING),
      "main.ts": server(`import { send } from "mail";`, "send()"),
    },
    after: { "tsconfig.json": { compilerOptions: { paths: { mail: ["./work.ts"] } } } },
  },
  "a bundler's alias of another name": change("work.ts", named, {
    "vite.config.js": viteAliasTo("./work.ts"),
    "main.ts": server(`import { send } from "mail";`, "send()"),
  }),
  "a bundler's alias that leads elsewhere": {
    before: {
      ...EXPRESS,
      "vite.config.js": viteAliasTo("./quiet.ts"),
      "quiet.ts": named(QUIET),
      "work.ts": named(FAILING),
      "main.ts": server(`import { send } from "mail";`, "send()"),
    },
    after: { "vite.config.js": viteAliasTo("./work.ts") },
  },
  "an alias in a config that is extended": sharedAlias("config/base.json", {
    "tsconfig.json": { extends: "./config/base.json" },
  }),
  "an alias two configs away": sharedAlias("config/base.json", {
    "tsconfig.json": { extends: ["./config/node"] },
    "config/node.json": { extends: "./base.json" },
  }),
  "an alias in a workspace's package of configs": sharedAlias("config/base.json", {
    "package.json": { workspaces: ["config"] },
    "config/package.json": { name: "@rockets/config" },
    "tsconfig.json": { extends: "@rockets/config/base.json" },
  }),
  "an alias in a config that a referenced one extends": sharedAlias("config/base.json", {
    "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
    "app.json": { extends: "./config/base.json", include: ["*.ts"] },
  }),
};

const HOST = { name: "api", scripts: { start: "node index.js" }, dependencies: { express: "^4.0.0", jobs: "*" } };

/** A workspace whose server lives on after a failure in a package that it runs. */
export const SURVIVING = {
  "package.json": { private: true, workspaces: ["api", "jobs"] },
  "api/package.json": HOST,
  "api/index.js": `process.on("unhandledRejection", (error) => console.error(error));`,
  "jobs/package.json": { name: "jobs", private: true, main: "main.js", dependencies: { bullmq: "^5.0.0" } },
  "jobs/main.js": `export const watch = () => setInterval(async () => await fetch("https://example.com/orders"), 1000);`,
};

/** Changes to that server, after which the failure ends the process. */
export const LOST_LISTENERS = {
  "removes its listener": { "api/index.js": "export {};" },
  "no longer runs the package": { "api/package.json": { ...HOST, dependencies: { express: "^4.0.0" } } },
};
