// The import prefixes that a framework sets up at build time.

interface FrameworkAlias {
  dependency: string;
  prefixes: readonly string[];
  /** The folders of the package that it can stand for, best first. */
  folders: readonly string[];
}

export const FRAMEWORK_ALIASES: readonly FrameworkAlias[] = [
  { dependency: "@sveltejs/kit", prefixes: ["$lib"], folders: ["src/lib"] },
  // Nuxt 4 keeps its sources in app/, and earlier versions at the root.
  { dependency: "nuxt", prefixes: ["~", "@"], folders: ["app", ".", "src"] },
  { dependency: "nuxt", prefixes: ["~~", "@@"], folders: ["."] },
  { dependency: "nuxt", prefixes: ["#shared"], folders: ["shared"] },
];

/** The files beside a package.json whose `alias` option names more prefixes. */
export const BUNDLER_CONFIGS: readonly string[] = [
  "svelte.config.js",
  "vite.config.ts",
  "vite.config.js",
  "vite.config.mts",
  "vite.config.mjs",
  "webpack.config.js",
  "babel.config.js",
];
