/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`The report has no element #${id}.`);
  return found;
}

/** Strings become text nodes, never markup. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

export const figure = (count: number): string => count.toLocaleString("en");

export const more = (count: number, noun: string): string => `${figure(count)} more ${noun}${count === 1 ? "" : "s"}`;
