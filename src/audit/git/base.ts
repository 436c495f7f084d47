// How the working tree differs from the merge base with a ref. Files are compared here, as `git diff` would run the repository's filters.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { unlessUnreadable } from "../../symbols/stamps.js";
import { UserError } from "../failures.js";
import { withSharedConfigs } from "../impact/shared-configs.js";
import { isProjectFile } from "../input/paths.js";
import { entriesIn, git } from "./run.js";

export interface Base {
  commit: string;
  /** The sources and manifests that the working tree has. */
  files: string[];
  /** Those that differ, with what they held then; nothing for one that was added. */
  changed: Map<string, Uint8Array | undefined>;
}

const DEEPEN = "Fetch the history with `git fetch --unshallow`, or with `fetch-depth: 0` for actions/checkout.";

function outputOf(folder: string, args: readonly string[], input?: string): Buffer {
  const answer = git(folder, args, input);
  if (!answer.output) throw new UserError(`--since needs a Git repository that it can read: ${answer.reason}`);
  return answer.output;
}

function mergeBaseWith(root: string, ref: string): string {
  const ask = (...args: string[]): string | undefined => git(root, args).output?.toString().trim();
  const isShallow = (): boolean => ask("rev-parse", "--is-shallow-repository") === "true";
  const commit = ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  if (!commit) {
    const wayOut = isShallow()
      ? `This clone is shallow. ${DEEPEN}`
      : "Check its name with `git branch --all`, or get it with `git fetch`.";
    throw new UserError(`--since: Git knows no commit "${ref}". ${wayOut}`);
  }
  const base = ask("merge-base", commit, "HEAD");
  if (base) return base;
  throw new UserError(
    isShallow()
      ? `--since: this clone is shallow, and does not reach the commit that HEAD and "${ref}" share. ${DEEPEN}`
      : `--since: HEAD and "${ref}" share no commit. Name the branch that this one started from.`,
  );
}

function holdsBlob(bytes: Buffer, id: string): boolean {
  const is = (content: Buffer): boolean =>
    createHash(id.length > 40 ? "sha256" : "sha1")
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest("hex") === id;
  // A checkout can turn line ends into CRLF.
  return (
    is(bytes) ||
    (bytes.includes("\r\n") && is(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")))
  );
}

function readBlobs(root: string, ids: readonly string[]): Uint8Array[] {
  const partial =
    "this partial clone lacks files of the merge base. Fetch them with `git fetch --refetch --no-filter`.";
  const { output } = git(root, ["cat-file", "--batch"], ids.map((id) => `${id}\n`).join(""));
  let offset = 0;
  return ids.map(() => {
    const start = (output?.indexOf("\n", offset) ?? 0) + 1;
    const size = / blob (\d+)/.exec(output?.toString("latin1", offset, start) ?? "")?.[1];
    if (!output || size === undefined) throw new UserError(`--since: ${partial}`);
    offset = start + Number(size) + 1;
    return new Uint8Array(output.subarray(start, offset - 1));
  });
}

const mayMatter = (name: string): boolean => isProjectFile(name) || name.endsWith(".json");

/** `audited` adds the files that Git ignores, and that were named all the same. */
export function compareWithBase(ref: string, audited: readonly string[]): Base {
  const root = path.resolve(outputOf(process.cwd(), ["rev-parse", "--show-cdup"]).toString().trim());
  const commit = mergeBaseWith(root, ref);
  const blobs = new Map<string, string>();
  // What lies in a submodule or behind a link has no version in this repository.
  const opaque: string[] = [];
  for (const entry of entriesIn(outputOf(root, ["ls-tree", "-r", "-z", commit]))) {
    const [, mode = "", id = "", name = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(entry) ?? [];
    if (!mode.startsWith("100")) opaque.push(path.join(root, name) + path.sep);
    else if (mayMatter(name)) blobs.set(path.join(root, name), id);
  }
  const listed = entriesIn(outputOf(root, ["ls-files", "-z", "-t", "--cached", "--others", "--exclude-standard"]))
    .filter((entry) => mayMatter(entry.slice(2)))
    .map((entry) => ({ file: path.join(root, entry.slice(2)), isSparse: entry.startsWith("S") }));
  // What a sparse checkout leaves out is not deleted.
  const leftOut = new Set(listed.filter(({ isSparse }) => isSparse).map(({ file }) => file));
  const known = new Set([...blobs.keys(), ...listed.map(({ file }) => file), ...audited]);
  const bytesOf = (file: string): Buffer | undefined => unlessUnreadable(() => fs.readFileSync(file));
  const isEdited = (file: string, id: string, bytes: Buffer | undefined): boolean =>
    bytes ? !holdsBlob(bytes, id) : !leftOut.has(file);
  const projectFiles = [...known].filter((file) => isProjectFile(path.relative(root, file)));
  const candidates = withSharedConfigs([...projectFiles, ...audited], (config) => {
    const id = blobs.get(config);
    return id !== undefined && isEdited(config, id, bytesOf(config)) ? readBlobs(root, [id])[0] : undefined;
  }).filter((file) => known.has(file));

  const base: Base = { commit, files: [], changed: new Map() };
  const edited = new Map<string, string>();
  for (const file of candidates) {
    const id = blobs.get(file);
    const bytes = bytesOf(file);
    if (bytes) base.files.push(file);
    if (id === undefined) {
      if (bytes && !opaque.some((folder) => (file + path.sep).startsWith(folder))) base.changed.set(file, undefined);
    } else if (isEdited(file, id, bytes)) {
      edited.set(file, id);
    }
  }
  const contents = edited.size > 0 ? readBlobs(root, [...edited.values()]) : [];
  for (const [index, file] of [...edited.keys()].entries()) base.changed.set(file, contents[index]);
  return base;
}
