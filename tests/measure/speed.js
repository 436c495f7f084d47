// npm run measure:speed -- [--repeats N] [--scale] [--package NAME]... [CONTENDER...]
// Runs the contenders in turn on the same code, several times, and prints the medians.
//   bare, recommended, strict and typed run ESLint; audit, oxlint and biome are commands of their own
//   cached   is the audit with a warm cache, after a function is added to one file
//   --scale  also runs each on ten copies of the code, but for `typed`, which would need many gigabytes
//   warm     lints a file of about 1,000 lines again and again in one process, as an editor does
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ESLint } from "eslint";
import { AUDIT, chosen, commandLine, evenSample, median, printTable, refuse, wholeNumber } from "./command.js";
import { lineCountOf, linesOf, packagesOf, sourceFilesIn } from "./packages.js";
import { installEslintPlugins, MODULES, NATIVE_PEERS } from "./peers.js";
import { measureNode } from "./process-tree.js";
import { configOf } from "./speed-config.js";

const PACKAGES = ["mongodb", "puppeteer-core", "@trpc/server", "libp2p"];
const TSCONFIG = { compilerOptions: { strict: true, target: "esnext", module: "preserve", skipLibCheck: true } };
const [WARM_UP_ROUNDS, WARM_ROUNDS] = [15, 60];

const ratio = (value, base) => base && `${(value / base).toFixed(2)}×`;

/** Lays out copies of the packages in a folder, and gives that. */
function layOut(folder, packages, copies) {
  for (let copy = 0; copy < copies; copy++) {
    for (const { folder: source } of packages) {
      const target = path.join(folder, String(copy), path.basename(source));
      fs.cpSync(source, target, { recursive: true });
      fs.writeFileSync(path.join(target, "tsconfig.json"), JSON.stringify(TSCONFIG));
    }
  }
  return folder;
}

function eslintRun(contender, scratch) {
  const config = path.join(scratch, `${contender}.config.mjs`);
  const given = JSON.stringify([contender, contender === "typed" && installEslintPlugins()]);
  const module = JSON.stringify(import.meta.resolve("./speed-config.js"));
  fs.writeFileSync(config, `import { configOf } from ${module};\nexport default await configOf(...${given});\n`);
  return {
    args: [path.join(MODULES, "eslint/bin/eslint.js"), "--config", config, "--quiet", "--format", "json", "."],
    count(report) {
      const unparsed = report.find(({ fatalErrorCount }) => fatalErrorCount > 0);
      if (unparsed)
        throw new Error(`${contender} could not lint ${unparsed.filePath}: ${unparsed.messages[0].message}`);
      return report.flatMap(({ messages }) => messages).length;
    },
  };
}

const auditRun = (...options) => ({
  args: [...AUDIT, "--format", "json", ...options],
  count: (report) => report.findings.length,
});

/** Each round changes another file, evenly spread. */
function cachedRun(cwd, scratch, rounds) {
  const run = auditRun("--cache", "--cache-location", path.join(scratch, `${path.basename(cwd)}.cache`));
  const files = evenSample(sourceFilesIn(cwd), rounds + 1).slice(1);
  return {
    ...run,
    async prepare(round) {
      await measureNode(run.args, cwd);
      fs.appendFileSync(files[round - 1], "\nexport function added() {}\n");
    },
  };
}

function runOf(contender, cwd, scratch, rounds) {
  if (contender === "audit") return auditRun();
  if (contender === "cached") return cachedRun(cwd, scratch, rounds);
  return NATIVE_PEERS[contender]?.(cwd) ?? eslintRun(contender, scratch);
}

