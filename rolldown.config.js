// Joins the compiled files, as Node takes longer to load some hundred modules than to audit a small project.
import path from "node:path";
import { defineConfig } from "rolldown";

export default defineConfig({
  input: { plugin: "dist/src/index.js", cli: "dist/src/audit/cli.js", worker: "dist/src/audit/worker/main.js" },
  platform: "node",
  external: (id, importer) => importer !== undefined && !id.startsWith(".") && !path.isAbsolute(id),
  output: { dir: "dist/bundle", cleanDir: true },
});
