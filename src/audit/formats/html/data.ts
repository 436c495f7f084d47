// What the page hands to its script.
import type { ExcerptLine, Severity } from "../../report.js";

export interface PageFinding {
  rule: string;
  severity: Severity;
  /** As the folder filter spells it. */
  folder: string;
  place: string;
  line: number;
  function: string;
  message: string;
  excerpt: ExcerptLine[];
}

export interface PageData {
  findings: PageFinding[];
  /** Why each rule's findings matter. */
  rationales: Record<string, string>;
}
