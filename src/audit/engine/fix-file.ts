// Applies the rules' automatic fixes to a file's text. Suggestions, which can change what code does, are left to an editor.
import type { Edit } from "../../edits/edit.js";
import type { Setup } from "../config/setup.js";
import { FileError } from "../failures.js";
import { readSource } from "../input/source.js";
import { lint } from "./lint.js";

/** A fix that overlaps another waits for the next pass. ESLint allows as many. */
const MAX_PASSES = 10;

export interface Fixed {
  before: string;
  after: string;
  count: number;
}

/** Each fix is a list of edits, which are made together or not at all. */
function applied(text: string, fixes: readonly (readonly Edit[])[]): { text: string; count: number } {
  const byStart = (a: Edit | undefined, b: Edit | undefined): number => (a?.range[0] ?? 0) - (b?.range[0] ?? 0);
  const result = { text: "", count: 0 };
  let offset = -1;
  for (const edits of fixes.map((fix) => fix.toSorted(byStart)).sort((a, b) => byStart(a[0], b[0]))) {
    if (!edits[0] || edits[0].range[0] <= offset) continue;
    result.count++;
    for (const edit of edits) {
      result.text += text.slice(Math.max(offset, 0), edit.range[0]) + edit.text;
      offset = edit.range[1];
    }
  }
  return { ...result, text: result.text + text.slice(Math.max(offset, 0)) };
}

/** Nothing if there is nothing to fix. A file that cannot be read is left for the audit to report, and so is one that a fix would break. */
export function fixPath(path: string, setup: Setup): Fixed | undefined {
  try {
    const before = readSource(path) ?? "";
    const fixed = { before, after: before, count: 0 };
    for (let pass = 0; before !== ""; pass++) {
      const { messages } = lint(path, fixed.after, setup);
      const { text, count } = applied(
        fixed.after,
        messages.flatMap(({ fix }) => (fix ? [fix()] : [])),
      );
      if (count === 0 || pass === MAX_PASSES) break;
      fixed.after = text;
      fixed.count += count;
    }
    return fixed.count > 0 ? fixed : undefined;
  } catch (error) {
    if (error instanceof FileError || error instanceof RangeError) return undefined;
    throw error;
  }
}
