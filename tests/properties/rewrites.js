// Changes to a file that mean nothing, and a way to say where a finding is that survives them.
import parser from "@typescript-eslint/parser";
import { format } from "prettier";
import { expect } from "vitest";
import { RESPONSE_NAMES } from "../../dist/src/catalog/complaints.js";
import { REQUEST_NAME } from "../../dist/src/catalog/events.js";
import { ERROR_PARAMETER } from "../../dist/src/catalog/handlers.js";
import { applyFix, LEAN_PARSING, lintOnce } from "../support/lint.js";

const parse = ({ file, text }) =>
  parser.parseForESLint(text, { ...LEAN_PARSING, filePath: file, sourceType: "module" });

function applyAll(text, edits) {
  return edits.sort((a, b) => b.range[0] - a.range[0]).reduce(applyFix, text);
}

/** Each finding, placed by the number of words before it: a formatter adds and drops only punctuation. */
export function findingsOf(source) {
  const { messages, tokens } = lintOnce(source);
  expect(
    messages.filter(({ fatal }) => fatal),
    source.text,
  ).toEqual([]);
  const words = tokens.filter(({ type }) => type !== "Punctuator" && type !== "JSXText");
  return messages
    .map(({ ruleId, messageId, line, column }) => {
      const isBefore = ({ loc: { start } }) => start.line < line || (start.line === line && start.column + 1 < column);
      return `${ruleId} ${messageId} at word ${words.filter(isBefore).length}`;
    })
    .sort();
}

export const REASONLESS = ["TODO", "FIXME: look at this later", "istanbul ignore next", "prettier-ignore", "---", ""];

/** Puts a comment into each gap between two tokens for which `wordingAt` gives one. */
export function withComments(source, wordingAt) {
  const { tokens } = parse(source).ast;
  const edits = tokens.slice(1).flatMap((token, index) => {
    const previous = tokens[index];
    const [start, end] = [previous.range[1], token.range[0]];
    const gap = source.text.slice(start, end);
    const wording = wordingAt(index);
    // Among JSX a comment is text, and beside another comment it becomes part of what that one says.
    const isJsx = [previous, token].some(({ type }) => type.startsWith("JSX")) || /^[<>/]$/.test(previous.value);
    if (wording === undefined || isJsx || /\S/.test(gap)) return [];
    return [{ range: [start, start], text: gap.includes("\n") ? ` // ${wording}` : ` /* ${wording} */` }];
  });
  return applyAll(source.text, edits);
}

export const LAYOUTS = [
  { printWidth: 30, useTabs: true, semi: false, singleQuote: true, arrowParens: "avoid" },
  { printWidth: 400, endOfLine: "crlf", objectWrap: "collapse" },
];

export const reformatted = ({ file, text }, layout) =>
  format(text, { filepath: file, quoteProps: "preserve", embeddedLanguageFormatting: "off", ...layout });

const isNamedReceiver = (name) =>
  RESPONSE_NAMES.has(name) || REQUEST_NAME.test(name) || ["router", "span"].includes(name);

/** The name of a function, of a parameter such as `res`, and `err` where no `catch` binds it, are conventions that the rules go by. */
function isPlainLocal({ defs: [definition], references, name }, text) {
  if (!["Variable", "CatchClause", "Parameter"].includes(definition?.type) || name === "this") return false;
  const isCalled = references.some(({ identifier }) => /^(?:\?\.|!)?[(<]/.test(text.slice(identifier.range[1])));
  const isFunction = definition.node.init?.type.endsWith("FunctionExpression");
  const isErrorFirst = definition.node.params?.[0] === definition.name && definition.node.params.length > 1;
  const isField = definition.node.params?.some(({ parameter }) => (parameter?.left ?? parameter) === definition.name);
  const isTelling =
    (definition.type === "Parameter" && isNamedReceiver(name)) ||
    (definition.type !== "CatchClause" && ERROR_PARAMETER.test(name));
  return !isCalled && !isFunction && !isErrorFirst && !isField && !isTelling;
}

function* shorthandsIn(node, visitorKeys) {
  if (node.shorthand) yield node.key.range[0];
  for (const child of visitorKeys[node.type].flatMap((key) => node[key] ?? [])) {
    if (child) yield* shorthandsIn(child, visitorKeys);
  }
}

function occurrencesOfLocals(source) {
  const { ast, scopeManager, visitorKeys } = parse(source);
  const shorthands = new Set(shorthandsIn(ast, visitorKeys));
  // A setting such as "db.query" asks for a variable by its name.
  const isConfigured = ({ name }) => JSON.stringify(source.config.settings ?? {}).includes(`"${name}.`);
  return scopeManager.scopes
    .filter(({ type }) => !["global", "module", "tsModule"].includes(type))
    .flatMap(({ variables }) =>
      variables.filter((variable) => isPlainLocal(variable, source.text) && !isConfigured(variable)),
    )
    .flatMap(({ name, identifiers, references }, index) => {
      const nodes = [...identifiers, ...references.map(({ identifier }) => identifier)];
      const starts = new Set(nodes.map(({ range }) => range[0]));
      return [...starts].map((start) => ({
        name,
        index,
        range: [start, start + name.length],
        isShorthand: shorthands.has(start),
      }));
    });
}

/** The text with each local written as each of `namings` says. `{ a }` is always spelled out, so that word counts agree. */
export function withLocals(source, namings) {
  const occurrences = occurrencesOfLocals(source);
  return namings.map((nameOf) => {
    const edits = occurrences.map(({ name, index, range, isShorthand }) => ({
      range,
      text: (isShorthand ? `${name}: ` : "") + nameOf(name, index),
    }));
    return applyAll(source.text, edits);
  });
}
