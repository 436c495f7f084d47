// This package, as it is installed. Its code runs from a bundle too, so no file finds another by its own place.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);
const MANIFEST = require.resolve("eslint-plugin-fallible/package.json");

export const OWN_PACKAGE = require(MANIFEST) as { name: string; version: string };

/** `path` starts at the package's root. */
export const ownFile = (path: string): URL => new URL(path, pathToFileURL(MANIFEST));
