// The trace of an error that a summary knows, along its chain of calls.
import type { Failure } from "../failure/failures.js";
import { builtinLabel, errorNames } from "../failure/throws/wording.js";
import type { Place } from "./witness.js";

function noteOn(link: Failure): string {
  const { effect, via } = link;
  const error = errorNames([link]);
  if (!via) return effect ? `This throws ${error}` : `This tag documents ${error}`;
  if (typeof via.source === "string") return `\`${builtinLabel(via.source)}\` can fail with ${error}`;
  const callee = via.source.name ?? effect?.site?.path;
  return `${callee === undefined ? "This call" : `\`${callee}\``} passes the error on`;
}

/** From the `throw`, the tag or the call of a built-in, to the line at which the error leaves its last function. */
export function traceOfFailure(failure: Failure): Place[] {
  const trace: Place[] = [];
  for (let link: Failure | undefined = failure; link; link = link.via) {
    const { source, line } = link;
    if (typeof source !== "string" && line !== undefined) trace.push({ file: source.file, line, note: noteOn(link) });
  }
  return trace.reverse();
}
