// What the page hands to its script. Every string in it is safe to show.
import type { Treatment } from "../../../evidence/fate/census.js";
import type { Grade } from "../../../settings/grades.js";
import { printable } from "../../output/terminal.js";
import type { PlacedHandler, Report, Severity } from "../../report.js";
import { Excerpts } from "../excerpt.js";
import { framesOf } from "../frames.js";
import type { Frame } from "../frames.js";
import { groupedByCause } from "../order.js";
import { placeOf, shortName } from "../wording.js";
import { folderOf } from "./folders.js";

const HANDLER_LINES = 6;

interface Listed {
  /** As the folder filter spells it. */
  folder: string;
  file: string;
  place: string;
  frames: Frame[];
}

interface PageFinding extends Listed {
  /** As the rule filter spells it. */
  rule: string;
  ruleName: string;
  grade: Grade;
  severity: Severity;
  function: string;
  message: string;
  /** The same for findings with one cause, and lower for a graver one. */
  cause: number;
}

interface PageHandler extends Listed {
  treatment: Treatment;
  /** How many of its lines are not quoted. */
  linesLeft: number;
}

export type Item = PageFinding | PageHandler;

export interface PageData {
  /** Both lists are in the order of their paths. */
  findings: PageFinding[];
  handlers: PageHandler[];
  /** Why each rule's findings matter. */
  rationales: Record<string, string>;
}

const listed = (at: Pick<PlacedHandler, "file" | "line" | "column">, frames: Frame[]): Listed => ({
  folder: printable(folderOf(at)),
  file: printable(at.file),
  place: printable(placeOf(at)),
  frames,
});

function handlerOf(excerpts: Excerpts, handler: PlacedHandler): PageHandler {
  const { file, line, endLine, treatment } = handler;
  const first = excerpts.reach(file, line, -1);
  const last = Math.min(endLine, first + HANDLER_LINES - 1);
  const frame = { file: printable(file), rows: excerpts.of({ file, first, last }) };
  return { ...listed(handler, [frame]), treatment, linesLeft: endLine - last };
}

export function dataOf({ findings, handlers, rules }: Report): PageData {
  const excerpts = new Excerpts();
  const causes = new Map(groupedByCause(findings).flatMap((group, index) => group.map((finding) => [finding, index])));
  return {
    findings: findings.map((finding) => ({
      ...listed(finding, framesOf(excerpts, finding, "roomy")),
      rule: finding.rule,
      ruleName: shortName(finding.rule),
      grade: finding.grade,
      severity: finding.severity,
      function: printable(finding.identity.function),
      message: printable(finding.message),
      cause: causes.get(finding) ?? 0,
    })),
    handlers: handlers.map((handler) => handlerOf(excerpts, handler)),
    rationales: Object.fromEntries(rules.map(({ id, rationale }) => [id, rationale])),
  };
}
