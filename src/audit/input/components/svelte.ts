// The expressions in the markup of a Svelte file.
import { bracedIn } from "./braces.js";
import { addExpression } from "./fragment.js";
import type { Markup } from "./html.js";

/** What braces can hold, each with its expression as the first group. The first that matches counts. */
const FORMS = [
  /^\s*#each\b([^]*)\sas\s/d,
  /^\s*#await\b([^]*)\s(?:then|catch)(?:\s|$)/d,
  /^\s*(?:#(?:if|key|each|await)\b|:else\s+if\b|@(?:html|render|attach)\b|@const\b[^=]*=|\.\.\.)([^]*)/d,
  /^(?!\s*[#:@])([^]*)/d,
];

export function svelteMarkup(text: string): Markup {
  const { fragments, comments } = bracedIn(text, 0);
  const markup: Markup = { nodes: [], comments };
  for (const { source, start } of fragments) {
    const range = FORMS.find((form) => form.test(source))?.exec(source)?.indices?.[1];
    if (range) addExpression(markup, { source: source.slice(...range), start: start + range[0] }, "ts");
  }
  return markup;
}
