// npm run measure:recall -- [--package NAME]... [--most N] [--misses] [RULE...]
// Puts faults into real code one at a time. One counts as found if its rule, with default options, reports more.
//   --most  tries at most N faults of each kind, evenly spread
import fs from "node:fs";
import { isTestFile } from "../../dist/src/settings/test-files.js";
import { lint, ruleConfig } from "../support/lint.js";
import { chosen, commandLine, evenSample, percent, printTable, wholeNumber } from "./command.js";
import { FAULT_KINDS, faultsFor } from "./faults.js";
import { packagesOf, sourceFilesIn } from "./packages.js";

const { values, positionals } = commandLine({
  package: { type: "string", multiple: true },
  most: { type: "string", default: "200" },
  misses: { type: "boolean" },
});
const kinds = chosen(positionals, FAULT_KINDS);
const most = wholeNumber(values.most, "most");

const faults = packagesOf(values.package)
  .flatMap(({ folder }) => sourceFilesIn(folder).filter((file) => !isTestFile(file, folder, [])))
  .flatMap((file) => {
    const text = fs.readFileSync(file, "utf8");
    return /\b(?:try|throw)\b/.test(text) ? faultsFor(text, file, kinds) : [];
  });

/** Nothing if the text does not parse. */
function reportCount(text, file, rule) {
  const messages = lint(text, file, ruleConfig(rule), { linterOptions: { noInlineConfig: true } });
  return messages.some(({ fatal }) => fatal) ? undefined : messages.filter(({ ruleId }) => ruleId).length;
}

function measure(rule) {
  const places = faults.filter(({ kind }) => kind === rule);
  const untouched = new Map();
  let [tried, found] = [0, 0];
  for (const { file, line, faultyText } of evenSample(places, most)) {
    if (!untouched.has(file)) untouched.set(file, reportCount(fs.readFileSync(file, "utf8"), file, rule));
    const count = reportCount(faultyText(), file, rule);
    if (count === undefined) continue;
    tried++;
    if (count > untouched.get(file)) found++;
    else if (values.misses) console.log(`missed ${rule} ${file}:${line}`);
  }
  return { Rule: rule, Places: places.length, Tried: tried, Found: found, Recall: percent(found, tried) };
}

printTable(kinds.map(measure));
