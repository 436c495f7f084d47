// The files and processes of Bun and Deno.
import { atOnce, changes, lazy, makes, reads, suffixed } from "../library.js";
import type { Library } from "../library.js";

const DENO_READING = "lstat open readFile readLink readTextFile realPath stat";
const DENO_WRITING = `chmod chown copyFile create link makeTempDir makeTempFile mkdir remove rename symlink truncate utime
  writeFile writeTextFile`;

const BUN: Library = {
  packages: ["bun"],
  globals: ["Bun"],
  exports: [
    ["Bun", "exports"],
    ["file", makes("File")],
    ["BunFile", "File"],
    ["write", changes()],
    ["$", lazy(reads("Shell"))],
  ],
  types: {
    File: [
      ["arrayBuffer bytes json stat text", reads()],
      ["delete unlink write", changes()],
    ],
    Shell: [
      ["arrayBuffer blob json text", reads()],
      ["cwd env quiet", lazy(reads("Shell"))],
    ],
  },
};

const DENO: Library = {
  packages: [],
  globals: ["Deno"],
  exports: [
    ["Deno", "exports"],
    [`${DENO_READING} connect connectTls resolveDns`, reads()],
    [DENO_WRITING, changes()],
    [suffixed(DENO_READING, "Sync"), atOnce(reads())],
    [suffixed(DENO_WRITING, "Sync"), atOnce(changes())],
    ["Command", "Command"],
  ],
  types: {
    Command: [
      ["output", reads()],
      ["outputSync", atOnce(reads())],
    ],
  },
};

export const RUNTIMES: readonly Library[] = [BUN, DENO];
