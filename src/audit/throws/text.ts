import type { Channel } from "../../failure/effects.js";
import { counted, placeOf } from "../formats/wording.js";
import { printable } from "../output/terminal.js";
import type { Style } from "../output/terminal.js";
import type { Answer, Escape, Place } from "./answer.js";

const SHOWN_GAPS = 5;
const VERBS: Record<Channel, string> = { throws: "throws", rejects: "rejects with", yields: "when advanced, throws" };

const locationOf = ({ file, line }: Pick<Place, "file" | "line">): string =>
  printable(placeOf({ file, line: line ?? undefined }));

function escapeLines({ error, channel, origin, builtin, chain }: Escape, style: Style): string[] {
  const ending = { throw: "throws it", builtin: `calls ${builtin ?? ""}`, documented: "documents it with @throws" }[
    origin
  ];
  return [
    `  ${VERBS[channel]} ${style("red", printable(error ?? "a value of unknown class"))}`,
    ...chain.map((place, index) => {
      const next = chain[index + 1];
      const action = `${place.function} ${next ? `calls ${next.function}` : ending}`;
      return `    ${style("dim", locationOf(place))}  ${printable(action)}`;
    }),
  ];
}

function gapLines({ gaps, complete }: Answer, style: Style): string[] {
  if (complete) return [];
  const hidden = gaps.length - SHOWN_GAPS;
  return [
    `  ${style("yellow", "incomplete")}: other errors may come from`,
    ...gaps.slice(0, SHOWN_GAPS).map((gap) => `    ${style("dim", locationOf(gap))}  ${printable(gap.reason)}`),
    ...(hidden > 0 ? [`    and ${counted(hidden, "more place")}, which --format json lists`] : []),
  ];
}

export function renderAnswers(file: string, answers: readonly Answer[], style: Style): string {
  if (answers.length === 0) return `${printable(file)} exports no functions. Name a local one as FILE:FUNCTION.\n`;
  const blocks = answers.map((answer) => [
    `${style("bold", printable(answer.name))}  ${style("dim", locationOf(answer))}`,
    ...(answer.complete && answer.errors.length === 0 ? [`  ${style("green", "lets no error out")}`] : []),
    ...answer.errors.flatMap((escape) => escapeLines(escape, style)),
    ...gapLines(answer, style),
  ]);
  return blocks.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
