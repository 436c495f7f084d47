// Whether code belongs to a program with users of its own.
import type { Analysis } from "../failure/analysis.js";
import { manifestsOf } from "../symbols/manifests.js";
import { hostOf } from "./purpose.js";

/**
 * A server, a command or a page, in a package. It decides for itself which failures it can do without, so a finding there
 * must show a harm. A library, or a file on its own, makes that choice for callers that it cannot see.
 */
export const isApplication = (analysis: Analysis): boolean =>
  manifestsOf(analysis.tree.path).length > 0 && hostOf(analysis) !== "unknown";
