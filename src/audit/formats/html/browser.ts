/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The report's script. Its compiled text goes into the page, so it may import only types.
import type { PageData, PageFinding } from "./data.js";

/** Only so many findings are in the document at once, which keeps a report of any size quick. */
const PAGE_SIZE = 50;

function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`The report has no element #${id}.`);
  return found;
}

/** Strings become text nodes, never markup. */
function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

/** Messages put code between backticks. */
const prose = (text: string): (Node | string)[] =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));

const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?: .*|\/)?$|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|(?<![.\w$])(?:async|await|break|catch|class|const|continue|else|export|finally|for|function|if|let|new|return|throw|try|var|while|yield)\b)/;

/** Colours comments, strings and keywords. It sees one line at a time, so it can err, but it never changes the text. */
function highlighted(code: string): (Node | string)[] {
  return code.split(TOKEN).map((part, index) => {
    if (index % 2 === 0) return part;
    return element("span", /^\w/.test(part) ? "keyword" : /^["'`]/.test(part) ? "string" : "comment", part);
  });
}

function codeOf({ excerpt, line }: PageFinding): HTMLElement {
  const rows = excerpt.map(({ number, parts: [before, marked, after] }) => {
    const row = element("span", number === line ? "row reported" : "row", ...highlighted(before));
    if (marked) row.append(element("mark", "", marked));
    row.append(...highlighted(after), "\n");
    row.dataset.line = String(number);
    return row;
  });
  return element("pre", "", element("code", "", ...rows));
}

function cardOf(finding: PageFinding, rationale: string): HTMLElement {
  const heading = element("header", "", element("h3", "", finding.place));
  if (finding.function) heading.append(element("span", "muted", `in ${finding.function}`));
  const level = finding.severity === "warning" ? " (warning)" : "";
  heading.append(element("span", "tag", finding.rule.replace(/^.*\//, "") + level));
  const why = element("p", "muted why", element("strong", "", "Why it matters. "), ...prose(rationale));
  const card = element(
    "li",
    "card finding",
    heading,
    element("p", "", ...prose(finding.message)),
    codeOf(finding),
    why,
  );
  card.tabIndex = -1;
  return card;
}

function searchTextOf({ place, rule, function: name, message, excerpt }: PageFinding): string {
  return [place, rule, name, message, ...excerpt.map(({ parts }) => parts.join(""))].join("\n").toLowerCase();
}

class FindingList {
  readonly #data: PageData;
  readonly #searchTexts: string[];
  readonly #list = byId("list", HTMLOListElement);
  readonly #more = byId("more", HTMLButtonElement);
  #matches: PageFinding[] = [];

  constructor(data: PageData) {
    this.#data = data;
    this.#searchTexts = data.findings.map(searchTextOf);
    this.#more.addEventListener("click", () => this.#showMore()[0]?.focus());
  }

  filter(rule: string, folder: string, text: string): void {
    const words = text.toLowerCase().split(/\s+/);
    this.#matches = this.#data.findings.filter(
      (finding, index) =>
        (!rule || finding.rule === rule) &&
        (!folder || `${finding.folder}/`.startsWith(`${folder}/`)) &&
        words.every((word) => this.#searchTexts[index]?.includes(word)),
    );
    this.#list.replaceChildren();
    this.#showMore();
  }

  #showMore(): HTMLElement[] {
    const { findings, rationales } = this.#data;
    const shown = this.#list.childElementCount;
    const cards = this.#matches
      .slice(shown, shown + PAGE_SIZE)
      .map((finding) => cardOf(finding, rationales[finding.rule] ?? ""));
    this.#list.append(...cards);
    const left = this.#matches.length - this.#list.childElementCount;
    this.#more.hidden = left === 0;
    this.#more.textContent = `Show more (${left.toLocaleString("en")} left)`;
    byId("count", HTMLElement).textContent =
      this.#matches.length === 0
        ? "No finding matches these filters"
        : `${this.#matches.length.toLocaleString("en")} of ${findings.length.toLocaleString("en")}`;
    return cards;
  }
}

function setUpFilters(list: FindingList): void {
  const form = byId("filters", HTMLFormElement);
  const rule = byId("rule", HTMLSelectElement);
  const folder = byId("folder", HTMLSelectElement);
  const text = byId("text", HTMLInputElement);
  const update = (): void => {
    list.filter(rule.value, folder.value, text.value);
    // The filters stay in view, so the reader may be far down a list that has just been replaced.
    const section = byId("findings", HTMLElement);
    if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
  };

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
  });
  byId("clear", HTMLButtonElement).addEventListener("click", () => {
    form.reset();
    update();
  });
  for (const bar of document.querySelectorAll<HTMLElement>("[data-filter]")) {
    bar.addEventListener("click", () => {
      form.reset();
      (bar.dataset.filter === "rule" ? rule : folder).value = bar.dataset.value ?? "";
      update();
      byId("findings-title", HTMLElement).focus();
      byId("findings", HTMLElement).scrollIntoView();
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === text) return;
    event.preventDefault();
    text.focus();
  });
  update();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

byId("theme", HTMLButtonElement).addEventListener("click", switchTheme);
const pageData = JSON.parse(byId("data", HTMLScriptElement).text) as PageData;
if (pageData.findings.length > 0) setUpFilters(new FindingList(pageData));
