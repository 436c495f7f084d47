import type { Settings } from "../settings/settings.js";
import type { Modules } from "../symbols/modules.js";
import type { Resolver } from "../symbols/resolver.js";
import type { Value } from "../symbols/values.js";
import type { Invocation } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

/** What is known across files can rest on one lint's own text, settings and types. `Analysis` is such a lint. */
export interface Lint {
  readonly tree: Tree;
  readonly settings: Settings;
  readonly cwd: string;
  readonly modules: Modules;
  readonly resolver: Resolver;
  readonly hasTypes: boolean;
  calleeOf(call: Invocation): Value;
}
