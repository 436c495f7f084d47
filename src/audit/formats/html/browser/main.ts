// Connects the page's controls.
import type { PageData } from "../data.js";
import { byId } from "./dom.js";
import { showList } from "./list.js";
import { currentView, fragmentOf, offerWhatApplies, setView, viewIn } from "./view.js";

function setUpList(data: PageData, section: HTMLElement): void {
  const form = byId("controls", HTMLFormElement);
  const text = byId("text", HTMLInputElement);
  const show = (): void => {
    offerWhatApplies(currentView());
    showList(data, currentView());
    // The filters stay in view, so the reader may be far down a list that has just been replaced.
    if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
  };
  const update = (step: "pushState" | "replaceState"): void => {
    show();
    history[step](null, "", fragmentOf(currentView()));
  };
  const followUrl = (): void => {
    setView(viewIn(location.hash));
    show();
  };

  form.addEventListener("input", () => update("replaceState"));
  form.addEventListener("submit", (event) => event.preventDefault());
  window.addEventListener("hashchange", followUrl);
  byId("clear", HTMLButtonElement).addEventListener("click", () => {
    const { group, sort } = currentView();
    setView({ group, sort });
    update("replaceState");
  });
  for (const bar of document.querySelectorAll<HTMLElement>("[data-filter]")) {
    bar.addEventListener("click", () => {
      const { group, sort } = currentView();
      setView({ group, sort, [bar.dataset.filter ?? ""]: bar.dataset.value });
      update("pushState");
      byId("findings-title", HTMLElement).focus();
      section.scrollIntoView();
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === text) return;
    event.preventDefault();
    text.focus();
  });
  followUrl();
  if (location.hash) section.scrollIntoView();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

byId("theme", HTMLButtonElement).addEventListener("click", switchTheme);
const listSection = document.getElementById("findings");
if (listSection) setUpList(JSON.parse(byId("data", HTMLScriptElement).text) as PageData, listSection);
