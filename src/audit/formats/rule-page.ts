// The text of a rule's shipped page, for readers who cannot follow a link to it.
import fs from "node:fs";
import { pageUrlOf } from "../../plugin/rule-pages.js";

const GENERATED_HEADER = /^[\s\S]*?<!-- end auto-generated rule header -->/;
const COMMENT_LINE = /^<!--.*-->\n/gm;
const LINK_TO_SHIPPED_PAGE = /\[([^\]\n]+)\]\((?:[\w./-]+\.md(?:#[\w-]+)?|#[\w-]+)\)/g;

/** Markdown, without the header that repeats the rule's metadata, and without links that lead nowhere outside the package. */
export const pageTextOf = (name: string): string =>
  fs
    .readFileSync(pageUrlOf(name), "utf8")
    .replaceAll("\r\n", "\n")
    .replace(GENERATED_HEADER, "")
    .replace(COMMENT_LINE, "")
    .replace(LINK_TO_SHIPPED_PAGE, "$1")
    .trim();
