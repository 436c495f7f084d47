// A configuration file's text: JSON with comments and trailing commas, whose faults are told by their line.
import fs from "node:fs";
import { createRequire } from "node:module";
import type { JSONPath, ParseError } from "jsonc-parser";
import { decode } from "../../symbols/parse.js";
import { reasonOf, UserError } from "../failures.js";
import { Lines } from "../input/lines.js";
import { shownPath } from "../input/paths.js";

export interface Document {
  file: string;
  text: string;
}

const jsonc = (): typeof import("jsonc-parser") =>
  createRequire(import.meta.url)("jsonc-parser") as typeof import("jsonc-parser");
const LENIENT = { allowTrailingComma: true };

const CAUSES: Readonly<Record<string, string>> = {
  CloseBraceExpected: "a } is missing",
  CloseBracketExpected: "a ] is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing before this",
  EndOfFileExpected: "there is more after the end of the value",
  InvalidEscapeCharacter: "a backslash in a string must be doubled",
  InvalidSymbol: "keys and strings need straight double quotes",
  PropertyNameExpected: "a key in double quotes is missing",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a string is never closed",
  ValueExpected: "a value is missing",
};

function faultAt({ file, text }: Document, offset: number, reason: string, cause?: unknown): UserError {
  return new UserError(`In ${shownPath(file)}, line ${new Lines(text).positionOf(offset).line}: ${reason}`, { cause });
}

export function readDocument(file: string): Document {
  let text: string | undefined;
  try {
    text = decode(fs.readFileSync(file));
  } catch (error) {
    throw new UserError(`Cannot read the configuration ${shownPath(file)}: ${reasonOf(error)}.`, { cause: error });
  }
  if (text !== undefined) return { file, text };
  throw new UserError(
    `Cannot read the configuration ${shownPath(file)}: it is binary, or UTF-16 with no byte-order mark.`,
  );
}

export function valueOf(document: Document): unknown {
  const errors: ParseError[] = [];
  const tree = jsonc().parseTree(document.text, errors, LENIENT);
  const [first] = errors;
  if (!first) return tree && structuredClone(jsonc().getNodeValue(tree));
  const code = jsonc().printParseErrorCode(first.error);
  const cause = CAUSES[code] ?? code.replace(/\B[A-Z]/g, " $&").toLowerCase();
  throw faultAt(document, first.offset, `it is not valid JSON: ${cause}.`);
}

/** Runs a check of the value at a path. If that refuses it, the error gains the value's line. */
export function checkAt<T>(document: Document | undefined, path: JSONPath, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!document) throw error;
    const tree = jsonc().parseTree(document.text, [], LENIENT);
    const nodes = path.map((_, index) => tree && jsonc().findNodeAtLocation(tree, path.slice(0, index + 1)));
    const node = nodes.findLast(Boolean) ?? tree;
    throw faultAt(
      document,
      (node?.parent?.type === "property" ? node.parent : node)?.offset ?? 0,
      reasonOf(error),
      error,
    );
  }
}
