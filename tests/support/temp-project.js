// Projects in the temporary folder, and commands run in them.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { root } from "./lint.js";

const folders = [];

export function removeProjects() {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** A folder with these files, which is removed after the test file. */
export function tempProject(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fallible-")));
  folders.push(folder);
  writeFiles(folder, { "package.json": `{ "private": true, "type": "module" }`, ...files });
  return folder;
}

/** Makes this plugin, and one of the installed versions of ESLint, a project's dependencies. */
export function linkPlugin(folder, eslint = "eslint") {
  const modules = path.join(folder, "node_modules");
  fs.mkdirSync(modules);
  fs.symlinkSync(root, path.join(modules, "eslint-plugin-fallible"), "junction");
  fs.symlinkSync(path.join(root, "node_modules", eslint), path.join(modules, "eslint"), "junction");
}

/** Runs a command, and gives its output. Any other exit code than the expected one fails, with all that it printed. */
export function run(cwd, [command, ...args], expectedCode = 0) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, maxBuffer: Infinity }, (error, stdout, stderr) => {
      const code = error ? (error.code ?? error.signal) : 0;
      if (code === expectedCode) resolve(stdout);
      else reject(new Error(`${command} ${args.join(" ")} ended with ${code}\n${stdout}${stderr}`, { cause: error }));
    });
  });
}
