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
