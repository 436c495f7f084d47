// How a run of the audit sees the disk: unchanging, and with some files replaced.

/** Files that are read from here and not from the disk, as those of an earlier commit are. One with no text does not exist. */
export const overlay = new Map<string, string | undefined>();

let frozen = false;

/** Whether no file is taken to change. */
export const isFrozen = (): boolean => frozen;

export function freezeWith(texts: ReadonlyMap<string, string | undefined>): void {
  frozen = true;
  overlay.clear();
  for (const [path, text] of texts) overlay.set(path, text);
}
