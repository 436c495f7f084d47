// Where the findings are, and how grave. Choosing a figure filters the list by it.
import type { Grade } from "../../../settings/grades.js";
import { groupBy } from "../../../syntax/collections.js";
import { printable } from "../../output/terminal.js";
import { countBy } from "../../report.js";
import type { Finding, Report } from "../../report.js";
import { gradesAmong } from "../order.js";
import { counted, countedGrade, grouped, percentOf, placeOf, undoneBy, shortName } from "../wording.js";
import { densestFolders, densityOf, folderLabel, folderOf } from "./folders.js";
import { markup } from "./markup.js";
import type { Markup } from "./markup.js";

/** The chart of folders has at least this many rows, and else as many as that of rules beside it. */
const FOLDER_ROWS = 7;

const MEANING: Record<Grade, string> = {
  bug: "A real failure reaches a harm, such as a crash, a hang, a leak or a false success.",
  risk: "An error or its reason is lost, and nothing in the code accounts for that.",
  style: "The code accounts for it, or too little is known.",
};

export function gradesSection({ findings }: Report): Markup {
  if (findings.length === 0) return markup``;
  const tiles = gradesAmong(findings).map(
    ([grade, count]) => markup`<button type="button" class="card ${grade}" data-filter="grade" data-value="${grade}">
      <strong>${countedGrade(grade, count)}</strong>
      <span class="muted">${MEANING[grade]}</span>
    </button>`,
  );
  return markup`<section id="grades" aria-label="Findings by grade">${tiles}</section>`;
}

interface Bar {
  /** What choosing the row filters by. */
  value: string;
  label: string;
  size: number;
  findings: readonly Finding[];
  figure: string;
  detail: string;
}

function chartOf(filter: "folder" | "rule", title: string, unit: string, bars: readonly Bar[]): Markup {
  const largest = Math.max(...bars.map(({ size }) => size));
  const rows = bars.map(({ value, label, size, findings, figure, detail }) => {
    const parts = gradesAmong(findings).map(
      ([grade, count]) =>
        markup`<span class="${grade}" style="flex-grow:${count}" title="${countedGrade(grade, count)}"></span>`,
    );
    return markup`<li>
      <button type="button" data-filter="${filter}" data-value="${value}" title="${label}">
        <span class="name"><bdi>${label}</bdi></span>
        <span class="track" style="width:${((100 * size) / largest).toFixed(1)}%">${parts}</span>
        <strong>${figure}</strong>
        <span class="muted">${detail}</span>
      </button>
    </li>`;
  });
  return markup`<section class="card" id="${filter}-chart">
    <header><h2>${title}</h2><p class="muted">${unit}</p></header>
    <ol class="bars">${rows}</ol>
  </section>`;
}

export function chartsSection(report: Report): Markup {
  const { findings } = report;
  if (findings.length === 0) return markup``;
  const byRule = groupBy(findings, ({ rule }) => rule);
  const rules = countBy(findings, ({ rule }) => rule).map(([rule, count]) => ({
    value: rule,
    label: shortName(rule),
    size: count,
    findings: byRule.get(rule) ?? [],
    figure: grouped(count),
    detail: percentOf(count, findings.length),
  }));
  const byFolder = groupBy(findings, folderOf);
  const folders = densestFolders(report, Math.max(FOLDER_ROWS, rules.length)).map((folder) => ({
    value: printable(folder.name),
    label: folderLabel(folder.name),
    size: densityOf(folder),
    findings: byFolder.get(folder.name) ?? [],
    figure: densityOf(folder).toFixed(1),
    detail: `${grouped(folder.findings)} in ${counted(folder.lines, "line")}`,
  }));
  return markup`<div class="charts">
    ${chartOf("folder", "Where findings are densest", "findings per 1,000 lines", folders)}
    ${chartOf("rule", "What is found most", "findings by rule", rules)}
  </div>`;
}

export function problemsSection({ problems }: Report): Markup {
  if (problems.length === 0) return markup``;
  const rows = problems.map(
    (problem) => markup`<li><code>${printable(placeOf(problem))}</code> ${printable(problem.message)}</li>`,
  );
  const undone = [...new Set(problems.map(undoneBy))].sort().join(" or ");
  return markup`<section class="card" id="problems"><h2>Not ${undone}</h2><ul tabindex="0">${rows}</ul></section>`;
}
