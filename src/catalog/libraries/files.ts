// Node's files, and the packages that wrap them.
import { atOnce, byCallback, changes, NEVER_REJECTS, NEVER_THROWS, orCallback, reads, suffixed } from "../library.js";
import type { Library, Member } from "../library.js";

const READING = "access lstat opendir readFile readdir readlink realpath stat statfs";
const WRITING = `appendFile chmod chown copyFile cp lchown link lutimes mkdir mkdtemp rename rm rmdir symlink truncate
  unlink utimes writeFile`;
const READING_DESCRIPTORS = "close fstat open read readv";
const WRITING_DESCRIPTORS = "fchmod fchown fdatasync fsync ftruncate futimes write writev";
const EXTRA_READING = "readJson readJSON";
const EXTRA_WRITING = `copy move remove emptyDir emptydir ensureDir ensureFile ensureLink ensureSymlink createFile createLink
  createSymlink mkdirp mkdirs outputFile outputJson outputJSON writeJson writeJSON`;

const SYNCHRONOUS: readonly Member[] = [
  [suffixed(`${READING} ${READING_DESCRIPTORS}`, "Sync"), atOnce(reads())],
  [suffixed(`${WRITING} ${WRITING_DESCRIPTORS}`, "Sync"), atOnce(changes())],
];

const PROMISED: readonly Member[] = [
  [READING, reads()],
  [WRITING, changes()],
  ["open", reads("FileHandle")],
  ["FileHandle", "FileHandle"],
];

const TYPES: Library["types"] = {
  Promised: PROMISED,
  FileHandle: [
    ["close read readFile readv stat", reads()],
    ["appendFile chmod chown datasync sync truncate utimes write writeFile writev", changes()],
  ],
  Reader: [
    ["()", byCallback(reads())],
    ["__promisify__", reads()],
  ],
  Writer: [
    ["()", byCallback(changes())],
    ["__promisify__", changes()],
  ],
};

export const FILES: readonly Library[] = [
  { packages: ["fs/promises"], exports: PROMISED, types: TYPES },
  {
    packages: ["fs", "graceful-fs", "original-fs"],
    exports: [
      ...SYNCHRONOUS,
      [`${READING} ${READING_DESCRIPTORS}`, "Reader"],
      [`${WRITING} ${WRITING_DESCRIPTORS}`, "Writer"],
      ["promises", "Promised"],
    ],
    types: TYPES,
  },
  {
    packages: ["fs-extra", "fs-extra/esm"],
    exports: [
      ...SYNCHRONOUS,
      [suffixed(EXTRA_READING, "Sync"), atOnce(reads())],
      [suffixed(EXTRA_WRITING, "Sync"), atOnce(changes())],
      [`${READING} ${READING_DESCRIPTORS} ${EXTRA_READING}`, orCallback(reads())],
      [`${WRITING} ${WRITING_DESCRIPTORS} ${EXTRA_WRITING}`, orCallback(changes())],
      // Any failure is answered with `false`.
      ["exists pathExists", orCallback(NEVER_REJECTS)],
      ["existsSync pathExistsSync", NEVER_THROWS],
      ["promises", "Promised"],
    ],
    types: TYPES,
  },
];
