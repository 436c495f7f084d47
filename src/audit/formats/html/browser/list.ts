// The list. Only a page of it is in the document at once, and a group only once it is opened, which keeps any report quick.
import type { Item, PageData } from "../data.js";
import { arranged, itemsFor, matching, titleOf } from "./arrange.js";
import type { Group } from "./arrange.js";
import { cardOf } from "./cards.js";
import { byId, element, figure, more } from "./dom.js";
import type { View } from "./view.js";

const PAGE_SIZE = 50;

function paged<Entry>(entries: readonly Entry[], elementOf: (entry: Entry) => HTMLElement): HTMLElement[] {
  const list = element("ol", "");
  const button = element("button", "more");
  const addPage = (): HTMLElement[] => {
    const added = entries.slice(list.childElementCount, list.childElementCount + PAGE_SIZE).map(elementOf);
    list.append(...added);
    const left = entries.length - list.childElementCount;
    button.hidden = left === 0;
    button.textContent = `Show more (${figure(left)} left)`;
    return added;
  };
  button.addEventListener("click", () => {
    const [first] = addPage();
    first?.setAttribute("tabindex", "-1");
    first?.focus();
  });
  addPage();
  return [list, button];
}

function folded(summary: (Node | string)[], items: readonly Item[], data: PageData): HTMLElement {
  const details = element("details", "", element("summary", "", ...summary));
  details.addEventListener("toggle", () => details.append(...paged(items, (item) => cardOf(item, data))), {
    once: true,
  });
  return details;
}

/** How many findings each grade has, gravest first; or how many handlers there are. */
function tallyOf(group: Group): HTMLElement[] {
  const findings = group.filter((item) => "grade" in item).sort((a, b) => a.cause - b.cause);
  if (findings.length === 0) return [element("span", "muted", figure(group.length))];
  return Array.from(new Set(findings.map(({ grade }) => grade)), (grade) => {
    const count = findings.filter((finding) => finding.grade === grade).length;
    return element("span", `grade ${grade}`, `${grade} · ${figure(count)}`);
  });
}

function groupElement(group: Group, view: View, data: PageData): HTMLElement {
  const [first, ...others] = group;
  const title = titleOf(first, view);
  if (title !== undefined)
    return element("li", "group", folded([element("span", "title", title), ...tallyOf(group)], group, data));
  const card = cardOf(first, data);
  if (others.length > 0) card.append(folded([`The same cause in ${more(others.length, "place")}`], others, data));
  return card;
}

export function showList(data: PageData, view: View): void {
  const items = itemsFor(data, view);
  const matches = matching(items, view);
  const noun = view.show ? "handler" : "finding";
  const count = `${figure(matches.length)} of ${figure(items.length)}`;
  const isEmptied = matches.length === 0 && items.length > 0;
  byId("count", HTMLElement).textContent = isEmptied ? `No ${noun} matches these filters` : count;
  byId("findings-title", HTMLElement).textContent = view.show ? "Handlers" : "Findings";
  const groups = arranged(matches, view);
  byId("list", HTMLElement).replaceChildren(...paged(groups, (group) => groupElement(group, view, data)));
}
