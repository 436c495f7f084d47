// Vue, Svelte and Astro files, through their ESLint parsers.
import parser from "@typescript-eslint/parser";
import * as astroParser from "astro-eslint-parser";
import svelteParser from "svelte-eslint-parser";
import { describe, expect, test } from "vitest";
import vueParser from "vue-eslint-parser";
import { LEAN_PARSING, lint, plugin } from "../support/lint.js";
import { strictFixtures } from "../support/strict-fixtures.js";
import { inFull } from "./compare.js";

const languageOf = (file) => (/\.[cm]?ts$/.test(file) ? "ts" : "js");
const configOf = (extension, componentParser) => ({
  files: [`**/*.${extension}`],
  plugins: { fallible: plugin },
  languageOptions: { parser: componentParser, parserOptions: { ...LEAN_PARSING, parser } },
  linterOptions: { reportUnusedDisableDirectives: "off" },
});
const vue = configOf("vue", vueParser);
const svelte = configOf("svelte", svelteParser);
const astro = configOf("astro", astroParser);

const scripts = strictFixtures.filter(({ file }) => !file.endsWith("x"));
/** Svelte keeps the name `$` for itself. */
const isValidInSvelte = ({ text }) => !/[\s(]\$[(.]/.test(text);
/** Astro's parser reads TSX, in which `<T>value` and `<T>() => value` are elements. */
const isValidInTsx = ({ text }) => !/[\s(]<[A-Z{]/.test(text);

/** The tags have one length, so that offsets agree. */
const TAGS = {
  vue: (language) => [`<script        lang="${language}">`, "</script>"],
  svelte: (language) => [`<script module lang="${language}">`, "</script>"],
  astro: () => ["---", "---"],
};
const HOSTS = { vue, svelte, astro };

function inComponent(extension, { file, text, config }) {
  const [opening, closing] = TAGS[extension](languageOf(file));
  return inFull(lint(`${opening}\n${text}${closing}\n`, `${file}.${extension}`, HOSTS[extension], config));
}

/** Blanks in place of the tag keep every offset as it is. The name and the tag tell what kind of code it is. */
function alone(extension, { file, text, config }) {
  const [tag] = TAGS[extension](languageOf(file));
  const blanked = `${" ".repeat(tag.length)}\n${text}\n// ${tag}`;
  return inFull(lint(blanked, `${file}.${extension}`, configOf(extension, parser), config));
}

describe("as the script of a .vue and a .svelte file", () => {
  test.each(scripts)("$name", (fixture) => {
    const expected = alone("vue", fixture);
    expect(inComponent("vue", fixture), "in Vue").toEqual(expected);
    if (!isValidInSvelte(fixture)) return;
    // A message can name the file.
    const renamed = expected.map((finding) => finding.replaceAll(".vue:", ".svelte:"));
    expect(inComponent("svelte", fixture), "in Svelte").toEqual(renamed);
  });
});

describe("as the script of an .astro file", () => {
  test.each(scripts.filter(isValidInTsx))("$name", (fixture) => {
    expect(inComponent("astro", fixture)).toEqual(alone("astro", fixture));
  });
});

const reported = (text, file, host) =>
  lint(text, file, host, plugin.configs.strict).map(({ ruleId, line, message }) => `${line} ${ruleId ?? message}`);

test("a Vue component with a template and two scripts", () => {
  const text = `<template>
  <button v-for="pad in pads" :key="pad" @click="launch(pad)">{{ pad }}</button>
</template>
<script>
export default { name: "LaunchButton" };
</script>
<script setup>
const { pads } = defineProps(["pads"]);
function launch(pad) {
  pad.ignite().catch(() => {});
}
</script>`;
  expect(reported(text, "LaunchButton.vue", vue)).toEqual(["10 fallible/no-swallowed-error"]);
});

test("a Svelte component with blocks, and a handler in its markup", () => {
  const text = `<script>
  export let pads;
  $: first = pads[0];
  try { first.check(); } catch {}
</script>
{#each pads as pad}
  {@const name = pad.name}
  <button on:click={() => pad.ignite().catch(() => {})}>{name}</button>
{/each}
{#await first.status() then status}{status}{:catch error}{error.message}{/await}`;
  expect(reported(text, "LaunchButton.svelte", svelte)).toEqual([
    "4 fallible/no-swallowed-error",
    "8 fallible/no-swallowed-error",
  ]);
});
