// Projects that the tests of the reports share.

const dropping = (name, callee) =>
  `import { ${callee} } from "../store/disk.js";\n\nexport function ${name}(data) {\n  ${callee}(data);\n}\n`;

/** One risk, then by path three bugs that drop the failure of `save`, and one that drops that of `archive`. */
export const CAUSES = {
  "api/cache.js": `import { writeFileSync } from "node:fs";

export function keep(data) {
  try {
    writeFileSync("kept.json", data);
  } catch {}
}
`,
  "jobs/archive.js": dropping("tidy", "archive"),
  "jobs/hourly.js": dropping("hourly", "save"),
  "jobs/nightly.js": dropping("nightly", "save"),
  "jobs/weekly.js": dropping("weekly", "save"),
  "store/disk.js": `import { writeFile } from "node:fs/promises";

export async function save(data) {
  await writeFile("data.json", data);
}

export async function archive(data) {
  await writeFile("archive.json", data);
}
`,
};

/** Under `strict`, more rules report on it than a summary has rows for. */
export const MANY_RULES = {
  "many.ts": `import { createReadStream } from "node:fs";
import { open, readFile, writeFile } from "node:fs/promises";

export function a() { throw "No fuel."; }
export function b() { throw new Error(); }
export async function c() { try { await writeFile("a", ""); return true; } catch { return false; } }
export async function d() { try { await readFile("a"); } catch { throw new Error("No log."); } }
export async function e() { try { return readFile("a"); } catch (error) { return recover(error); } }
export async function f() { const file = await open("a"); await file.write("a"); await file.close(); }
export async function g() { const response = await fetch("/a"); return response.json(); }
export async function h() { try { await writeFile("a", ""); } catch (error) { if (error.code === "EBUSY") retry(); } }
export async function i() { try { await readFile("a"); } catch (error) { show((error as any).response.data); } }
export async function j() { try { await writeFile("a", ""); } catch {} }
export function k(out) { createReadStream("a").pipe(out); }
export function l() { writeFile("a", ""); }
`,
};

/** Names and code that a terminal, a workflow or a page would obey. */
export const HOSTILE = {
  "z\u001b[2J\u009b\n::error::x.js": 'try { write("\u001b]0;title\u0007\u202e"); } catch {}',
  "z\u001b[2J\r.js": "\u001b",
};

/** A function that does its work at the first call, so that tests can share one run of the command. */
export function once(work) {
  let result;
  return () => (result ??= work());
}
