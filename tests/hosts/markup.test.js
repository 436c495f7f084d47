// What the audit reads of Vue, Svelte and Astro files. A line that it must report ends in `← rule`, which is taken off first.
import path from "node:path";
import parser from "@typescript-eslint/parser";
import * as astroParser from "astro-eslint-parser";
import svelteParser from "svelte-eslint-parser";
import { expect, test } from "vitest";
import vueParser from "vue-eslint-parser";
import { audit, project } from "../audit/support/command.js";
import { lint, plugin } from "../support/lint.js";

const DROP = "pad.ignite().catch(() => {})";
const SWALLOW = "try { pad.ignite(); } catch {}";
const MARK = / ← (\S+)$/gm;
const SWALLOWED = "← no-swallowed-error";
const PARSERS = { astro: astroParser, svelte: svelteParser, vue: vueParser };

/** Audits the file, checks its marks, and gives the findings with those of ESLint. */
function check(name, marked) {
  const text = marked.replace(MARK, "");
  const cwd = project({ [name]: text });
  const { findings, problems } = audit(cwd, "--preset", "strict");
  const marks = marked
    .split("\n")
    .flatMap((line, index) => [...line.matchAll(MARK)].map(([, rule]) => `${index + 1} fallible/${rule}`));
  expect(problems).toEqual([]);
  expect(findings.map(({ line, rule }) => `${line} ${rule}`)).toEqual(marks);

  const extension = name.split(".").pop();
  const host = {
    files: [`**/*.${extension}`],
    languageOptions: { parser: PARSERS[extension], parserOptions: { parser } },
  };
  const inFull = ({ line, column, endLine, endColumn, message }) =>
    `${line}:${column}-${endLine}:${endColumn} ${message}`;
  return {
    found: findings.map(inFull),
    inEslint: () => lint(text, path.join(cwd, name), plugin.configs.strict, host).map(inFull),
  };
}

test.each(["\n", "\r\n"])("Svelte's markup gives what it gives in ESLint, with line end %j", (lineEnd) => {
  const { found, inEslint } = check(
    "Pads.svelte",
    `<script lang="ts">
  let { pads, pad } = $props();
  const save = async () => { await fetch("/pads", { method: "POST" }).then((response) => response.ok); };
  ${SWALLOW} ${SWALLOWED}
</script>
<style>p { color: rgb(0 0 0); }</style>
<!-- {${DROP}} -->
<p>🚀 It's {"{"} {pad.name.replace(/a{2}/, '}')}</p>
<button onclick={() => ${DROP}}>Go</button> ${SWALLOWED}
<button onclick={() => save()} {...pad.props()}>Save</button>
<button title="Now {${DROP}}" onclick={async (event: Event) => { ${SWALLOWED}
  // Don't wait for {
  ${SWALLOW} ${SWALLOWED}
  try { pad.ignite(); } catch { /* The pad reports its own faults to the tower. */ }
}}>Go</button>
{#each pads.filter((pad) => ${DROP}) as { name }, index (name)} ${SWALLOWED}
  {@const lit = ${DROP}} ${SWALLOWED}
{/each}
{#if pad.isReady()}{:else if ${DROP}}{/if} ${SWALLOWED}
{#await ${DROP} then status}{status}{/await} ${SWALLOWED}
{#snippet row(name)}{@html \`<script>\${name}</script>\`}{/snippet}
{@render row(${DROP})} ${SWALLOWED}`.replaceAll("\n", lineEnd),
  );
  expect(found).toEqual(inEslint());
});

test("Astro's frontmatter and expressions give what they give in ESLint", () => {
  const { found, inEslint } = check(
    "launch.astro",
    `---
import Pad from "./Pad.astro";
interface Props { pad: Launchpad }
const { pad } = Astro.props as Props; // --- 🚀
const notes = \`
---
\`;
if (!(await pad.isReady())) return Astro.redirect("/");
${SWALLOW} ${SWALLOWED}
---
<!-- {${DROP}} -->
<p title="{${DROP}}">It's {notes}</p>
<Pad {...${DROP}} /> ${SWALLOWED}
<code is:raw>{ {${DROP}}</code>
<ul>{pad.rockets.map((rocket) => {
  ${SWALLOW} ${SWALLOWED}
  return <li>Don't see https://example.com/{rocket.name}</li>;
})}</ul>
<Pad status={${DROP}} /> ${SWALLOWED}`,
  );
  expect(found).toEqual(inEslint());
});

