// Every fixture goes through each host under `strict`, and must give what ESLint 10 with the TypeScript parser gives.
import fs from "node:fs";
import path from "node:path";
import { fixturesFolder } from "../support/fixtures.js";
import { fixesOf, lintOnce } from "../support/lint.js";
import { strictFixtures } from "../support/strict-fixtures.js";
import { tempProject } from "../support/temp-project.js";

/** For hosts that read the disk, where a fixture's marks would count as comments. */
export function unmarkedCopy() {
  const folder = tempProject();
  fs.cpSync(fixturesFolder, folder, { recursive: true });
  const copies = strictFixtures.map((fixture) => ({ ...fixture, file: path.join(folder, fixture.name) }));
  for (const { file, text } of copies) fs.writeFileSync(file, text);
  return { folder, copies };
}

export const describeFinding = ({ line, column, ruleId, message }) => `${line}:${column} ${ruleId} ${message}`;

/** All that a user sees of the messages, fixes included. */
export const inFull = (messages) =>
  messages
    .map((message) => {
      const fixes = fixesOf(message).map(({ fix }) => fix);
      return `${describeFinding(message)} to ${message.endLine}:${message.endColumn} ${JSON.stringify(fixes)}`;
    })
    .sort();

export const reference = (source) => lintOnce(source).messages;
