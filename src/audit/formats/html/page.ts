// The HTML report: one file, with its style, script and data inside.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { printable } from "../../output/terminal.js";
import { countBy } from "../../report.js";
import type { Report } from "../../report.js";
import { TOOL } from "../../tool.js";
import { extentOf, grouped, headlineOf, notesOf, placeOf } from "../wording.js";
import type { PageData } from "./data.js";
import { folderOf, foldersToFilterBy } from "./folders.js";
import { Markup, markup } from "./markup.js";
import { chartsSection, folderLabel, handlersSection, problemsSection, shortName } from "./overview.js";
import { STYLES } from "./styles.js";

function dataOf({ findings, rules }: Report): Markup {
  const data: PageData = {
    findings: findings.map((finding) => ({
      rule: finding.rule,
      severity: finding.severity,
      folder: printable(folderOf(finding)),
      place: printable(placeOf(finding)),
      line: finding.line,
      function: printable(finding.identity.function),
      message: printable(finding.message),
      excerpt: finding.excerpt.map(({ number, parts: [before, marked, after] }) => ({
        number,
        parts: [printable(before), printable(marked), printable(after)],
      })),
    })),
    rationales: Object.fromEntries(rules.map(({ id, rationale }) => [id, rationale])),
  };
  // With no `<`, nothing in the data can close its element or open a comment.
  return new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"));
}

function findingsSection(report: Report): Markup {
  if (report.findings.length === 0) return markup``;
  const rules = countBy(report.findings, ({ rule }) => rule).map(
    ([rule, count]) => markup`<option value="${rule}">${shortName(rule)} (${grouped(count)})</option>`,
  );
  const folders = foldersToFilterBy(report).map(
    (folder) => markup`<option value="${printable(folder)}">${folderLabel(folder)}</option>`,
  );
  return markup`<section id="findings">
    <header><h2 id="findings-title" tabindex="-1">Findings</h2><p id="count" class="muted" role="status"></p></header>
    <form id="filters" role="search">
      <label>Rule <select id="rule"><option value="">All rules</option>${rules}</select></label>
      <label>Folder <select id="folder"><option value="">All folders</option>${folders}</select></label>
      <label>Text <input id="text" type="search" placeholder="File, message or code (press /)" autocomplete="off"></label>
      <button type="button" id="clear">Clear</button>
    </form>
    <noscript><p>The list of findings needs JavaScript.</p></noscript>
    <ol id="list"></ol>
    <button type="button" id="more" hidden>Show more</button>
  </section>`;
}

export function render(report: Report): string {
  const script = fs.readFileSync(new URL("browser.js", import.meta.url), "utf8");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${scriptHash}'`;
  const names = report.paths.map((audited) => printable(path.basename(path.resolve(audited))));
  const subject = names.length > 4 ? `${names.slice(0, 3).join(", ")} and ${names.length - 3} more` : names.join(", ");
  return markup`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Error handling in ${subject}</title>
  <link rel="icon" href="data:,">
  <style>${new Markup(STYLES)}</style>
</head>
<body>
<main>
  <header class="top">
    <div>
      <p class="muted">${TOOL.name} ${TOOL.version} · ${report.preset} preset</p>
      <h1>Error handling in ${subject}</h1>
      <p class="headline"><strong>${headlineOf(report)}</strong> in ${extentOf(report)}</p>
      ${notesOf(report).map((note) => markup`<p class="muted">${note}</p>`)}
    </div>
    <button type="button" id="theme">Light / dark</button>
  </header>
  ${problemsSection(report)}
  ${handlersSection(report)}
  ${chartsSection(report)}
  ${findingsSection(report)}
</main>
<script type="application/json" id="data">${dataOf(report)}</script>
<script type="module">${new Markup(script)}</script>
</body>
</html>
`.source;
}
