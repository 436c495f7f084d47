// The recorded findings of a list of packages. Each is a line: package, file, line, rule and label, between tabs.
const LABELS = ["defect", "worthwhile", "wrong"];

export const placeOf = (finding) => [finding.package, finding.file, finding.line, finding.rule].join("\t");

export function parseRecord(text) {
  return text.split(/\r?\n/).flatMap((row, index) => {
    if (row === "") return [];
    const [name, file, line, rule, label] = row.split("\t");
    if (!rule || !/^\d+$/.test(line)) throw new SyntaxError(`Line ${index + 1} lacks a package, file, line or rule.`);
    if (label && !LABELS.includes(label))
      throw new SyntaxError(`Line ${index + 1} has the label "${label}", which is none of ${LABELS.join(", ")}.`);
    return [{ package: name, file, line: Number(line), rule, label: label || undefined }];
  });
}

const compare = (a, b) => Number(a > b) - Number(a < b);
const byPlace = (a, b) =>
  compare(a.package, b.package) || compare(a.file, b.file) || a.line - b.line || compare(a.rule, b.rule);

export function formatRecord(findings) {
  return findings
    .toSorted(byPlace)
    .map((finding) => `${placeOf(finding)}${finding.label ? `\t${finding.label}` : ""}\n`)
    .join("");
}

/** Today's findings with their recorded labels, and how the two lists differ. A line can have several findings. */
export function reconcile(recorded, found) {
  const lost = [...recorded];
  const added = [];
  const current = found.toSorted(byPlace).map((finding) => {
    const index = lost.findIndex((old) => byPlace(old, finding) === 0);
    if (index >= 0) return { ...finding, label: lost.splice(index, 1)[0].label };
    added.push(finding);
    return finding;
  });
  return { current, added, lost };
}

export function tally(findings) {
  const [defect, worthwhile, wrong] = LABELS.map((wanted) => findings.filter(({ label }) => label === wanted).length);
  return { defect, worthwhile, wrong, labelled: defect + worthwhile + wrong };
}
