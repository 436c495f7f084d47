// Reads `@throws` from documentation comments.
import { createRequire } from "node:module";
import { describeBinding } from "../symbols/describe-binding.js";
import { lookUp } from "../symbols/scopes.js";
import { external, member } from "../symbols/values.js";
import type { FunctionSite, Ref } from "../symbols/values.js";
import { docCommentOf } from "../syntax/comments.js";
import { memoized } from "../syntax/memo.js";
import type { Node } from "../syntax/nodes.js";
import type { Comment, Tree } from "../syntax/tree.js";

export interface ThrowsTag {
  /** None for plain prose, which covers every error. */
  classes: { name: string; ref: Ref }[];
  line: number;
}

let commentParser: typeof import("comment-parser") | undefined;

const TAG = /@(?:throws?|exception)\b/;
const CLASS_NAME = /^(?:[\w$]+\.)*[A-Z][\w$]*$/;

function classNames(type: string, prose: string): string[] {
  const written = type
    .replaceAll(/@link(?:code|plain)?|<.*>|[()!?]/g, " ")
    .split(type.includes("@link") ? /\|.*|,/ : /[|,]/);
  if (type) return written.map((part) => part.trim().split(/\s/)[0] ?? "").filter((name) => CLASS_NAME.test(name));
  const leading = /^(?:an? )?[`[]*((?:[\w$]+\.)*(?:[A-Z][\w$]*)?(?:Error|Exception))\b/i.exec(prose)?.[1];
  return leading && CLASS_NAME.test(leading) ? [leading] : [];
}

function refTo(tree: Tree, at: Node, name: string): Ref {
  const [first = name, ...rest] = name.split(".");
  const binding = lookUp(tree, first, at);
  return rest.reduce(
    (object: Ref, key) => member(object, key),
    binding ? describeBinding(tree, binding) : external(first),
  );
}

function tagsIn(tree: Tree, at: Node, comment: Comment | undefined): ThrowsTag[] {
  if (!comment || !TAG.test(comment.value)) return [];
  commentParser ??= createRequire(import.meta.url)("comment-parser") as typeof import("comment-parser");
  const { tag, type, description } = commentParser.tokenizers;
  const [block] = commentParser.parse(`/*${comment.value}*/`, { tokenizers: [tag(), type(), description()] });
  return (block?.tags ?? [])
    .filter((spec) => /^(?:throws?|exception)$/.test(spec.tag))
    .map((spec) => ({
      classes: classNames(spec.type, spec.description).map((name) => ({ name, ref: refTo(tree, at, name) })),
      line: tree.lineOf(comment) + (spec.source[0]?.number ?? 0),
    }));
}

const hasTags = memoized((tree: Tree) => TAG.test(tree.text));

export function readThrowsTags({ tree, node, signatures }: FunctionSite): ThrowsTag[] {
  if (!hasTags(tree)) return [];
  return [...new Set([...signatures, node])].flatMap((signature) =>
    tagsIn(tree, signature, docCommentOf(tree, signature)),
  );
}
