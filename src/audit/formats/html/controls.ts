// The section that holds the list, and the controls that filter and arrange it. The script fills it.
import { printable } from "../../output/terminal.js";
import { countBy } from "../../report.js";
import type { Report } from "../../report.js";
import { countTreatments, TREATMENTS } from "../../treatments.js";
import { gradesAmong } from "../order.js";
import { grouped, shortName } from "../wording.js";
import { folderLabel, foldersHolding } from "./folders.js";
import { LEGEND } from "./handlers.js";
import { markup } from "./markup.js";
import type { Markup } from "./markup.js";

/** An option can be for only one of the two lists. */
const option = (value: string, label: string, onlyFor?: "findings" | "handlers"): Markup =>
  markup`<option value="${value}"${onlyFor ? markup` data-for="${onlyFor}"` : ""}>${label}</option>`;

const select = (id: string, label: string, usual: string, options: readonly Markup[]): Markup =>
  markup`<label>${label} <select id="${id}">${option("", usual)}${options}</select></label>`;

function arrangement({ handlers }: Report): Markup {
  const counts = countTreatments(handlers);
  const lists = TREATMENTS.filter((treatment) => counts[treatment] > 0).map((treatment) =>
    option(treatment, `Handlers: ${LEGEND[treatment].label.toLowerCase()}`),
  );
  const groups = [option("rule", "Rule", "findings"), option("file", "File"), option("folder", "Folder")];
  return markup`<div id="arrangement">
    ${select("show", "Show", "Findings", lists)}
    ${select("group", "Group by", "Cause", [...groups, option("none", "Nothing")])}
    ${select("sort", "Sort by", "Grade", [option("path", "Path"), option("size", "Size of group")])}
  </div>`;
}

function filters({ findings, handlers }: Report): Markup {
  const grades = gradesAmong(findings).map(([grade, count]) => option(grade, `${grade} (${grouped(count)})`));
  const rules = countBy(findings, ({ rule }) => rule).map(([rule, count]) =>
    option(rule, `${shortName(rule)} (${grouped(count)})`),
  );
  const withFindings = new Set(foldersHolding(findings));
  const folders = foldersHolding([...findings, ...handlers]).map((folder) =>
    option(printable(folder), folderLabel(folder), withFindings.has(folder) ? undefined : "handlers"),
  );
  return markup`<div id="filters">
    ${select("grade", "Grade", "All grades", grades)}
    ${select("rule", "Rule", "All rules", rules)}
    ${select("folder", "Folder", "All folders", folders)}
    <label>Text <input id="text" type="search" placeholder="File, message or code (press /)"></label>
    <button type="button" id="clear">Clear</button>
  </div>`;
}

export function listSection(report: Report): Markup {
  if (report.findings.length + report.handlers.length === 0) return markup``;
  return markup`<section id="findings">
    <form id="controls" role="search" autocomplete="off">
      <header>
        <h2 id="findings-title" tabindex="-1">Findings</h2><p id="count" class="muted" role="status"></p>
        ${arrangement(report)}
      </header>
      ${filters(report)}
      <noscript><p>The list needs JavaScript.</p></noscript>
    </form>
    <div id="list"></div>
  </section>`;
}
