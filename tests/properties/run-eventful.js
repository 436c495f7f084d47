// Runs the programs of a folder, with each step failing in turn, and prints how each run ended.
// A run starts only when the event loop is empty, and programs keep no state, so no run can touch another.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const folder = process.argv[2];
const runs = JSON.parse(fs.readFileSync(path.join(folder, "runs.json"), "utf8"));
const pathFor = (kind, index) =>
  ({ file: path.join(folder, "package.json"), target: path.join(folder, `target-${index}`), program: "sh" })[kind];

let hasDied = false;
// With no listener, either event ends the process.
for (const event of ["uncaughtException", "unhandledRejection"]) process.on(event, () => (hasDied = true));
console.error = () => {};

async function outcomeOf({ file, steps, failing }) {
  const { subject } = await import(pathToFileURL(file));
  const paths = steps.map(({ kind }, index) =>
    index === failing ? path.join(folder, "no", "such") : pathFor(kind, index),
  );
  const query = Object.fromEntries(paths.map((value, index) => [`path${index}`, value]));
  let isSettled = false;
  const settle = () => (isSettled = true);
  hasDied = false;
  // Node looks for an empty loop again only after the loop has turned.
  setImmediate(() => subject({ query }).then(settle, settle));
  await once(process, "beforeExit");
  return hasDied ? "dies" : isSettled ? "ends" : "hangs";
}

const outcomes = [];
for (const run of runs) outcomes.push(await outcomeOf(run));
process.stdout.write(JSON.stringify(outcomes));
