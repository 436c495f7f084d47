// What the reader has chosen to see. It is kept in the URL's fragment, so a link or a reload shows the same.
import { byId } from "./dom.js";

const CHOICES = ["show", "grade", "rule", "folder", "text", "group", "sort"] as const;
type Choice = (typeof CHOICES)[number];
export type View = Record<Choice, string>;

/** They mean nothing for a list of handlers. */
const FOR_FINDINGS: readonly Choice[] = ["grade", "rule"];

const controlOf = (choice: Choice): HTMLInputElement | HTMLSelectElement =>
  choice === "text" ? byId(choice, HTMLInputElement) : byId(choice, HTMLSelectElement);

/** Every control's default is the empty string. */
export const currentView = (): View =>
  Object.fromEntries(CHOICES.map((choice) => [choice, controlOf(choice).value])) as View;

/** A value that this report does not offer, as in a link to an earlier one, gives way to the default. */
export function setView(view: Partial<View>): void {
  for (const choice of CHOICES) {
    const control = controlOf(choice);
    control.value = view[choice] ?? "";
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.value = "";
  }
}

export function offerWhatApplies({ show }: View): void {
  for (const choice of FOR_FINDINGS) controlOf(choice).disabled = show !== "";
  for (const option of document.querySelectorAll<HTMLOptionElement>("option[data-for]"))
    option.hidden = option.dataset.for !== (show ? "handlers" : "findings");
}

export const viewIn = (fragment: string): Partial<View> => Object.fromEntries(new URLSearchParams(fragment.slice(1)));

export const fragmentOf = (view: View): string =>
  `#${new URLSearchParams(Object.entries(view).filter(([, value]) => value !== "")).toString()}`;
