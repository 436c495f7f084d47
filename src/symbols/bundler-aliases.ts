// The import prefixes that a bundler's configuration names, read from its text without running it.
import path from "node:path";
import { BUNDLER_CONFIGS } from "../catalog/aliases.js";
import { keyName, lastName, propertyOf, staticString, unwrap } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import { remembered, textOf } from "./config-files.js";
import { manifestsOf } from "./manifests.js";
import { parse } from "./parse.js";

type Alias = [prefix: string | undefined, target: Node | undefined];

/** The parts of a path such as `resolve(__dirname, "src")`, from the configuration's folder. Nothing if one is computed. */
function partsOf(written: Node): string[] | undefined {
  const node = unwrap(written);
  const text = staticString(node);
  if (text !== undefined) return [text];
  if (node.type !== "CallExpression" && node.type !== "NewExpression")
    return ["__dirname", "dirname", "url"].includes(lastName(node) ?? "") ? [] : undefined;
  const parts = node.arguments.map(partsOf);
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** `{ "@": target }`, or `[{ find: "@", replacement: target }]`. */
function aliasesIn(table: Node): Alias[] {
  if (table.type === "ObjectExpression")
    return table.properties.flatMap((entry): Alias[] =>
      entry.type === "Property" ? [[keyName(entry), entry.value]] : [],
    );
  return (table.type === "ArrayExpression" ? table.elements : []).flatMap((entry): Alias[] =>
    entry?.type === "ObjectExpression"
      ? [[staticString(propertyOf(entry, "find")?.value), propertyOf(entry, "replacement")?.value]]
      : [],
  );
}

function aliasesOf(config: string, text: string | undefined): Alias[] {
  const tree = text?.includes("alias") ? parse(config, text) : undefined;
  return (tree?.all("ObjectExpression") ?? [])
    .flatMap((options) => propertyOf(options, "alias") ?? [])
    .flatMap(({ value }) => aliasesIn(unwrap(value)));
}

const withoutStar = (pattern: string): string => pattern.replace(/\/\*?$/, "");

/** The prefixes that the text of one configuration names, each with its folder. */
export const prefixesIn = (config: string, text: string | undefined): [string, string][] =>
  aliasesOf(config, text).flatMap(([prefix, target]): [string, string][] => {
    const parts = target && partsOf(target);
    return prefix && parts ? [[withoutStar(prefix), withoutStar(path.join(config, "..", ...parts))]] : [];
  });

/** Those of a package, longest first. */
const foldersByPrefix = (folder: string): [string, string][] =>
  remembered(`bundler ${folder}`, () =>
    BUNDLER_CONFIGS.map((name) => path.join(folder, name))
      .flatMap((config) => prefixesIn(config, textOf(config)))
      .sort(([a], [b]) => b.length - a.length),
  );

export function bundlerPaths(importer: string, specifier: string): string[] {
  const folder = manifestsOf(importer)[0]?.folder;
  return (folder === undefined ? [] : foldersByPrefix(folder))
    .filter(([prefix]) => `${specifier}/`.startsWith(`${prefix}/`))
    .map(([prefix, target]) => target + specifier.slice(prefix.length));
}
