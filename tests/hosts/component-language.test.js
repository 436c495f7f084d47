// Whether a component counts as TypeScript, as a fix shows it: only there does a new parameter get a type.
import { expect, test } from "vitest";
import { audit, project, read } from "../audit/support/command.js";

const CODE = `const load = (url) => fetch(url).catch(() => { throw new Error("No list."); });`;
const script = (attributes) => `<script${attributes}>\n${CODE}\n</script>\n`;

function parameterAddedTo(name, text) {
  const cwd = project({ [name]: text });
  expect(audit(cwd, "--fix", "--preset", "strict", "--rule", "preserve-cause").status).toBe(0);
  return /catch\(\((.*?)\)/.exec(read(cwd, name))[1];
}

test.each([
  ["A.vue", script(' setup lang="ts"')],
  ["A.vue", script(" lang='tsx'")],
  ["A.vue", script("\n  lang = ts\n")],
  ["A.vue", script(' setup generic="T extends Array<string>" lang="ts"')],
  ["A.svelte", script(' lang="ts"')],
  ["A.svelte", script(' lang="typescript"')],
  ["A.svelte", `<script module lang="ts"></script>\n${script("")}`],
  ["A.astro", `---\n${CODE}\n---\n`],
  ["A.astro", script("")],
  ["A.ASTRO", script("")],
])("%s is TypeScript: %j", (name, text) => {
  expect(parameterAddedTo(name, text)).toBe("cause: unknown");
});

test.each([
  ["A.vue", script(" setup")],
  ["A.vue", script(' lang="jsx"')],
  ["A.vue", script(' data-lang="ts"')],
  ["A.vue", `<!-- <script lang="ts"></script> -->\n${script("")}`],
  ["A.svelte", `${script("")}<code lang="ts"></code>`],
  ["A.svelte", `<script>\nconst sample = '<script lang="ts">';\n${CODE}\n</script>`],
  ["a.js", `const sample = '<script lang="ts">';\n${CODE}`],
])("%s is JavaScript: %j", (name, text) => {
  expect(parameterAddedTo(name, text)).toBe("cause");
});
