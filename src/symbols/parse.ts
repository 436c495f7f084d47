import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import type { TSESTree } from "@typescript-eslint/utils";
import { isJavaScriptFile } from "../syntax/dialects.js";
import { Tree } from "../syntax/tree.js";
import { isTooDeep, loadOxc, parseWithOxc } from "./oxc.js";

/** Parses a file that no host has parsed. Nothing if it has a syntax error. */
export function parse(path: string, text: string, lang?: "ts"): Tree | undefined {
  if (isTooDeep(text)) return undefined;
  const isJavaScript = !lang && isJavaScriptFile(path);
  const options = { lang: isJavaScript ? ("jsx" as const) : lang };
  let result = parseWithOxc(path, text, options);
  // CommonJS allows a `return` at the top level.
  if (isJavaScript && result.errors.length > 0)
    result = parseWithOxc(path, text, { ...options, sourceType: "commonjs" });
  // Most of Flow's annotations are TypeScript's too.
  if (isJavaScript && result.errors.length > 0) result = parseWithOxc(path, text, { lang: "tsx" });
  if (result.errors.length > 0) return undefined;
  const program = result.program as unknown as TSESTree.Program;
  return new Tree({ path, text, program, comments: result.comments, visitorKeys: loadOxc().visitorKeys });
}

/** A source file's text: what its byte-order mark says, else UTF-8, else Latin-1. Nothing if it is binary. */
export function decode(bytes: Buffer): string | undefined {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  if (encoding === "utf-8" && bytes.includes(0)) return undefined;
  const isLatin1 = encoding === "utf-8" && !isUtf8(bytes) && bytes.toString("utf8", 0, 3) !== "\ufeff";
  return isLatin1 ? bytes.toString("latin1") : new TextDecoder(encoding).decode(bytes);
}

export function readTree(path: string): Tree | undefined {
  const text = decode(fs.readFileSync(path));
  return text === undefined ? undefined : parse(path, text);
}
