// Programs of timers, emitters, streams, new promises and floating calls, which can be both linted and run.
// A program is a row of scenes. Each step of a scene is given a path, and fails if nothing is there.
import fc from "fast-check";

const PRELUDE = `import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createReadStream, createWriteStream, readFile as readThen } from "node:fs";
import { readFile } from "node:fs/promises";
import { finished, pipeline } from "node:stream/promises";
const log = (error) => console.error(error);
async function load(path) { return await readFile(path); }
function relay(path) { return load(path); }
async function tryLoad(path) { try { return await load(path); } catch (error) { log(error); } }`;

// In a template, a word in «» stands for any piece of that kind. `$file`, `$target` and `$program` are steps.
const PIECES = {
  work: ["readFile($file)", "load($file)", "relay($file)", "tryLoad($file)"],
  chain: [
    "",
    ".catch(log)",
    ".then(() => 1)",
    ".then(() => 1, log)",
    ".catch(log).finally(() => 1)",
    ".finally(() => 1)",
  ],
  guarded: ["await «work»;", "try { await «work»; } catch (error) { log(error); }", "await «work»«chain»;"],
  timer: ["setTimeout", "setImmediate", "queueMicrotask"],
  hears: ["", `.on("error", log)`, `.once("error", log)`, `.on("close", log)`],
  answers: ["", `.on("error", log)`, `.on("error", reject)`, `.on("error", (error) => { log(error); resolve(); })`],
  reaction: ["log(error);", "reject(error);", "log(error); resolve();", "giveUp(error);"],
  giveUp: ["reject(error);", "log(error);"],
  pause: ["", "await readFile(import.meta.filename).catch(log);"],
  listens: [`stream.on("error", log).end("fuel");`, `await finished(stream.end("fuel"));`],
  ofReader: ["end", "close"],
  ofWriter: ["finish", "close"],
  ofChild: ["exit", "close"],
  executor: [
    "readThen($file, (error, bytes) => { if (error) { «reaction» } else resolve(bytes); });",
    "readThen($file, (error, bytes) => { if (error) { «reaction» return; } resolve(bytes); });",
    "readThen($file, (error, bytes) => { if (error) { «reaction» } resolve(bytes); });",
    "«work».then(resolve).catch((error) => { «reaction» });",
    "«work».then(resolve, (error) => { «reaction» });",
    "«work».catch((error) => { «reaction» }).then(resolve);",
    "«work».then(resolve);",
    "«timer»(async () => { try { resolve(await «work»); } catch (error) { «reaction» } });",
    "«timer»(async () => { try { await «work»; } catch (error) { «reaction» } resolve(); });",
    `createReadStream($file)«answers».on("«ofReader»", resolve).resume();`,
    `const stream = createWriteStream($target)«answers»; stream.on("«ofWriter»", () => resolve()); stream.end("fuel");`,
    `createReadStream($file)«answers».pipe(createWriteStream($target))«answers».on("«ofWriter»", resolve);`,
    `spawn($program, ["-c", ""])«answers».on("«ofChild»", resolve);`,
  ],
  scene: [
    "«work»«chain»;",
    "«guarded»",
    "«timer»(async () => { «guarded» });",
    "«timer»(() => { «work»«chain»; });",
    `const bus = new EventEmitter(); bus.on("launch", async () => { «guarded» }); bus.emit("launch");`,
    "createReadStream($file)«hears».resume();",
    "try { createReadStream($file)«hears».pipe(createWriteStream($target)«hears»); } catch (error) { log(error); }",
    "const stream = createWriteStream($target); «pause» «listens»",
    "await pipeline(createReadStream($file), createWriteStream($target));",
    "for await (const chunk of createReadStream($file)) log(chunk);",
    `const child = spawn($program, ["-c", ""])«hears»; log(child.pid);`,
    `await once(spawn($program, ["-c", ""]), "exit");`,
    ...Array(8).fill("await new Promise((resolve, reject) => { const giveUp = (error) => { «giveUp» }; «executor» });"),
  ],
};

function piecesOf(kind) {
  const filled = (template) =>
    fc
      .tuple(...template.split(/«(\w+)»/).map((part, index) => (index % 2 ? piecesOf(part) : fc.constant(part))))
      .map((parts) => parts.join(""));
  return fc.oneof(...PIECES[kind].map(filled));
}

/** Each scene has one line. Each step takes its path from the request, and knows the line of its scene. */
function print(scenes) {
  const steps = [];
  const firstLine = PRELUDE.split("\n").length + 2;
  const lines = scenes.map((scene, index) =>
    scene.replace(/\$(\w+)/g, (_, kind) => `req.query.path${steps.push({ kind, line: firstLine + index }) - 1}`),
  );

  const body = lines.map((line) => `{ ${line} }`).join("\n");
  return { text: `${PRELUDE}\nexport async function subject(req) {\n${body}\n}\n`, steps };
}

export const eventfulPrograms = fc.array(piecesOf("scene"), { minLength: 1, maxLength: 3 }).map(print);
