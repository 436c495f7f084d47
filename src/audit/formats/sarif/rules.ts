// What a SARIF log says of each rule.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { pagePathOf, pageUrlOf } from "../../../plugin/rule-pages.js";
import { OWN_PACKAGE } from "../../../settings/own-package.js";
import { foldersFrom } from "../../input/paths.js";
import type { RuleInfo } from "../../report.js";
import { pageTextOf } from "../rule-page.js";
import { shortName } from "../wording.js";

/**
 * SARIF wants an absolute URI, and the page exists only on disk. By way of the project's `node_modules`, that tells
 * no more of the machine than `%SRCROOT%` does, wherever a link there leads.
 */
function helpUriOf(name: string): string {
  const shipped = pageUrlOf(name);
  const installed = foldersFrom(process.cwd())
    .map((folder) => path.join(folder, "node_modules", OWN_PACKAGE.name, pagePathOf(name)))
    .find((page) => fs.existsSync(page));
  return (installed === undefined ? shipped : pathToFileURL(installed)).href;
}

/** A rule with results carries its whole page, as the log is read on machines where `helpUri` leads nowhere. */
export function ruleOf({ id, description, rationale }: RuleInfo, hasResults: boolean): object {
  const name = shortName(id);
  const pointer = (page: string): string => `Examples and options are in ${page} of ${OWN_PACKAGE.name}.`;
  const carriesPage = hasResults && fs.existsSync(pageUrlOf(name));
  const body = carriesPage ? pageTextOf(name) : `${rationale}\n\n${pointer(`\`${pagePathOf(name)}\``)}`;
  return {
    id,
    name: name.replace(/(?:^|-)(.)/g, (_match, letter: string) => letter.toUpperCase()),
    shortDescription: { text: description },
    fullDescription: { text: rationale },
    helpUri: helpUriOf(name),
    help: {
      text: `${description}. ${rationale} ${pointer(pagePathOf(name))}`,
      markdown: `**${description}.**\n\n${body}`,
    },
    properties: { tags: ["reliability", "error-handling"] },
  };
}
