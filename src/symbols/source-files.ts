// The text and the tree of each file that has been needed, for as long as the file stays as it is and there is room.
import fs from "node:fs";
import { isDeclarationFile, isScriptFile } from "../syntax/dialects.js";
import type { Tree } from "../syntax/tree.js";
import { isFrozen, overlay } from "./overlay.js";
import { decode, parse } from "./parse.js";
import { isInstalled } from "./paths.js";
import { stampOf, unlessUnreadable } from "./stamps.js";
import type { Stamped } from "./watch.js";

/** How much source text is held as trees, which take about twenty times the room. */
export const MAX_HELD_LENGTH = 4 * 1024 * 1024;

export interface SourceFile {
  path: string;
  stamp: string | undefined;
  /** None for a file that is missing, too large or binary. */
  text: string | undefined;
  /** `null` until it is asked for. */
  tree: Tree | undefined | null;
}

/** From the least to the most recently needed. */
const files = new Map<string, SourceFile>();
let heldLength = 0;
/** While the disk is frozen, the files that have been compared with it. */
const confirmed = new Set<string>();
let stamps: Stamped[] = [];
export const sourcesRead = (): Iterable<string> => confirmed;
export const stampsRead = (): readonly Stamped[] => stamps;

export function confirmSourcesAnew(): void {
  confirmed.clear();
  stamps = [];
}

export const isImportable = (path: string): boolean =>
  isInstalled(path) ? isDeclarationFile(path) : isScriptFile(path);

function forget({ path, tree }: SourceFile): void {
  files.delete(path);
  heldLength -= tree?.text.length ?? 0;
}

export function fileAt(path: string): SourceFile {
  let file = files.get(path);
  const stamp = file && confirmed.has(path) ? file.stamp : stampOf(path);
  if (isFrozen() && !confirmed.has(path)) {
    confirmed.add(path);
    stamps.push([path, stamp]);
  }
  if (file && file.stamp !== stamp) forget(file);
  if (!file || file.stamp !== stamp) {
    const isSource = stamp?.startsWith("file") && isImportable(path);
    file = {
      path,
      stamp,
      text: isSource ? (overlay.get(path) ?? unlessUnreadable(() => decode(fs.readFileSync(path)))) : undefined,
      tree: null,
    };
  }
  files.delete(path);
  files.set(path, file);
  return file;
}

/** The file's tree. One that a host has made of the same text saves the parse. */
export function treeOf(file: SourceFile, ready?: Tree): Tree | undefined {
  const { path, text } = file;
  if (file.tree !== null) return file.tree;
  file.tree = ready ?? (text === undefined ? undefined : unlessUnreadable(() => parse(path, text)));
  if (files.get(path) === file) heldLength += file.tree?.text.length ?? 0;
  return file.tree;
}

let lengthAtLastCheck = 0;
let largestGrowth = 0;

/** Drops the oldest trees if too many are held, and tells whether it did. There is always room for what a few lints need. */
export function makeRoom(): boolean {
  largestGrowth = Math.max(largestGrowth, heldLength - lengthAtLastCheck);
  const limit = Math.max(MAX_HELD_LENGTH, 2 * largestGrowth);
  const isFull = heldLength > limit;
  for (const file of isFull ? files.values() : []) {
    if (heldLength <= limit / 2) break;
    forget(file);
  }
  lengthAtLastCheck = heldLength;
  return isFull;
}
