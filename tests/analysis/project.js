// Small projects on disk, for tests of what crosses files.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { lint, ruleConfig } from "../support/lint.js";

export const FAILING_BODY = `{ throw new RangeError("Too little fuel."); }`;

/** Writes the files into a folder that lasts as long as the test. */
export function project(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fallible-project-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const pathOf = (name) => path.join(root, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(pathOf(name)), { recursive: true });
    fs.writeFileSync(
      pathOf(name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const read = (name) => fs.readFileSync(pathOf(name), "utf8");
  const messagesOf = (name, config, text = read(name)) => lint(text, pathOf(name), config);
  /** The error classes that the calls in a file are reported for. */
  const errorsIn = (name, text) =>
    messagesOf(name, ruleConfig("handle-throws", { inferred: true }), text).map(
      ({ message }) => /can (?:throw|reject with) (.*) \(from/.exec(message)?.[1].replaceAll("`", "") ?? message,
    );
  return { root, pathOf, write, messagesOf, errorsIn };
}
