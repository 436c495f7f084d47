import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test as anyTest } from "vitest";
import { plugin } from "../support/lint.js";
import { tempProject } from "../support/temp-project.js";
import { executablePath, launchBrowser } from "./support/browser.js";
import { fallible, faulty, SWALLOWED } from "./support/command.js";
import { CAUSES, HOSTILE, MANY_RULES, once } from "./support/samples.js";

const test = anyTest.runIf(executablePath);

let browser;
beforeAll(async () => {
  if (executablePath) browser = await launchBrowser();
  else console.warn("The tests of the HTML report are skipped. Put Chromium on PATH, or set CHROMIUM_PATH.");
});
afterAll(() => browser?.close());

/** The URL of the report on these files, which is written when a test first needs it. */
const reportOn = (files, ...args) =>
  once(() => {
    const cwd = tempProject(files);
    fallible(cwd, ["audit", "--format", "html", "--output", "report.html", ...args]);
    return pathToFileURL(path.join(cwd, "report.html")).href;
  });

/** The test fails if the page logs an error, or asks for anything but itself. */
async function open(report, { fragment = "", ...options } = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const surprises = [];
  page.on("request", (request) => request.url() === report() || surprises.push(request.url()));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("pageerror", (error) => surprises.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(report() + fragment);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const places = (page) => texts(page, "#list h3");
const fragmentOf = (page) => page.evaluate("location.hash");

const usual = reportOn({
  ...CAUSES,
  "api/db/b.js": `${faulty("saveUser")}${"run();\n".repeat(95)}`,
  "api2/c.js": `${faulty("saveOrder")}${"run();\n".repeat(5)}`,
  "log/d.js": "try { run(); } catch (e) { console.error(e); }\n",
});
const BUGS = ["jobs/archive.js:4:3", "jobs/hourly.js:4:3"];
const RISKS = ["api/cache.js:6:5", "api/db/b.js:4:5", "api2/c.js:4:5"];

const ODD_NAME = '"><img src=x> &amp;#';
const ODD_CODE = 'write("</script><!--<script><img src=x>$&")';
const odd = reportOn(
  { ...MANY_RULES, ...HOSTILE, [`${ODD_NAME}/a.js`]: faulty("a", ODD_CODE), [`${ODD_NAME}.js`]: "(" },
  "--preset",
  "strict",
);

const large = reportOn({
  ...Object.fromEntries(Array.from({ length: 8 }, (_, index) => [`tiny${index}/a.js`, faulty()])),
  "core/a.js": "try { write(); } catch {}\n\n\n\n\n\n".repeat(1992),
});

test("leads with bugs, and folds the findings of one cause into one card", async () => {
  const page = await open(usual);
  expect(await texts(page, "#grades strong")).toEqual(["4 bugs", "3 risks"]);
  expect(await places(page)).toEqual([...BUGS, ...RISKS]);
  await page.getByText("The same cause in 2 more places").click();
  await expect.poll(() => texts(page, "details h3")).toEqual(["jobs/nightly.js:4:3", "jobs/weekly.js:4:3"]);
});

test("shows a finding's trace across files, and why it matters", async () => {
  const card = (await open(usual)).locator(".finding").first();
  expect(await texts(card, ".file")).toEqual(["store/disk.js", "jobs/archive.js"]);
  expect((await texts(card, "pre"))[0]).toMatch(/^await writeFile\("archive.json", data\);\n1 writeFile /);
  expect(await texts(card, ".reported")).toEqual(["  archive(data);\n"]);
  expect(await texts(card, "mark")).toEqual(["archive(data)"]);
  const { rationale } = plugin.rules["no-unhandled-failure"].meta.docs;
  expect(await card.locator(".why").textContent()).toContain(rationale.replaceAll("`", ""));
});

test("charts the densest folders, and the bar of handlers lists them", async () => {
  const page = await open(usual);
  expect(await texts(page, "#folder-chart .name")).toEqual(["jobs", "api", "api2", "api/db"]);
  expect(await texts(page, "#folder-chart strong")).toEqual(["200.0", "142.9", "100.0", "10.0"]);
  expect(await page.locator(".legend .swallows").innerText()).toMatch(/Swallows\s+3 75%/);
  await page.click(".stack .logs");
  expect(await places(page)).toEqual(["log/d.js:1:16"]);
  expect(await texts(page, ".handler pre")).toEqual(["try { run(); } catch (e) { console.error(e); }\n"]);
  await page.click(".legend .swallows button");
  expect(await places(page)).toEqual(RISKS);
  await page.goBack();
  await expect.poll(() => places(page)).toEqual(["log/d.js:1:16"]);
});

test("filters by grade, rule, folder and text", async () => {
  const page = await open(usual);
  await page.click("#grades .bug");
  expect(await places(page)).toEqual(BUGS);
  await page.getByRole("button", { name: "Clear" }).click();
  await page.selectOption("#rule", SWALLOWED);
  expect(await places(page)).toEqual(RISKS);
  await page.selectOption("#folder", "api");
  expect(await places(page)).toEqual(RISKS.slice(0, 2));
  await page.fill("#text", "SAVEORDER write");
  expect(await page.getByRole("status").textContent()).toBe("No finding matches these filters");
  await page.selectOption("#folder", "");
  expect(await places(page)).toEqual(["api2/c.js:4:5"]);
});

test("groups and sorts", async () => {
  const page = await open(usual);
  await page.selectOption("#sort", "size");
  expect(await places(page)).toEqual([...BUGS.toReversed(), ...RISKS]);
  await page.selectOption("#sort", "path");
  await page.selectOption("#group", "none");
  expect(await places(page)).toEqual([...RISKS, ...BUGS, "jobs/nightly.js:4:3", "jobs/weekly.js:4:3"]);
  await page.selectOption("#group", "folder");
  expect(await texts(page, ".title")).toEqual(["api/", "api/db/", "api2/", "jobs/"]);
  await page.selectOption("#sort", "");
  await page.selectOption("#group", "rule");
  expect(await texts(page, "summary span")).toEqual([
    "no-unhandled-failure",
    "bug · 4",
    "no-swallowed-error",
    "risk · 3",
  ]);
  await page.locator("summary").last().click();
  await expect.poll(() => places(page)).toEqual(RISKS);
});

test("keeps the view in the URL, and passes over what this report does not have", async () => {
  const page = await open(usual, { fragment: "#grade=risk&rule=gone&sort=path" });
  expect(await places(page)).toEqual(RISKS);
  await page.fill("#text", "api/ save");
  expect(await fragmentOf(page)).toBe("#grade=risk&text=api%2F+save&sort=path");
  await page.reload();
  expect(await page.inputValue("#text")).toBe("api/ save");
  expect(await places(page)).toEqual(["api/db/b.js:4:5"]);
});

test("works by keyboard alone", async () => {
  const page = await open(usual);
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  expect(await places(page)).toEqual(RISKS);
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Home"]) await page.keyboard.press(key);
  expect(await places(page)).toEqual([...BUGS, ...RISKS]);
  await page.keyboard.type("/db/b\n");
  expect(await places(page)).toEqual(["api/db/b.js:4:5"]);
});

test("follows the system's theme, and can be switched", async () => {
  const page = await open(usual, { colorScheme: "dark" });
  const redOfPage = async () =>
    Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor")));
  expect(await redOfPage()).toBeLessThan(50);
  await page.click("#theme");
  expect(await redOfPage()).toBeGreaterThan(200);
});

test("code, file names and the URL stay text", async () => {
  const page = await open(odd, { fragment: `#text=${encodeURIComponent("<img src=x>")}` });
  expect((await page.content()).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(await page.locator("#problems").textContent()).toContain(`${ODD_NAME}.js`);
  await page.locator("#folder-chart button", { hasText: "img" }).click();
  await page.reload();
  expect(await page.inputValue("#folder")).toBe(ODD_NAME);
  expect(await places(page)).toEqual([`${ODD_NAME}/a.js:4:5`]);
  expect(await page.locator(".finding pre").textContent()).toContain(ODD_CODE);
  await page.click(".stack .swallows");
  expect(await page.locator(".handler pre").first().textContent()).toContain(ODD_CODE);
  expect(await page.locator("img").count()).toBe(0);
});

test("the chart has every rule that reports", async () => {
  const page = await open(odd, { fragment: "#group=rule" });
  const charted = await texts(page, "#rule-chart .name");
  expect(charted.length).toBeGreaterThanOrEqual(8);
  expect(charted.toSorted()).toEqual((await texts(page, ".title")).toSorted());
});

test("with 2,000 findings, only a page of them is in the document, and all can be searched", async () => {
  const page = await open(large);
  expect(await page.getByRole("status").textContent()).toBe("2,000 of 2,000");
  expect(await places(page)).toHaveLength(50);
  await page.click(".more");
  expect(await places(page)).toHaveLength(100);
  await page.fill("#text", "core/a.js:11947:");
  expect(await places(page)).toEqual(["core/a.js:11947:18"]);
  expect(await page.isHidden(".more")).toBe(true);
});

test("tiny folders do not crowd out the one that matters", async () => {
  expect(await texts(await open(large), "#folder-chart .name")).toEqual(["core"]);
});

test("a clean project gets a report too, with its handlers", async () => {
  const page = await open(reportOn({ "a.js": "try { run(); } catch (e) { retry(e); }\n" }));
  expect(await page.locator(".headline").textContent()).toBe("No findings in 1 file (1 line)");
  await page.click(".stack .recovers");
  expect(await places(page)).toEqual(["a.js:1:16"]);
});