/** One run of each in turn, so that a busy moment of the machine falls on all alike. */
async function race(entries, repeats) {
  const samples = entries.map(() => []);
  for (let round = 1; round <= repeats; round++) {
    for (const [index, { contender, copies, args, cwd, env, count, prepare }] of entries.entries()) {
      await prepare?.(round);
      const sample = await measureNode(args, cwd, env);
      if (sample.code > 1) throw new Error(`${contender} ended with exit code ${sample.code}.`);
      samples[index].push({ ...sample, findings: count(JSON.parse(sample.output)) });
      console.error(`${round}/${repeats} ${contender} ×${copies}: ${sample.wall.toFixed(2)} s`);
    }
  }
  return entries.map((entry, index) => {
    const medianOf = (key) => [key, median(samples[index].map((sample) => sample[key]))];
    return { ...entry, ...Object.fromEntries(["wall", "cpu", "mib", "findings"].map(medianOf)) };
  });
}

function printRace(results) {
  const single = (name) => results.find(({ contender, copies }) => contender === name && copies === 1);
  const rowOf = ({ contender, wall, cpu, mib, findings }) => ({
    Contender: contender,
    "Wall, s": wall.toFixed(2),
    "CPU, s": cpu.toFixed(2),
    "Peak MiB": Math.round(mib),
    Findings: findings,
  });
  const againstOthers = (result) => ({
    ...rowOf(result),
    "Wall to bare": ratio(result.wall, single("bare")?.wall),
    "Wall to oxlint": ratio(result.wall, single("oxlint")?.wall),
    "Faster than typed": single("typed") && ratio(single("typed").wall, result.wall),
  });
  const againstItself = (result) => ({
    ...rowOf(result),
    "Time at ten times the input": ratio(result.wall, single(result.contender).wall),
    Memory: ratio(result.mib, single(result.contender).mib),
  });
  printTable(results.filter(({ copies }) => copies === 1).map(againstOthers));
  printTable(results.filter(({ copies }) => copies > 1).map(againstItself));
}

async function relint(cwd) {
  const distance = (file) => Math.abs(linesOf(file).length - 1000);
  const filePath = sourceFilesIn(cwd).reduce((best, file) => (distance(file) < distance(best) ? file : best));
  const text = fs.readFileSync(filePath, "utf8");
  const editors = [];
  for (const name of ["bare", "recommended", "strict"]) {
    editors.push({
      name,
      times: [],
      eslint: new ESLint({ cwd, overrideConfigFile: true, overrideConfig: await configOf(name) }),
    });
  }
  for (let round = -WARM_UP_ROUNDS; round < WARM_ROUNDS; round++) {
    for (const { eslint, times } of editors) {
      const start = performance.now();
      await eslint.lintText(`${text}// ${round}\n`, { filePath });
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  console.log(`Warm, ${path.relative(path.join(cwd, "0"), filePath)}, ${linesOf(filePath).length} lines:`);
  const base = median(editors[0].times);
  printTable(
    editors.map(({ name, times }) => ({
      Contender: name,
      ms: median(times).toFixed(1),
      "To bare": ratio(median(times), base),
    })),
  );
}

const { values, positionals } = commandLine({
  repeats: { type: "string", default: "5" },
  scale: { type: "boolean" },
  package: { type: "string", multiple: true, default: PACKAGES },
});
if (process.platform !== "linux") refuse("The benchmark reads /proc, so it needs Linux.");
const asked = chosen(positionals, [
  "bare",
  "recommended",
  "strict",
  "audit",
  "cached",
  "typed",
  "oxlint",
  "biome",
  "warm",
]);
const repeats = wholeNumber(values.repeats, "repeats");
const packages = packagesOf(values.package);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "fallible-speed-"));
try {
  const entries = (values.scale ? [1, 10] : [1]).flatMap((copies) => {
    const cwd = layOut(path.join(scratch, `x${copies}`), packages, copies);
    return asked
      .filter((contender) => contender !== "warm" && (copies === 1 || contender !== "typed"))
      .map((contender) => ({ contender, copies, cwd, ...runOf(contender, cwd, scratch, repeats) }));
  });
  const single = path.join(scratch, "x1");
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model}`;
  console.log(`${lineCountOf(single)} lines. Node ${process.version}, ESLint ${ESLint.version}, ${machine}.`);
  printRace(await race(entries, repeats));
  if (asked.includes("warm")) await relint(single);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
