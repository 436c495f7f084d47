// Files that version 1 wrote. Users keep such files, so never regenerate them: add a sample for each new version.
import path from "node:path";
import { expect, test } from "vitest";
import { audit, project, read } from "./support/command.js";
import { fieldsOf } from "./support/fields.js";

const stored = (name) => read(path.join(import.meta.dirname, "stored"), `${name}.txt`);
const sample = (files) =>
  project({ "src/store.ts": stored("store.ts"), "all.json": { settings: { fallible: { grade: "style" } } }, ...files });
/** Version 1 had no grades, and one of its findings is now a matter of style. */
const EVERY_GRADE = ["--config", "all.json"];

test("a version 1 baseline still excuses its findings", () => {
  const cwd = sample({ "baseline.json": stored("baseline-v1.json") });
  expect(audit(cwd, ...EVERY_GRADE, "--baseline", "baseline.json").baseline).toEqual({ known: 3, fixed: 0 });
});

test("the hashes of a version 1 baseline are still those of the same code", () => {
  const cwd = sample();
  audit(cwd, ...EVERY_GRADE, "--write-baseline", "baseline.json");
  const { findings } = JSON.parse(stored("baseline-v1.json"));
  expect(JSON.parse(read(cwd, "baseline.json")).findings).toEqual(expect.arrayContaining(findings));
});

test("a report still has every field, and the fingerprints, of version 1", () => {
  const old = JSON.parse(stored("report-v1.json"));
  const report = audit(sample({ "broken.js": "(", "a.min.js": "" }), ...EVERY_GRADE);
  const fingerprintsOf = ({ findings }) => findings.map(({ fingerprint }) => fingerprint);
  expect(report.version).toBe(1);
  expect(fieldsOf(report)).toEqual(expect.arrayContaining(fieldsOf(old)));
  expect(fingerprintsOf(report)).toEqual(expect.arrayContaining(fingerprintsOf(old)));
});
