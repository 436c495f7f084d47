// Inputs that would show an analysis that is not linear. Each gives the files of a project, of which main.js is linted.
const repeat = (count, textOf, separator = "\n") =>
  Array.from({ length: count }, (_, index) => textOf(index)).join(separator);

const TEN_LINES = (index) => `export async function stage${index}(pool) {
  const client = await pool.connect();
  try {
    await ${index === 0 ? "client.query()" : `stage${index - 1}(pool)`};
  } catch (error) {
    if (error instanceof RangeError) throw new Error("The stage failed.");
  }
  client.release();
}
`;

const inFunction = (body) => ({
  "main.js": `export async function launch(pool, mode) {\nconst client = await pool.connect();\n${body}\nclient.release();\n}`,
});

/** Of the files that main.js reaches, only the last one shows that a call fails. */
function imports(count, linkOf, last) {
  const files = Array.from({ length: count }, (_, index) => [`link${index}.js`, linkOf(`./link${index + 1}.js`)]);
  return { ...Object.fromEntries(files), [`link${count}.js`]: last, "main.js": CALLER };
}

const CALLER = `import { ignite } from "./link0.js";
export async function launch() {
  try { return ignite(); } catch (error) { console.error(error); }
}
export const test = () => ignite();`;
const FAILS = `export async function ignite() { throw new RangeError("The tank is empty."); }`;
const calls = (next) => `import { ignite as next } from "${next}";\nexport function ignite() { return next(); }`;

export const STRESS_INPUTS = {
  lines: { size: 50_000, filesOf: (size) => ({ "main.js": repeat(size / 10, TEN_LINES) }) },
  branches: {
    size: 2000,
    filesOf: (size) =>
      inFunction(repeat(size, (i) => `if (mode === ${i}) { await client.query(${i}); } else if (mode.done) return;`)),
  },
  "set-ups": {
    size: 2000,
    filesOf: (size) =>
      inFunction(repeat(size, (i) => `const file${i} = await pool.open(); await file${i}.read(); file${i}.close();`)),
  },
  handlers: {
    size: 2000,
    filesOf: (size) => inFunction(repeat(size, (i) => `try { await client.query(${i}); } catch (error) {}`)),
  },
  "error-kinds": {
    size: 2000,
    filesOf: (size) =>
      inFunction(
        `try { await mode(); } catch (error) {\n${repeat(size, (i) => `if (error instanceof Fault${i}) return ${i};`)}\n}`,
      ),
  },
  "nested-ifs": {
    size: 240,
    filesOf: (size) => inFunction(`${"if (mode.next()) {\n".repeat(size)}await mode();${"}\n".repeat(size)}`),
  },
  // Nested within the `finally` blocks instead, they take ESLint itself exponential time.
  "nested-tries": {
    size: 200,
    filesOf: (size) =>
      inFunction("try { if (await mode()) return;\n".repeat(size) + "} finally { mode(); }\n".repeat(size)),
  },
  "nested-callbacks": {
    size: 100,
    filesOf: (size) => inFunction(`${"mode().catch((error) => {\n".repeat(size)}${"});\n".repeat(size)}`),
  },
  "promise-chain": {
    size: 200,
    filesOf: (size) =>
      inFunction(`await fetch(mode)${".then((value) => value).catch(() => null)\n".repeat(size / 2)};`),
  },
  "import-chain": { size: 1000, filesOf: (size) => imports(size, calls, FAILS) },
  "import-cycle": { size: 1000, filesOf: (size) => imports(size, calls, calls("./link0.js")) },
  "export-chain": { size: 1000, filesOf: (size) => imports(size, (next) => `export * from "${next}";`, FAILS) },
  "named-export-chain": {
    size: 1000,
    filesOf: (size) => imports(size, (next) => `export { ignite } from "${next}";`, FAILS),
  },
  "export-cycle": {
    size: 1000,
    filesOf: (size) => imports(size, (next) => `export * from "${next}";`, `export * from "./link0.js";`),
  },
};
