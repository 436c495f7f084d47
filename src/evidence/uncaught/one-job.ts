// Whether a file is a program of its own, which may as well end with its error.
import { DOES_ONE_JOB, EXPORTS } from "../../catalog/purposes.js";
import type { Analysis } from "../../failure/analysis.js";
import { memoized } from "../../syntax/memo.js";
import { hostOf } from "../host.js";
import { servesNobody } from "../purpose/chores.js";

/** A chore among a product's files: it exports nothing, does one job, and serves nobody. */
export const isOneJob = memoized((analysis: Analysis): boolean => {
  const { tree } = analysis;
  if (hostOf(analysis) === "command" || !DOES_ONE_JOB.test(tree.text)) return false;
  return !EXPORTS.test(tree.text) && servesNobody(tree);
});
