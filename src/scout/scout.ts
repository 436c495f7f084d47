// ESLint spends most of its time parsing, on one core. Meanwhile a thread runs the rules on the files that come next.
// Most rules find nothing in most files, and the host then skips them. It never waits, and makes every report itself.
import { availableParallelism } from "node:os";
import { isMainThread, MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { MessagePort } from "node:worker_threads";
import { beginLint } from "../failure/world.js";
import type { Batch } from "../failure/world.js";
import { pathOfFile, typeServicesOf } from "../plugin/context.js";
import type { Context } from "../plugin/context.js";
import type { Rule } from "../plugin/create-rule.js";
import { ownFile } from "../settings/own-package.js";
import { PARSING_THREAD } from "../symbols/oxc.js";
import { fileAt } from "../symbols/source-files.js";
import type { Plan, Progress, Scouted } from "./protocol.js";

/** For fewer files, the run is over before a thread has loaded. */
const FILES_FOR_A_THREAD = 4;

/** With `--concurrency`, ESLint's own threads have the cores. */
let mayStart = isMainThread && availableParallelism() > 1;
let port: MessagePort | undefined;

function start(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const options = { workerData: port2, transferList: [port2], resourceLimits: PARSING_THREAD };
  const thread = new Worker(ownFile("dist/bundle/scout.cjs"), options);
  // The host does the work that a failed thread leaves, and meets any error of a rule by itself.
  thread.on("error", () => (mayStart = false));
  thread.on("exit", () => (port = undefined));
  thread.unref();
  return port1;
}

function tell(progress: Progress): void {
  try {
    (port ??= start()).postMessage(progress);
  } catch {
    // Node's permission model can forbid threads.
    mayStart = false;
  }
}

let round = 0;
let batch: Batch | undefined;
const answers = new Map<string, Scouted>();

function collectAnswers(): void {
  for (let news = port && receiveMessageOnPort(port); news; news = port && receiveMessageOnPort(port)) {
    const scouted = news.message as Scouted;
    if (scouted.round !== round) continue;
    answers.set(scouted.path, scouted);
    for (const file of scouted.read) batch?.watch.add(file);
  }
}

interface Lint {
  sourceCode: Context["sourceCode"];
  path: string;
  plan: Plan;
  quiet: ReadonlySet<string>;
  /** A host that lints other text than the files hold has no use for answers about those. */
  isSaved: boolean;
}

let latest: Lint | undefined;

function begin(context: Context): Lint {
  const { sourceCode, cwd, settings } = context;
  const path = pathOfFile(context);
  collectAnswers();
  const current = beginLint(path, sourceCode.ast);
  if (current !== batch) {
    batch = current;
    round++;
    answers.clear();
  } else if (latest && current.linted.size >= FILES_FOR_A_THREAD && latest.isSaved) {
    tell({ round, path: latest.path, plan: latest.plan });
  }
  const surroundings = JSON.stringify([cwd, settings.fallible]);
  const answer = answers.get(path);
  answers.delete(path);
  const fits = answer?.text === sourceCode.text && answer.quiet.surroundings === surroundings;
  const quiet = new Set(fits ? answer.quiet.rules : []);
  const isSaved = fits || fileAt(path).text === sourceCode.text;
  return { sourceCode, path, plan: { surroundings, rules: [] }, quiet, isSaved };
}

function isKnownQuiet(context: Context, name: string, options: readonly unknown[]): boolean {
  // The thread has no types, which can change a finding.
  if (!mayStart || typeServicesOf(context)) return false;
  // oxlint has one `sourceCode` for all files, so it never gets beyond its first. It takes them in no order anyway.
  if (latest?.sourceCode !== context.sourceCode) latest = begin(context);
  const entry = JSON.stringify([name, options]);
  if (!latest.plan.rules.includes(entry)) latest.plan.rules.push(entry);
  return latest.quiet.has(entry);
}

/** The rule, skipped on a file where the scout has found it quiet. */
export const scouted = (name: string, rule: Rule): Rule => ({
  ...rule,
  create: (context) => (isKnownQuiet(context, name, context.options) ? {} : rule.create(context)),
});
