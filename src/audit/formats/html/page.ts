// The HTML report: one file, with its style, script and data inside.
import { createHash } from "node:crypto";
import path from "node:path";
import { printable } from "../../output/terminal.js";
import type { Report } from "../../report.js";
import { TOOL } from "../../tool.js";
import { extentOf, headlineOf, notesOf } from "../wording.js";
import { listSection } from "./controls.js";
import { dataOf } from "./data.js";
import { handlersSection } from "./handlers.js";
import { markup, Markup } from "./markup.js";
import { chartsSection, gradesSection, problemsSection } from "./overview.js";
import { pageScript } from "./script.js";
import { STYLES } from "./styles.js";

/** With no `<`, nothing in the data can close its element or open a comment. */
const embedded = (data: unknown): Markup => new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"));

export function render(report: Report): string {
  const script = pageScript();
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
  ${gradesSection(report)}
  ${chartsSection(report)}
  ${handlersSection(report)}
  ${listSection(report)}
</main>
<script type="application/json" id="data">${embedded(dataOf(report))}<\/script>
<script type="module">${new Markup(script)}<\/script>
</body>
</html>
`.source;
}
