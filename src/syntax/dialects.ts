// The language that a file is written in.
import { memoized } from "./memo.js";
import type { Tree } from "./tree.js";

export const isJavaScriptFile = (path: string): boolean => /\.[cm]?jsx?$/.test(path);
export const isScriptFile = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);
export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** Whether the file has markup beside its code. */
export const hasTemplate = (path: string): boolean => /\.(?:vue|svelte|astro)$/.test(path);

export const withoutExtension = (path: string): string => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");

/** A component says so on its script. Astro's code is always TypeScript. */
export const isTypeScript: (tree: Tree) => boolean = memoized(
  ({ path, text }: Tree) =>
    /\.(?:[cm]?tsx?|astro)$/.test(path) || (!isJavaScriptFile(path) && /<script[^>]*\blang=["']?ts/.test(text)),
);
