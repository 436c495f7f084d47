import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { run } from "../support/temp-project.js";
import { FINDINGS, auditFindings, consumerOf, copyOfSources, eslintFindings } from "./consumer.js";

let consumer;

beforeAll(async () => {
  const repository = copyOfSources();
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  await run(repository, ["git", "init"]);
  await run(repository, ["git", "add", "."]);
  await run(repository, ["git", ...identity, "commit", "-m", "Add the sources"]);
  consumer = await consumerOf(`git+${pathToFileURL(repository)}`);
});

test("installed from a git URL, it builds itself and lints", async () => {
  expect(await eslintFindings(consumer)).toEqual(FINDINGS);
});

test("its command runs too", async () => {
  expect(await auditFindings(consumer)).toEqual(FINDINGS);
});
