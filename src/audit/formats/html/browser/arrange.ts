// Filters, sorts and groups the list.
import type { Item, PageData } from "../data.js";
import type { View } from "./view.js";

export type Group = [Item, ...Item[]];

const searchTexts = new Map<Item, string>();

function searchTextOf(item: Item): string {
  const known = searchTexts.get(item);
  if (known !== undefined) return known;
  const code = item.frames.flatMap(({ file, rows }) => [file, ...rows.map(({ parts }) => parts.join(""))]);
  const about = "rule" in item ? [item.rule, item.function, item.message] : [];
  const text = [item.place, ...about, ...code].join("\n").toLowerCase();
  searchTexts.set(item, text);
  return text;
}

export const itemsFor = ({ findings, handlers }: PageData, { show }: View): Item[] =>
  show ? handlers.filter(({ treatment }) => treatment === show) : findings;

export function matching(items: readonly Item[], { grade, rule, folder, text }: View): Item[] {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  return items.filter(
    (item) =>
      ("treatment" in item || ((!grade || item.grade === grade) && (!rule || item.rule === rule))) &&
      (!folder || `${item.folder}/`.startsWith(`${folder}/`)) &&
      words.every((word) => searchTextOf(item).includes(word)),
  );
}

/** The heading of an item's group, if the groups have headings. */
export function titleOf(item: Item, { group }: View): string | undefined {
  if (group === "file") return item.file;
  if (group === "folder") return `${item.folder}/`;
  return group === "rule" && "rule" in item ? item.ruleName : undefined;
}

const causeOf = (item: Item): number | undefined => ("cause" in item ? item.cause : undefined);

/** A group stands where its first item would. */
export function arranged(items: readonly Item[], view: View): Group[] {
  const sorted = view.sort === "path" ? items : items.toSorted((a, b) => (causeOf(a) ?? 0) - (causeOf(b) ?? 0));
  const groups = new Map<unknown, Group>();
  for (const item of sorted) {
    const key = (view.group === "" ? causeOf(item) : titleOf(item, view)) ?? item;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return view.sort === "size" ? [...groups.values()].sort((a, b) => b.length - a.length) : [...groups.values()];
}
