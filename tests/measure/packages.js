// Real code to measure on. packages.json holds pinned npm packages, each with the folder of its sources.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chosen } from "./command.js";

export const CACHE = path.join(os.tmpdir(), "fallible-measure");
const PACKAGES = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "packages.json"), "utf8"));

/** Fills a folder of the cache once. A run that is cut short leaves nothing that the next would trust. */
export function cached(name, fill) {
  const folder = path.join(CACHE, name);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(CACHE, { recursive: true });
  const partial = fs.mkdtempSync(path.join(CACHE, "partial-"));
  try {
    fill(partial);
    fs.renameSync(partial, folder);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

function unpack(spec, sources, cwd) {
  console.error(`Fetching ${spec}`);
  const archive = execFileSync("npm", ["pack", spec, "--loglevel=error"], { cwd, encoding: "utf8" }).trim();
  execFileSync("tar", ["-xzf", archive, "--strip-components=1", "package/package.json", `package/${sources}`], { cwd });
  fs.rmSync(path.join(cwd, archive));
}

/** All packages, or those of them that are named, unpacked. None of their code is run. */
export function packagesOf(names = []) {
  const all = Object.entries(PACKAGES).map(([spec, sources]) => ({
    spec,
    sources,
    name: spec.replace(/(?<=.)@.*/, ""),
  }));
  const wanted = chosen(
    names,
    all.map(({ name }) => name),
  );
  return all
    .filter(({ name }) => wanted.includes(name))
    .map(({ name, spec, sources }) => {
      const folder = cached(`${spec}-${sources}`.replaceAll("/", "+"), (partial) => unpack(spec, sources, partial));
      return { name, folder };
    });
}

export function sourceFilesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(name))
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .sort();
}

export const linesOf = (file) => fs.readFileSync(file, "utf8").split("\n");
export const lineCountOf = (folder) => sourceFilesIn(folder).reduce((sum, file) => sum + linesOf(file).length, 0);
