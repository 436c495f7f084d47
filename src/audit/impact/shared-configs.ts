// A tsconfig can rest on files of any name, so these are found by following it.
import path from "node:path";
import { field, parseConfig, stringsIn, textOf } from "../../symbols/config-files.js";
import { decode } from "../../symbols/parse.js";
import { placesOfConfig, referencesIn } from "../../symbols/tsconfig.js";

const isConfig = (file: string): boolean => file.endsWith(".json") && path.basename(file) !== "package.json";

function placesNamedIn(config: string, text: string | undefined): string[] {
  const json = text === undefined ? undefined : parseConfig(text);
  const names = [...stringsIn(field(json, "extends")), ...referencesIn(config, json)];
  return names.flatMap((name) => placesOfConfig(config, name));
}

/** The project's files, and all places where their `extends` and `references` lead or led. A place need not hold a file. */
export function withSharedConfigs(
  files: Iterable<string>,
  earlierOf?: (file: string) => Uint8Array | undefined,
): string[] {
  const all = new Set(files);
  for (const file of all) {
    if (!isConfig(file)) continue;
    const earlier = earlierOf?.(file);
    for (const text of [textOf(file), earlier && decode(Buffer.from(earlier))])
      for (const place of placesNamedIn(file, text)) all.add(place);
  }
  return [...all];
}
