// The language that a file is written in.
import { memoized } from "./memo.js";
import type { Tree } from "./tree.js";

export const isJavaScriptFile = (path: string): boolean => /\.[cm]?jsx?$/i.test(path);
export const isScriptFile = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);
export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** Whether the file has markup beside its code. */
export const hasTemplate = (path: string): boolean => /\.(?:vue|svelte|astro)$/i.test(path);

export const withoutExtension = (path: string): string => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");

/** Each is taken whole, as a tag within it is only text. The group holds the script's attributes. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?(?:-->|$)|<script(?=[\s>])((?:"[^"]*"|'[^']*'|[^"'<>])*)(?:(?<=\/)>|>[^]*?(?:<\/script|$))/g;
const TYPESCRIPT_ATTRIBUTE = /\slang\s*=\s*["']?(?:tsx?|typescript)\b/;

const hasTypedScript = (text: string): boolean =>
  [...text.matchAll(COMMENT_OR_SCRIPT)].some(([, attributes = ""]) => TYPESCRIPT_ATTRIBUTE.test(attributes));

/** A component says so on its script. Astro's code is always TypeScript. */
export const isTypeScript: (tree: Tree) => boolean = memoized(
  ({ path, text }: Tree) => /\.(?:[cm]?tsx?|astro)$/i.test(path) || (!isJavaScriptFile(path) && hasTypedScript(text)),
);
