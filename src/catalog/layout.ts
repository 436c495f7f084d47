// Where projects keep their sources and what is built from them.

/** The extensions that an import may leave out, in the order in which they are tried. */
export const IMPLIED_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".d.ts"];

/** TypeScript imports a source by the name of its output. */
export const SOURCES_OF_EXTENSION = {
  ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
  ".jsx": [".tsx", ".jsx"],
  ".mjs": [".mts", ".mjs", ".d.mts"],
  ".cjs": [".cts", ".cjs", ".d.cts"],
};

/** The full path of a file that a build has written. */
export const BUILT_FILE = /[\\/](?:dist|build|lib|out)[\\/].*(?:\.[cm]?js|\.d\.[cm]?ts)$/;

/** The start of a path in a manifest that leads into a build. */
export const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|lib|out|esm|cjs)\/(?:(?:esm|cjs|es|types|src)\/)?/;
