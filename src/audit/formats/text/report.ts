// The report for a terminal: the findings, gravest first, then what could not be audited, then the summary.
import { groupBy } from "../../../syntax/collections.js";
import { hanging, printable } from "../../output/terminal.js";
import type { Style } from "../../output/terminal.js";
import type { Problem, Report } from "../../report.js";
import { Excerpts, MAX_CODE_WIDTH } from "../excerpt.js";
import { groupedByCause } from "../order.js";
import { placeOf, undoneBy } from "../wording.js";
import { causeLines, GUTTER_WIDTH } from "./findings.js";
import { summaryLines } from "./summary.js";

function problemLines(undone: string, problems: readonly Problem[], style: Style): string[] {
  const rows = problems.flatMap((problem) =>
    hanging("  ", printable(`${placeOf(problem)}  ${problem.message}`), style.width),
  );
  return [style("red", `Not ${undone}`), ...rows];
}

export function render(report: Report, style: Style): string {
  const excerpts = new Excerpts(Math.min(MAX_CODE_WIDTH, style.width - GUTTER_WIDTH));
  const blocks = [
    ...groupedByCause(report.findings).map((cause) => causeLines(excerpts, cause, style)),
    ...Array.from(groupBy(report.problems, undoneBy), ([undone, problems]) => problemLines(undone, problems, style)),
    summaryLines(report, style),
  ];
  return blocks.flatMap((block) => (block.length > 0 ? [`${block.join("\n")}\n`] : [])).join("\n");
}
