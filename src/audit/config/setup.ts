// What a configuration means for each file: the rules that run on it, and their settings.
import { GRADE_OF_PRESET } from "../../settings/grades.js";
import { matcherOf } from "../input/ignores.js";
import type { Config, Layer } from "./config.js";
import { checkAt } from "./document.js";
import { idOfRule, overridden, presetLevels } from "./levels.js";
import type { Levels } from "./levels.js";

export interface Setup {
  /** Where the paths in the settings start. */
  root: string;
  levels: Levels;
  settings: { fallible: Record<string, unknown> };
  /** If it has any rule, a comment in the file can turn on no other. */
  only: ReadonlySet<string>;
}

function setupOf({ document, root, preset: usual, only: named }: Config, layers: readonly Layer[]): Setup {
  const preset = layers.findLast((layer) => layer.preset)?.preset ?? usual;
  let levels = presetLevels(preset);
  for (const { path, rules } of layers) {
    for (const [id, entry] of Object.entries(rules))
      levels = checkAt(document, [...path, "rules", id], () => overridden(levels, { [id]: entry }));
  }
  const only = new Set(named.map(idOfRule));
  if (only.size > 0) {
    const turnedOn = overridden(
      levels,
      Object.fromEntries([...only].filter((id) => !levels.get(id)?.severity).map((id) => [id, "error"])),
    );
    levels = new Map([...turnedOn].filter(([id]) => only.has(id)));
  }
  const fallible = Object.assign(
    { grade: GRADE_OF_PRESET[preset] },
    ...layers.map(({ settings }) => settings),
  ) as Record<string, unknown>;
  return { root, levels, settings: { fallible }, only };
}

export class Setups {
  readonly #config: Config;
  readonly #matchers: ((file: string) => boolean)[];
  readonly #byLayers = new Map<string, Setup>();
  /** The top level's setup, and that of each override laid over it. Making them checks every rule and option. */
  readonly all: readonly Setup[];

  constructor(config: Config) {
    const { root, layers } = config;
    this.#config = config;
    this.#matchers = layers.map(({ files, ignores }) => {
      if (!files) return () => true;
      const [isIncluded, isExcluded] = [matcherOf({ root, globs: files }), matcherOf({ root, globs: ignores })];
      return (file) => isIncluded(file, false) && !isExcluded(file, false);
    });
    this.all = layers.map((_, index) => this.#of(index === 0 ? [0] : [0, index]));
  }

  for(file: string): Setup {
    return this.#of(this.#matchers.flatMap((matches, index) => (matches(file) ? [index] : [])));
  }

  #of(indexes: readonly number[]): Setup {
    const key = indexes.join();
    const layers = this.#config.layers.filter((_, index) => indexes.includes(index));
    const setup = this.#byLayers.get(key) ?? setupOf(this.#config, layers);
    this.#byLayers.set(key, setup);
    return setup;
  }
}
