// Puppeteer and Playwright drive another process, and name most things alike. One list serves pages, frames and elements.
import { changes, makes, reads } from "../library.js";
import type { Library } from "../library.js";

export const BROWSERS: readonly Library[] = [
  {
    packages: ["puppeteer", "puppeteer-core", "playwright", "playwright-core", "@playwright/test"],
    exports: [
      ["connect connectOverCDP launch launchPersistentContext", reads("Browser")],
      ["chromium firefox webkit", "exports"],
      ["Browser BrowserContext", "Browser"],
      ["ElementHandle Frame Locator Page", "Page"],
    ],
    types: {
      Browser: [
        ["newPage", reads("Page")],
        ["createBrowserContext newContext", reads("Browser")],
        ["addCookies clearCookies close cookies setCookie storageState", reads()],
      ],
      Page: [
        ["first getBy* last locator mainFrame nth", makes("Page")],
        ["$ waitForSelector", reads("Page")],
        [
          `$$ $eval $$eval addInitScript addScriptTag addStyleTag close content cookies count evaluate evaluateHandle
           evaluateOnNewDocument exposeFunction getAttribute goBack goForward goto innerHTML innerText inputValue isHidden
           isVisible pdf reload route screenshot setContent setCookie setExtraHTTPHeaders setRequestInterception
           setUserAgent setViewport setViewportSize textContent title waitFor*`,
          reads(),
        ],
        [
          "check click dblclick fill focus hover press select selectOption setInputFiles tap type uncheck uploadFile",
          changes(),
        ],
        ["browser context", makes("Browser")],
        ["keyboard mouse", "Device"],
      ],
      Device: [["click down move press type up wheel", changes()]],
    },
  },
];
