// What a finding can show: its grade, and the places from the source of a failure to its harm.
import type { Analysis } from "../failure/analysis.js";
import { isAtLeast } from "../settings/grades.js";
import type { Grade } from "../settings/grades.js";
import type { Node } from "../syntax/nodes.js";
import { purposeOf } from "./purpose.js";

export type { Grade };

export interface Place {
  /** An absolute path. */
  file: string;
  line: number;
  /** What happens there, with no full stop. */
  note: string;
}

export interface Witness {
  grade: Grade;
  trace: Place[];
  /** The harm is not the product's alone: a test cannot fail, or a script ends with a false exit code. */
  harmsAnyCode?: boolean;
}

export const placeOf = ({ tree }: Analysis, node: Node, note: string): Place => ({
  file: tree.path,
  line: tree.lineOf(node),
  note,
});

/** The grade of a finding, given what its code is for. */
export function gradeOf(analysis: Analysis, { grade, harmsAnyCode }: Witness): Grade {
  return grade === "style" || harmsAnyCode || purposeOf(analysis) === "product" ? grade : "style";
}

/** Whether findings of a grade are reported. A check asks before it gathers evidence that can give no more than that. */
export const wants = ({ settings }: Analysis, grade: Grade): boolean => isAtLeast(grade, settings.grade);
