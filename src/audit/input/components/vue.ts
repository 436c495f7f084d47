// The expressions in the template of a Vue file.
import type { Node } from "../../../syntax/nodes.js";
import { startOf } from "../../../syntax/nodes.js";
import { addExpression } from "./fragment.js";
import type { Fragment } from "./fragment.js";
import { anyOf, attributeOf, COMMENT, directivesIn, TAG } from "./html.js";
import type { Markup } from "./html.js";

const INTERPOLATION = /\{\{(?<interpolated>[^]*?)(?:\}\}|$)/;
const ATTRIBUTE = /(?<![^\s"'])([^\s="']+)\s*=\s*("[^"]*"|'[^']*')/g;
const LOOP_VARIABLES = /^[^]*?\s(?:in|of)\s/;
/** Of the globals that Vue lets a template use, the classes and namespaces, and these. */
const GLOBAL = /^(?:[A-Z]|(?:undefined|console|(?:en|de)codeURI(?:Component)?)$)/;

interface Template extends Markup {
  fragments: (Fragment & { isHandler?: boolean })[];
  /** The names in what `v-for` and slots declare. */
  variables: Set<string>;
  /** Only then does the template see the variables of the script. */
  hasSetup: boolean;
}

function readAttributes(template: Template, attributes: string, offset: number): void {
  for (const { 0: whole, 1: name = "", 2: quoted = "", index } of attributes.matchAll(ATTRIBUTE)) {
    if (!/^(?:v-|[:@#.]|slot-scope$)/.test(name)) continue;
    const value = quoted.slice(1, -1);
    const isSlot = /^(?:#|v-slot|slot-scope$)/.test(name);
    const declared = isSlot ? value : name === "v-for" ? (LOOP_VARIABLES.exec(value)?.[0] ?? "") : "";
    for (const [variable] of declared.matchAll(/[\w$]+/g)) template.variables.add(variable);
    const start = offset + index + whole.length - 1 - value.length + declared.length;
    template.fragments.push({ source: value.slice(declared.length), start, isHandler: /^(?:@|v-on:)/.test(name) });
  }
}

function templateOf(text: string): Template {
  const template: Template = { nodes: [], comments: [], fragments: [], variables: new Set(), hasSetup: false };
  const tokens = anyOf(COMMENT, TAG, INTERPOLATION);
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    const { slash, name, attributes = "", interpolated } = token.groups ?? {};
    if (interpolated !== undefined) template.fragments.push({ source: interpolated, start: token.index + 2 });
    else if (!name) template.comments.push(...directivesIn(token[0], token.index));
    else if (slash) depth -= name === "template" && depth > 0 ? 1 : 0;
    else {
      const isHtml = name === "template" && (attributeOf(attributes, "lang") ?? "html") === "html";
      const isRead = depth > 0 ? !/\sv-pre\b/.test(attributes) : isHtml;
      if (isRead) readAttributes(template, attributes, tokens.lastIndex - 1 - attributes.length);
      template.hasSetup ||= name === "script" && /\ssetup\b/.test(attributes);
      if (attributes.endsWith("/")) continue;
      if (isRead) depth += name === "template" ? 1 : 0;
      else {
        const end = text.indexOf(`</${name}`, tokens.lastIndex);
        // Past the `<`, so that the closing tag is not counted either.
        if (end >= 0) tokens.lastIndex = end + 1;
      }
    }
  }
  return template;
}

/**
 * Each expression is read as Vue compiles it: as a function that returns its value, which Vue then handles if it is a
 * rejected promise. A handler of several statements returns nothing. The template's own names are its parameters.
 */
export function vueMarkup(text: string): Markup {
  const template = templateOf(text);
  const isOwn = (name: string): boolean => template.variables.has(name) || !(template.hasSetup || GLOBAL.test(name));
  for (const fragment of template.fragments) {
    const added =
      addExpression(template, { ...fragment, within: ["() => (", ")"] }, "ts") ??
      (fragment.isHandler ? addExpression(template, { ...fragment, within: ["() => {", "}"] }, "ts") : undefined);
    if (added?.node.type !== "ArrowFunctionExpression") continue;
    const start = startOf(added.node);
    const parameters = [...added.names].filter(isOwn).map((name) => ({ type: "Identifier", name, start, end: start }));
    added.node.params = parameters as unknown as (Node & { type: "Identifier" })[];
  }
  return template;
}
