// Compares our on-demand scopes with those of typescript-eslint. SCOPES_FOLDER names other code to compare them on.
import fs from "node:fs";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { expect, test } from "vitest";
import { referencesTo } from "../../dist/src/symbols/references.js";
import { bindingOf } from "../../dist/src/symbols/scopes.js";
import { Tree } from "../../dist/src/syntax/tree.js";
import { root } from "../support/lint.js";

const folders = process.env.SCOPES_FOLDER ? [process.env.SCOPES_FOLDER] : ["src", "rules", "tests/fixtures"];

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /(?<!\.d)\.[cm]?[jt]sx?$/.test(entry.name))
    .map((entry) => path.join(entry.parentPath, entry.name));

/** Types, and the members of enums, are no variables to us. */
function isOfVariable({ identifier, isValueReference, resolved }) {
  if (!isValueReference || resolved?.defs[0]?.type === "TSEnumMemberName") return false;
  const isInType = /^TS(?:Type(?:Query|Predicate|Reference)|QualifiedName|ClassImplements|InterfaceHeritage)$/;
  return (
    identifier.type === "Identifier" &&
    !isInType.test(identifier.parent.type) &&
    !(resolved && !resolved.isValueVariable)
  );
}

function differencesIn(file) {
  const text = fs.readFileSync(file, "utf8");
  const options = { filePath: file, range: true, loc: true, sourceType: "module", jsxPragma: null, lib: [] };
  const { ast, scopeManager, visitorKeys } = parser.parseForESLint(text, options);
  const tree = new Tree({ path: file, text, program: ast, comments: [], visitorKeys });
  const references = scopeManager.scopes.flatMap((scope) => scope.references);
  const referenced = new Set(references.map(({ identifier }) => identifier));
  const differences = new Set();
  const differ = ({ name, loc }, how) => differences.add(`${file}:${loc.start.line} ${name} ${how}`);
  const bindings = new Set();
  for (const reference of references.filter(isOfVariable)) {
    const { identifier, resolved } = reference;
    const binding = bindingOf(tree, identifier);
    const declared = resolved?.identifiers ?? [];
    if (binding ? !declared.includes(binding.id) : declared.length > 0) differ(identifier, "resolves elsewhere");
    if (!binding || declared.includes(identifier)) continue;
    bindings.add(binding);
    const { reads, writes } = referencesTo(tree, binding);
    if (!(reference.isWrite() ? writes : reads).includes(identifier)) differ(identifier, "is not among the references");
  }
  for (const binding of bindings) {
    const { reads, writes } = referencesTo(tree, binding);
    for (const found of [...reads, ...writes])
      if (found.type === "Identifier" && !referenced.has(found)) differ(found, "is no reference");
  }
  return [...differences];
}

test.each(folders)(
  "names in %s resolve as the scope manager resolves them",
  (folder) => {
    const files = sourcesIn(path.resolve(root, folder));
    expect(files).not.toEqual([]);
    expect(files.flatMap(differencesIn)).toEqual([]);
  },
  600_000,
);
