// Each rule's page ships in the package, which has no address on the web.
import { ownFile } from "../settings/own-package.js";
import type { Rule } from "./create-rule.js";

/** From the package's root. */
export const pagePathOf = (name: string): string => `docs/rules/${name}.md`;

export const pageUrlOf = (name: string): URL => ownFile(pagePathOf(name));

function withPage(name: string, rule: Rule): Rule {
  const { meta } = rule;
  return { ...rule, meta: { ...meta, docs: meta.docs && { ...meta.docs, url: pageUrlOf(name).href } } };
}

/** Gives each rule its `meta.docs.url`, which editors link to. A rule does not know the name that it is listed under. */
export const withPages = (rules: Record<string, Rule>): Record<string, Rule> =>
  Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, withPage(name, rule)]));
