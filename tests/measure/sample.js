// A random sample of findings, and what its labels add up to.
import { createHash } from "node:crypto";

export const LABELS = ["defect", "worthwhile", "noise", "false"];

/** The order is that of a hash, so that the same findings always give the same sample. */
export function draw(findings, size, mostOfAKind) {
  const hashOf = ({ application, file, line, rule }) =>
    createHash("sha1").update([application, file, line, rule].join()).digest("hex");
  const taken = new Map();
  const hasRoom = ({ application, rule }) => {
    const kind = `${application} ${rule}`;
    return taken.set(kind, (taken.get(kind) ?? 0) + 1).get(kind) <= mostOfAKind;
  };
  return findings
    .map((finding) => ({ finding, hash: hashOf(finding) }))
    .sort((a, b) => a.hash.localeCompare(b.hash))
    .map(({ finding }) => finding)
    .filter(hasRoom)
    .slice(0, size);
}

export function tally(findings) {
  const stray = findings.find(({ label }) => !LABELS.includes(label));
  if (stray) throw new Error(`${stray.file}:${stray.line} needs one of the labels ${LABELS.join(", ")}.`);
  return Object.fromEntries(LABELS.map((wanted) => [wanted, findings.filter(({ label }) => label === wanted).length]));
}
