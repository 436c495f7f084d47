import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test as anyTest } from "vitest";
import { plugin } from "../support/lint.js";
import { executablePath, launchBrowser } from "./support/browser.js";
import { fallible, faulty, project, SWALLOWED } from "./support/command.js";

const test = anyTest.runIf(executablePath);

let browser;
beforeAll(async () => {
  if (executablePath) browser = await launchBrowser();
  else console.warn("The tests of the HTML report are skipped. Put Chromium on PATH, or set CHROMIUM_PATH.");
});
afterAll(() => browser?.close());

/** Opens the report on these files. The test fails if the page logs an error, or asks for anything but itself. */
async function open(files, options = {}) {
  const cwd = project(files);
  fallible(cwd, ["audit", "--format", "html", "--output", "report.html"]);
  const url = pathToFileURL(path.join(cwd, "report.html")).href;
  const page = await browser.newPage({ offline: true, ...options });
  const surprises = [];
  page.on("request", (request) => request.url() === url || surprises.push(request.url()));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("pageerror", (error) => surprises.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const places = (page) => page.locator(".finding h3").allTextContents();
const FILES = {
  "api/a.js": faulty("saveUser"),
  "api/db/b.js": `try { run(); } catch (e) { if (e.code === "EBUSY") retry(); }\n${"run();\n".repeat(99)}`,
  "api2/c.js": `${faulty("saveOrder")}try { run(); } catch (e) { console.error(e); }\n${"run();\n".repeat(4)}`,
};

test("shows the handlers, the densest folders, and each finding with its code and why it matters", async () => {
  const page = await open(FILES);
  expect(await page.locator(".legend .swallows").innerText()).toMatch(/Swallows\s+2 50%/);
  expect(await page.locator(".legend .logs").innerText()).toMatch(/Only logs\s+1 25%/);
  expect(await page.locator("#folder-chart .name").allTextContents()).toEqual(["api", "api2", "api/db"]);
  expect(await page.locator("#folder-chart strong").allTextContents()).toEqual(["200.0", "100.0", "10.0"]);
  const first = page.locator(".finding").first();
  expect(await first.locator(".reported").textContent()).toBe("  } catch {}\n");
  expect(await first.locator("mark").textContent()).toBe("catch");
  const { rationale } = plugin.rules["no-swallowed-error"].meta.docs;
  expect(await first.locator(".why").textContent()).toContain(rationale.replaceAll("`", ""));
});

test("filters by rule, folder and text", async () => {
  const page = await open(FILES);
  await page.selectOption("#folder", "api");
  expect(await places(page)).toEqual(["api/a.js:4:5", "api/db/b.js:1:16"]);
  await page.selectOption("#rule", SWALLOWED);
  expect(await places(page)).toEqual(["api/a.js:4:5"]);
  await page.fill("#text", "SAVEORDER write");
  expect(await page.getByRole("status").textContent()).toBe("No finding matches these filters");
  await page.selectOption("#folder", "");
  expect(await places(page)).toEqual(["api2/c.js:4:5"]);
  await page.getByRole("button", { name: "Clear" }).click();
  expect(await places(page)).toHaveLength(3);
});

test("works by keyboard alone", async () => {
  const page = await open(FILES);
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  expect(await places(page)).toEqual(["api2/c.js:4:5"]);
  for (const key of ["Tab", "Tab", "Home"]) await page.keyboard.press(key);
  expect(await places(page)).toHaveLength(3);
  await page.keyboard.type("/db/b\n");
  expect(await places(page)).toEqual(["api/db/b.js:1:16"]);
});

test("follows the system's theme, and can be switched", async () => {
  const page = await open(FILES, { colorScheme: "dark" });
  const redOfPage = async () =>
    Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor")));
  expect(await redOfPage()).toBeLessThan(50);
  await page.click("#theme");
  expect(await redOfPage()).toBeGreaterThan(200);
});

test("code and file names stay text", async () => {
  const name = '"><img src=x> &amp;';
  const code = 'run("</script><!--<script><img src=x>$&")';
  const page = await open({ [`${name}/a.js`]: faulty("a", code), [`${name}.js`]: "(" });
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.locator(".finding pre").textContent()).toContain(code);
  expect(await page.locator("#problems").textContent()).toContain(`${name}.js`);
  await page.locator("#folder-chart button").click();
  expect(await page.inputValue("#folder")).toBe(name);
  expect(await places(page)).toEqual([`${name}/a.js:4:5`]);
});

test("with 10,000 findings, only a page of them is in the document, and all can be searched", async () => {
  const text = "try { run(); } catch {}\n".repeat(100);
  const page = await open(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`p${index}/a.js`, text])));
  expect(await page.getByRole("status").textContent()).toBe("10,000 of 10,000");
  expect(await places(page)).toHaveLength(50);
  await page.click("#more");
  expect(await places(page)).toHaveLength(100);
  await page.fill("#text", "p99/a.js:100:");
  expect(await places(page)).toEqual(["p99/a.js:100:16"]);
  expect(await page.isHidden("#more")).toBe(true);
});

test("a clean project gets a report too", async () => {
  const page = await open({ "a.js": "run();\n" });
  expect(await page.locator(".headline").textContent()).toBe("No findings in 1 file (1 line)");
});

test("tiny folders do not crowd out the one that matters", async () => {
  const tiny = Array.from({ length: 8 }, (_, index) => [`tiny${index}/a.js`, faulty()]);
  const page = await open({
    ...Object.fromEntries(tiny),
    "core/a.js": faulty("a") + faulty("b") + faulty("c") + "\n".repeat(85),
  });
  expect(await page.locator("#folder-chart .name").allTextContents()).toEqual(["core"]);
});
