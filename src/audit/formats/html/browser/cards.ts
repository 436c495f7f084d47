// One finding or handler, with its code.
import type { Frame, Row } from "../../frames.js";
import type { Item, PageData } from "../data.js";
import { element, more } from "./dom.js";

const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?: .*|\/)?$|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|(?<![.\w$])(?:async|await|break|catch|class|const|continue|else|export|finally|for|function|if|let|new|return|throw|try|var|while|yield)\b)/;

/** Messages put code between backticks. */
const prose = (text: string): (Node | string)[] =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));

/** Colours comments, strings and keywords. It sees one line at a time, so it can err, but it never changes the text. */
function highlighted(code: string): (Node | string)[] {
  return code.split(TOKEN).map((part, index) => {
    if (index % 2 === 0) return part;
    return element("span", /^\w/.test(part) ? "keyword" : /^["'`]/.test(part) ? "string" : "comment", part);
  });
}

function rowElements({ number, parts: [before, marked, after], isReported, notes = [] }: Row): HTMLElement[] {
  const row = element("span", isReported ? "row reported" : "row", ...highlighted(before));
  if (marked) row.append(element("mark", "", marked));
  row.append(...highlighted(after), "\n");
  row.dataset.line = String(number);
  const labels = notes.map(([step, note]) => {
    const label = element("span", "note", element("b", "", String(step)), " ", ...prose(note), "\n");
    label.style.setProperty("--indent", `${Math.max(0, (before + marked).search(/\S/))}ch`);
    return label;
  });
  return [row, ...labels];
}

/** A frame is headed by its file where the trace enters another one. */
function traceElement(frames: readonly Frame[], ownFile: string): HTMLElement {
  const parts = frames.flatMap(({ file, rows }, index) => [
    ...(file === (frames[index - 1]?.file ?? ownFile) ? [] : [element("p", "file", file)]),
    element("pre", "", element("code", "", ...rows.flatMap(rowElements))),
  ]);
  return element("div", "trace", ...parts);
}

export function cardOf(item: Item, { rationales }: PageData): HTMLElement {
  const heading = element("header", "", element("h3", "", item.place));
  const trace = traceElement(item.frames, item.file);
  if ("treatment" in item) {
    const { treatment, linesLeft } = item;
    if (linesLeft > 0) heading.append(element("span", "muted", `and ${more(linesLeft, "line")}`));
    return element("li", `card handler ${treatment}`, heading, trace);
  }
  heading.prepend(element("span", "grade", item.grade));
  if (item.function) heading.append(element("span", "muted", `in ${item.function}`));
  heading.append(element("span", "tag", item.ruleName + (item.severity === "warning" ? " (warning)" : "")));
  const message = element("p", "message", ...prose(item.message));
  const why = element(
    "p",
    "muted why",
    element("strong", "", "Why it matters. "),
    ...prose(rationales[item.rule] ?? ""),
  );
  return element("li", `card finding ${item.grade}`, heading, message, trace, why);
}
