// The top of the page, which needs no script.
import { TREATMENTS } from "../../../evidence/fate/census.js";
import type { Treatment } from "../../../evidence/fate/census.js";
import { printable } from "../../output/terminal.js";
import { countBy } from "../../report.js";
import type { Report } from "../../report.js";
import { counted, grouped, placeOf } from "../wording.js";
import { densestFolders, densityOf } from "./folders.js";
import { markup } from "./markup.js";
import type { Markup } from "./markup.js";

const ROWS = 7;

const LEGEND: Record<Treatment, [label: string, meaning: string]> = {
  rethrows: ["Rethrows", "passes it on"],
  wraps: ["Wraps", "throws a new error"],
  recovers: ["Recovers", "falls back, or acts on it"],
  logs: ["Only logs", "and carries on"],
  explained: ["Drops with a reason", "a comment says why"],
  swallows: ["Swallows", "leaves no trace"],
};

export const shortName = (rule: string): string => rule.slice(rule.indexOf("/") + 1);
export const folderLabel = (name: string): string => (name === "." ? "(top level)" : printable(name));

function percentOf(count: number, total: number): string {
  const percent = (100 * count) / total;
  return percent > 0 && percent < 1 ? "<1%" : `${Math.round(percent)}%`;
}

export function handlersSection({ handlers }: Report): Markup {
  const total = TREATMENTS.reduce((sum, treatment) => sum + handlers[treatment], 0);
  const title = markup`<h2>What the code does with its errors</h2>`;
  if (total === 0)
    return markup`<section class="card">${title}<p class="muted">It has no error handlers.</p></section>`;
  const segments = TREATMENTS.filter((treatment) => handlers[treatment] > 0).map(
    (treatment) =>
      markup`<span class="${treatment}" style="flex-grow:${handlers[treatment]}" title="${LEGEND[treatment][0]}"></span>`,
  );
  const legend = TREATMENTS.map((treatment) => {
    const [label, meaning] = LEGEND[treatment];
    return markup`<li class="${treatment}">
      <span class="label">${label}</span>
      <span><strong>${grouped(handlers[treatment])}</strong> ${percentOf(handlers[treatment], total)}</span>
      <span class="muted">${meaning}</span>
    </li>`;
  });
  return markup`<section class="card" id="handlers">
    <header>${title}<p class="muted">${counted(total, "handler")}: catch clauses and promise handlers</p></header>
    <div class="stack" aria-hidden="true">${segments}</div>
    <ul class="legend">${legend}</ul>
  </section>`;
}

interface Bar {
  /** What choosing the row filters by. */
  value: string;
  label: string;
  size: number;
  figure: string;
  detail: string;
}

function chartOf(filter: "folder" | "rule", title: string, unit: string, bars: readonly Bar[]): Markup {
  const largest = Math.max(...bars.map(({ size }) => size));
  const rows = bars.map(
    ({ value, label, size, figure, detail }) => markup`<li>
      <button type="button" data-filter="${filter}" data-value="${value}" title="${label}">
        <span class="name"><bdi>${label}</bdi></span>
        <span class="track"><span style="width:${((100 * size) / largest).toFixed(1)}%"></span></span>
        <strong>${figure}</strong>
        <span class="muted">${detail}</span>
      </button>
    </li>`,
  );
  return markup`<section class="card" id="${filter}-chart">
    <header><h2>${title}</h2><p class="muted">${unit}</p></header>
    <ol class="bars">${rows}</ol>
  </section>`;
}

export function chartsSection(report: Report): Markup {
  const { findings } = report;
  if (findings.length === 0) return markup``;
  const folders = densestFolders(report, ROWS).map((folder) => ({
    value: printable(folder.name),
    label: folderLabel(folder.name),
    size: densityOf(folder),
    figure: densityOf(folder).toFixed(1),
    detail: `${grouped(folder.findings)} in ${counted(folder.lines, "line")}`,
  }));
  const counts = countBy(findings, ({ rule }) => rule);
  const rules = counts.slice(0, ROWS).map(([rule, count]) => ({
    value: rule,
    label: shortName(rule),
    size: count,
    figure: grouped(count),
    detail: percentOf(count, findings.length),
  }));
  const ruleUnit = counts.length > ROWS ? `the first ${ROWS} of ${counts.length} rules` : "findings by rule";
  return markup`<div class="charts">
    ${chartOf("folder", "Where findings are densest", "findings per 1,000 lines", folders)}
    ${chartOf("rule", "What is found most", ruleUnit, rules)}
  </div>`;
}

export function problemsSection({ problems }: Report): Markup {
  if (problems.length === 0) return markup``;
  const rows = problems.map(
    (problem) => markup`<li><code>${printable(placeOf(problem))}</code> ${printable(problem.message)}</li>`,
  );
  return markup`<section class="card" id="problems"><h2>Not audited</h2><ul tabindex="0">${rows}</ul></section>`;
}
