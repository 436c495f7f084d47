// The native parser, loaded on first use.
import { createRequire } from "node:module";
import type { ParseResult, ParserOptions } from "oxc-parser";

type Oxc = typeof import("oxc-parser");

let oxc: Oxc | undefined;
let rawTransfer: boolean | undefined;

export const loadOxc = (): Oxc => (oxc ??= createRequire(import.meta.url)("oxc-parser") as Oxc);

/** Takes the tree straight from the parser's memory where it can, which is faster and leaner than through JSON. */
export function parseWithOxc(path: string, text: string, options: ParserOptions): ParseResult {
  const { parseSync, rawTransferSupported } = loadOxc();
  const plain = { ...options, preserveParens: false };
  if (!(rawTransfer ??= rawTransferSupported())) return parseSync(path, text, plain);
  try {
    return parseSync(path, text, { ...plain, rawTransfer });
  } catch (error) {
    // Deep code overflows the reader's stack. Any other failure, as of a `ulimit` on address space, would come again.
    rawTransfer = error instanceof RangeError && error.message.includes("call stack");
    return parseSync(path, text, plain);
  }
}

/**
 * The limits of a thread that parses. The stack is reserved, and only used as far as code nests.
 * With more room for new objects, fewer trees are copied before they are dropped.
 */
export const PARSING_THREAD = { stackSizeMb: 512, maxYoungGenerationSizeMb: 96 };

/** The native parser recurses, and running out of even the worker's stack ends the process. */
export const MAX_NESTING = 50_000;

export function isTooDeep(code: string): boolean {
  if (code.length <= MAX_NESTING) return false;
  let depth = 0;
  for (let index = 0; index < code.length && depth <= MAX_NESTING; index++) {
    const char = code[index];
    if (char === "(" || char === "[" || char === "{") depth++;
    else if (depth > 0 && (char === ")" || char === "]" || char === "}")) depth--;
  }
  return depth > MAX_NESTING;
}
