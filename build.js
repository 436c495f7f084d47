// Compiles each file by itself, which takes a second or two. Types are checked apart, by `npm run typecheck`.
import fs from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { transformSync } from "rolldown/utils";

const { exports } = JSON.parse(fs.readFileSync("package.json", "utf8"));

function compile(source, options) {
  const text = fs.readFileSync(source, "utf8");
  const { code, declaration, errors } = transformSync(source, text, { target: "es2023", ...options });
  if (errors.length > 0) throw new AggregateError(errors, `${source} does not compile.`);
  // `using` needs one, and so does `</script` in a tagged template, unless its slash is escaped.
  if (code.includes('from "@oxc-project/runtime')) throw new Error(`${source} needs a helper that is not shipped.`);
  const references = text.match(/^\/\/\/ <reference .*\n/gm) ?? [];
  return { code, declaration: declaration && references.join("") + declaration };
}

function write(source, extension, text) {
  const file = path.join("dist", source.replace(/\.ts$/, extension));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

fs.rmSync("dist", { recursive: true, force: true });

for (const folder of ["src", "rules"]) {
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const source = path.join(folder, name);
    if (/(?<!\.d)\.ts$/.test(name)) write(source, ".js", compile(source).code);
  }
}

// Only what users can import gets declarations, so only there must an export spell out its type.
const declared = new Set(
  Object.values(exports).flatMap(({ types }) => (types ? path.relative("dist", types).replace(/\.d\.ts$/, ".ts") : [])),
);
for (const source of declared) {
  const { declaration } = compile(source, { typescript: { declaration: {} } });
  write(source, ".d.ts", declaration);
  for (const [, name] of declaration.matchAll(/ from "(\.[^"]*)\.js"/g))
    declared.add(path.join(source, "..", `${name}.ts`));
}

// Node takes longer to load some hundred modules than to audit a small project, so each entry is joined.
const bundle = (input, output) =>
  build({
    input,
    platform: "node",
    external: (id, importer) => importer !== undefined && !id.startsWith(".") && !path.isAbsolute(id),
    // A `const` is checked for its dead zone at each use, and comments are scanned at each start.
    output: { dir: "dist/bundle", topLevelVar: true, comments: false, ...output },
  });
// A thread that needs no ES module starts sooner.
const AS_COMMONJS = { format: "cjs", strict: true, entryFileNames: "[name].cjs", codeSplitting: false };
await Promise.all([
  bundle({ plugin: "dist/src/index.js" }),
  bundle({ cli: "dist/src/audit/cli.js" }),
  bundle({ worker: "dist/src/audit/worker/main.js" }, AS_COMMONJS),
  bundle({ scout: "dist/src/scout/thread.js" }, AS_COMMONJS),
]);
for (const command of ["dist/bundle/cli.js", "dist/src/audit/cli.js"]) fs.chmodSync(command, 0o755);
