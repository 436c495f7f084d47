/** Files that are read from here and not from the disk, as those of an earlier commit are. One with no text does not exist. */
export const overlay = new Map<string, string | undefined>();
