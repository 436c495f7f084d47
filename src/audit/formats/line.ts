// One finding a line, as compilers write them, for editors and grep.
import { printable } from "../output/terminal.js";
import type { Finding, Report } from "../report.js";
import { gravestFirst } from "./order.js";
import { placeOf } from "./wording.js";

const lineOf = (finding: Finding): string =>
  `${printable(`${placeOf(finding)}: ${finding.grade} ${finding.message} [${finding.rule}]`)}\n`;

export const render = ({ findings }: Report): string => gravestFirst(findings).map(lineOf).join("");
