// Reads `@throws` from documentation comments.
import { createRequire } from "node:module";
import { THROWS_TAG } from "../catalog/documented-errors.js";
import { describeDocName } from "../symbols/describe.js";
import { external } from "../symbols/values.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { docCommentOf } from "../syntax/comments.js";
import { memoized } from "../syntax/memo.js";
import { invocationWith, startOf } from "../syntax/nodes.js";
import type { Node } from "../syntax/nodes.js";
import type { Comment, Tree } from "../syntax/tree.js";

interface ThrowsTag {
  /** None for plain prose, which covers every error. */
  classes: { name: string; ref: Ref }[];
  line: number;
  /** It has prose, which the fix never writes. */
  isExplained: boolean;
}

let commentParser: typeof import("comment-parser") | undefined;

const TAG_TEXT = new RegExp(String.raw`(?<=[\s*])${THROWS_TAG.source}.*?(?=\s@[a-z]|$)`, "gs");
const CLASS_NAME = /^(?:import\([^()]*\)\.)?(?:[\w$]+\.)*[A-Z][\w$]*$/;
const LINK = /\{@link(?:code|plain)?\s+(?:[^\s{}|#!]*[#!])?([\w$.]+)[^{}]*\}/g;
const ERROR_WORD = String.raw`[\x60[]*(?:[\w$]+\.)*(?:[A-Z][\w$]*)?(?:Error|Exception)\b[\x60\]]*`;
const LEADING_ERRORS = new RegExp(String.raw`^(?:[Aa]n? )?(${ERROR_WORD}(?:\s*(?:[,|/]|or)\s*(?:or )?${ERROR_WORD})*)`);

/** The classes that a tag names, or none if it also allows for something else. */
function classNames(type: string, prose: string): string[] {
  if (type === "")
    return LEADING_ERRORS.exec(prose.replace(LINK, "$1"))?.[1]?.match(/[\w$.]*(?:Error|Exception)\b/g) ?? [];
  const isLink = type.startsWith("@link");
  const plain = (isLink ? `{${type}}` : type).replace(LINK, "$1").replace(/<.*>|^\(|\)$|[!?]/gs, "");
  const names = plain
    .split(/[|,]/)
    .map((name) => name.trim())
    .filter(Boolean);
  if (!names.every((name) => CLASS_NAME.test(name))) return [];
  // `{@link A} or {@link B}` goes on in the prose.
  const more = isLink ? /^(?:[,|]|or\b)\s*(.*)/s.exec(prose)?.[1] : undefined;
  return more ? [...names, ...classNames("", more)] : names;
}

function classOf(tree: Tree, at: Node, written: string): ThrowsTag["classes"][number] {
  const name = written.replace(/^import\([^()]*\)\./, "");
  return { name: name.slice(name.lastIndexOf(".") + 1), ref: describeDocName(tree, at, written) ?? external(name) };
}

function tagsIn(tree: Tree, at: Node, comment: Comment | undefined): ThrowsTag[] {
  if (!comment || !THROWS_TAG.test(comment.value)) return [];
  commentParser ??= createRequire(import.meta.url)("comment-parser") as typeof import("comment-parser");
  const { tag, type, description } = commentParser.tokenizers;
  const parser = commentParser;
  // Tags are cut out one by one, as several can share a line.
  return [...comment.value.matchAll(TAG_TEXT)].map(({ 0: text, index }) => {
    const spec = parser.parse(`/** ${text.replace(/^@\w+/, "$& ")} */`, {
      tokenizers: [tag(), type(), description()],
    })[0]?.tags[0];
    return {
      classes: classNames(spec?.type.trim() ?? "", spec?.description.trim() ?? "").map((name) =>
        classOf(tree, at, name),
      ),
      isExplained: !!spec?.description.trim(),
      line: tree.lineAt(startOf(comment) + "/*".length + index),
    };
  });
}

/** A function's documentation. That of a function which is wrapped, as in `const f = memoize(() => {})`, is on the wrapping. */
function commentOn(tree: Tree, signature: Node): Comment | undefined {
  const wrapping = invocationWith(signature);
  const isNamedWrapping = wrapping?.parent.type === "VariableDeclarator";
  return docCommentOf(tree, signature) ?? (isNamedWrapping ? docCommentOf(tree, wrapping) : undefined);
}

const hasTags = memoized((tree: Tree) => THROWS_TAG.test(tree.text));

export function readThrowsTags({ tree, node, signatures }: FunctionSite): ThrowsTag[] {
  if (!hasTags(tree)) return [];
  return [...new Set([...signatures, node])].flatMap((signature) =>
    tagsIn(tree, signature, commentOn(tree, signature)),
  );
}
