// The bar of what the code's handlers do with their errors. Choosing a part of it lists those handlers.
import type { Treatment } from "../../../evidence/fate/census.js";
import type { Report } from "../../report.js";
import { countTreatments, TREATMENTS } from "../../treatments.js";
import { counted, grouped, percentOf } from "../wording.js";
import { markup } from "./markup.js";
import type { Markup } from "./markup.js";

export const LEGEND: Record<Treatment, { label: string; meaning: string }> = {
  rethrows: { label: "Rethrows", meaning: "passes it on" },
  wraps: { label: "Wraps", meaning: "throws a new error" },
  recovers: { label: "Recovers", meaning: "falls back, or acts on it" },
  logs: { label: "Only logs", meaning: "and carries on" },
  explained: { label: "Drops with a reason", meaning: "a comment says why" },
  swallows: { label: "Swallows", meaning: "leaves no trace" },
};

export function handlersSection({ handlers }: Report): Markup {
  const title = markup`<h2>What the code does with its errors</h2>`;
  if (handlers.length === 0)
    return markup`<section class="card">${title}<p class="muted">It has no error handlers.</p></section>`;
  const counts = countTreatments(handlers);
  // The legend's buttons do for the keyboard what these do for the pointer.
  const segments = TREATMENTS.filter((treatment) => counts[treatment] > 0).map(
    (treatment) => markup`<span class="${treatment}" data-filter="show" data-value="${treatment}"
      style="flex-grow:${counts[treatment]}" title="${LEGEND[treatment].label}"></span>`,
  );
  const legend = TREATMENTS.map(
    (treatment) => markup`<li class="${treatment}">
      <button type="button" data-filter="show" data-value="${treatment}"${counts[treatment] === 0 ? " disabled" : ""}>
        <span class="label">${LEGEND[treatment].label}</span>
        <span><strong>${grouped(counts[treatment])}</strong> ${percentOf(counts[treatment], handlers.length)}</span>
        <span>${LEGEND[treatment].meaning}</span>
      </button>
    </li>`,
  );
  return markup`<section class="card" id="handlers">
    <header>${title}<p class="muted">${counted(handlers.length, "handler")}: choose a kind to see them</p></header>
    <div class="stack" aria-hidden="true">${segments}</div>
    <ul class="legend">${legend}</ul>
  </section>`;
}