test("each script of an Astro file is read, in a scope of its own", () => {
  check(
    "launch.astro",
    `---
function ignite() {}
---
<Layout><script>${SWALLOW} // </script> ${SWALLOWED}
<script>
  import { readFile as ignite } from "node:fs/promises";
  export async function launch(pad: string) {
    try { return ignite(pad); } catch (error) { console.error(error); } ← no-escaping-rejection
  }
</script>
<script is:inline define:vars={{ isHigh: height > 1 }}>
  function launch() {
    try { return ignite(); } catch (error) { console.error(error); }
  }
  ${SWALLOW} ${SWALLOWED}
</script>
<script src="./pad.js" /><script type="application/ld+json">{ "a": 1, "b": 2 }</script>
{isLive && (<script>${SWALLOW}</script>)} ${SWALLOWED}
<Code code={\`<script>${SWALLOW}</script>\`} title="<script>" />
{pads.map((pad) => { try { JSON.parse(pad)! } catch (error) { throw error; } return <br><hr>; })}
</Layout>`,
  );
});

test("an Astro file needs no frontmatter", () => {
  check("a.astro", `<p>---</p>\n<script>${SWALLOW}</script> ${SWALLOWED}`);
});

test("an Astro file that does not parse is named, with the place", () => {
  const { status, problems } = audit(
    project({
      "a.astro": "---\nreturn 1;\nconst b = ;\n---",
      "b.astro": "---\nconst a = 1;\n<p></p>",
      "c.astro": "---\n---\n<script>\nconst b = ;</script>",
    }),
  );
  expect(status).toBe(2);
  expect(problems).toMatchObject([
    { file: "a.astro", kind: "syntax", line: 3, column: 11 },
    { file: "b.astro", kind: "syntax", message: "Its frontmatter is never closed." },
    { file: "c.astro", kind: "syntax", line: 4, column: 11 },
  ]);
});

test("Vue's template is read, which its ESLint parser keeps from the rules", () => {
  const { found, inEslint } = check(
    "Pads.vue",
    `<template>
  <!-- <a @click="${DROP}" /> -->
  <button v-if="a > 1" title="${DROP}" @click.stop="${DROP}">🚀 It's</button> ${SWALLOWED}
  <template v-for="(pad, index) in pads.map((pad) => ${DROP})"> ${SWALLOWED}
    <Pad v-on:ready='${SWALLOW}' /> ${SWALLOWED}
  </template>
  <p>{{ a <b ? ${DROP} : 1 }}</p> ${SWALLOWED}
  <Pad :status="(pad as Pad).ignite().catch(() => {})" /> ${SWALLOWED}
  <pre v-pre>{{ ${DROP} }}</pre>
  <button @click="save()" />
  <button @click="save(); close()" /> ← no-unhandled-failure
  <p v-if="parsed.ok" @click="show(parsed.value.name)">{{ parsed.value.name.trim() }}</p>
  <Pad #row="{ undo }"><button @click="undo(); close()" /></Pad>
</template>
<script setup lang="ts">
import { tryResult } from "eslint-plugin-fallible/runtime";
const parsed = tryResult(() => JSON.parse(props.text));
async function save() { done = (await fetch("/pads", { method: "POST" })).ok; }
async function undo() { done = (await fetch("/pads", { method: "DELETE" })).ok; }
</script>
<docs><template><a @click="${DROP}" /></template></docs>`,
  );
  expect(found[0]).toMatch(/^3:/);
  expect(inEslint()).toEqual([]);
});

test("a finding in a Vue template is the one that the same code gets in a script", () => {
  const inTemplate = check("A.vue", `<template><a\n@click="${DROP}" /> ${SWALLOWED}\n</template>`);
  const inScript = check("A.vue", `<script>\nf(() => ${DROP}) ${SWALLOWED}\n</script>`);
  expect(inTemplate.found).toEqual(inScript.inEslint());
});

test("without `setup`, the names in a Vue template are the component's own", () => {
  check(
    "A.vue",
    `<template><a @click="save(); fetch('/pads'); close()" /></template>
<script>
async function save() { done = (await fetch("/pads", { method: "POST" })).ok; }
export default { methods: { save() {}, fetch() {}, close() {} } };
</script>`,
  );
});

test.each([
  ["A.vue", `<a @click="${DROP}" />`, ["<template>", "</template>"]],
  ["A.svelte", `<a onclick={() => ${DROP}}></a>`, ["", ""]],
  ["A.astro", `<A status={${DROP}} />`, ["", ""]],
])("a comment in the markup of %s silences a finding", (name, element, [open, close]) => {
  const comment = "<!-- eslint-disable-next-line fallible/no-swallowed-error -- It is only a probe. -->";
  check(name, [open, comment, element, `${element} ${SWALLOWED}`, close].join("\n"));
});
