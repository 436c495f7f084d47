import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { linkPlugin, tempProject } from "../support/temp-project.js";
import { Editor } from "./editor-client.js";

const LAUNCH = `try {
  ignite();
} catch (error) {
  if (error instanceof FuelError) refuel();
}
`;
const RELAUNCH = `import { ignite } from "./rocket.js";

export async function relaunch() {
  try {
    return ignite();
  } catch (error) {
    console.error(error);
  }
}
`;
const ENGINE = `import { writeFileSync } from "node:fs";\n\nexport function ignite() {\n  writeFileSync("engine.state", "lit");\n}\n`;

describe.each(["eslint", "eslint-9"])("the language server with %s", (eslint) => {
  const folder = tempProject({
    "eslint.config.js": `import fallible from "eslint-plugin-fallible";\nexport default [fallible.configs.recommended];`,
    "launch.js": "",
    "relaunch.js": RELAUNCH,
    "rocket.js": `export * from "./engine.js";`,
    "engine.js": ENGINE,
  });
  linkPlugin(folder, eslint);
  let editor;
  const rulesIn = async (name) => (await editor.diagnostics(name)).map(({ code }) => code);

  beforeAll(() => (editor = new Editor(folder)).start());
  afterAll(() => editor.stop());

  test("shows a diagnostic for unsaved text, and applies its quick fix", async () => {
    await editor.open("launch.js", LAUNCH);
    const diagnostics = await editor.diagnostics("launch.js");
    const range = { start: { line: 2, character: 2 }, end: { line: 2, character: 15 } };
    expect(diagnostics).toMatchObject([{ code: "fallible/require-catch-fallback", range }]);

    expect(await editor.quickFix("launch.js", diagnostics[0])).toContain("Rethrow every other error.");
    expect(editor.textOf("launch.js")).toBe(LAUNCH.replace("refuel();", "refuel();\n  else throw error;"));
    expect(await rulesIn("launch.js")).toEqual([]);
  });

  test("follows a saved change to a file two imports away", async () => {
    await editor.open("relaunch.js", RELAUNCH);
    await editor.open("engine.js", ENGINE);
    expect(await rulesIn("relaunch.js")).toEqual([]);

    await editor.type("engine.js", ENGINE.replace("function", "async function"));
    await editor.save("engine.js");
    expect(await rulesIn("relaunch.js")).toEqual(["fallible/no-escaping-rejection"]);

    await editor.type("engine.js", ENGINE);
    await editor.save("engine.js");
    expect(await rulesIn("relaunch.js")).toEqual([]);
  });
});
