// GitHub Actions' workflow commands, which become annotations on a pull request.
import { isWithin, relativeTo } from "../input/paths.js";
import { printable } from "../output/terminal.js";
import type { Report } from "../report.js";
import { gravestFirst } from "./order.js";
import { summaryOf, undoneBy } from "./wording.js";

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub takes paths from the repository's root, whichever folder the step runs in. */
function pathInRepository(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  return workspace && isWithin(workspace, file) ? relativeTo(workspace, file) : file;
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const written = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}=${escapeProperty(String(value))}`],
  );
  return `::${name} ${written.join(",")}::${escapeData(message)}`;
}

export function render(report: Report): string {
  // Problems and bugs come first, as GitHub shows only the first few annotations of a step.
  const problems = report.problems.map((problem) => {
    const { file, line, column, message } = problem;
    const title = `Not ${undoneBy(problem)}`;
    return command("error", { file: pathInRepository(file), line, col: column, title }, `${file}: ${message}`);
  });
  const findings = gravestFirst(report.findings).map(
    ({ severity, file, line, endLine, column, endColumn, rule, message }) => {
      // Columns are allowed only within one line.
      const columns = line === endLine ? { col: column, endColumn } : {};
      return command(severity, { file: pathInRepository(file), line, endLine, ...columns, title: rule }, message);
    },
  );
  return `${[...problems, ...findings, ...summaryOf(report)].join("\n")}\n`;
}
