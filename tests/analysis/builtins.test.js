// Makes each catalogued failure happen, and compares the class of the error with the catalog's.
import fs from "node:fs";
import { createRequire } from "node:module";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { BUILTINS, canonicalName } from "../../dist/src/catalog/builtins.js";
import { BUILTIN_ERRORS } from "../../dist/src/catalog/error-classes.js";

const require = createRequire(import.meta.url);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "fallible-builtins-"));
const plainFile = path.join(folder, "file");
fs.writeFileSync(plainFile, "");
afterAll(() => fs.rmSync(folder, { recursive: true }));

const missing = path.join(folder, "missing", "file");
const NO_DESCRIPTOR = 2 ** 30;
const garbage = Buffer.from("not what it should be");

/** The function that a name stands for, bound to its holder. */
function builtin(name) {
  if (name.endsWith(".__promisify__")) return promisify(builtin(name.replace(".__promisify__", "")));
  const [, module, members] = /^(?:(.*):)?(.*)$/.exec(name);
  let holder;
  let value = module ? require(`node:${module}`) : name.startsWith("require.") ? { require } : globalThis;
  for (const key of members.split(".").filter(Boolean)) [holder, value] = [value, value?.[key]];
  return value?.bind?.(holder);
}

async function closedPort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const closedHandle = await fs.promises.open(plainFile);
await closedHandle.close();
const port = await closedPort();
const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, false, ["decrypt", "unwrapKey"]);
const gcm = { name: "AES-GCM", iv: new Uint8Array(12) };

/** What a file-system function takes after its path or descriptor. */
function fileArguments(name) {
  const verb = /(\w+?)(?:Sync|\.__promisify__)?$/.exec(name)[1];
  if (/^(?:copyFile|cp|link|rename|symlink)$/.test(verb)) return [`${missing}-2`];
  if (/(?:chown|utimes)$/.test(verb)) return [1, 1];
  if (verb.endsWith("chmod")) return [0o600];
  if (/^(?:readv|writev)$/.test(verb)) return [[Buffer.alloc(1)]];
  return /^(?:appendFile|writeFile|read|write)$/.test(verb) ? [Buffer.alloc(1)] : [];
}

const calledWith =
  (...values) =>
  (name) =>
    builtin(name)(...values);
const builtWith =
  (...values) =>
  (name) =>
    new (builtin(name))(...values);
const methodOf = (name) => name.split("#")[1];

const PROVOCATIONS = [
  [/^JSON\.parse$/, calledWith("{")],
  [/^(?:RegExp|BigInt|vm:compileFunction)$/, calledWith("(")],
  [/^(?:decodeURI|atob)/, calledWith("%")],
  [/^btoa$/, calledWith("🚀")],
  [/^structuredClone$/, calledWith(() => {})],
  [/^Intl\.get/, calledWith("no locale")],
  [/^(?:Intl\.|URL$|TextDecoder$|vm:Script$|util:MIMEType$|crypto:X509)/, builtWith("( none")],
  [/^fetch$/, calledWith(`http://127.0.0.1:${port}/`)],
  [/^Response#/, (name) => new Response("{")[methodOf(name)]()],
  [/^Request#/, (name) => new Request(`http://127.0.0.1:${port}/`, { method: "POST", body: "{" })[methodOf(name)]()],
  [/^AbortSignal#/, () => AbortSignal.abort().throwIfAborted()],
  [/^crypto\.subtle\.decrypt$/, calledWith(gcm, key, garbage)],
  [/^crypto\.subtle\.importKey$/, calledWith("raw", garbage, "AES-GCM", false, ["decrypt"])],
  [/^crypto\.subtle\.unwrapKey$/, calledWith("raw", garbage, key, gcm, "AES-GCM", false, ["decrypt"])],
  [/^fs\/promises:FileHandle#/, (name) => closedHandle[methodOf(name)](...fileArguments(name))],
  [/^fs:(?:f\w+|close|readv?|writev?)Sync$/, (name) => builtin(name)(NO_DESCRIPTOR, ...fileArguments(name))],
  [/^fs[:/]/, (name) => builtin(name)(missing, ...fileArguments(name))],
  [/^child_process:/, calledWith(missing, { stdio: "ignore" })],
  [/^(?:process\.chdir|require\.resolve)$/, calledWith(missing)],
  // Signal 0 only asks whether the process exists, and no system gives out this id.
  [/^process\.kill$/, calledWith(2 ** 31 - 1, 0)],
  [/^(?:zlib:|crypto:create|v8:)/, calledWith(garbage)],
  [/^crypto:\w+Decrypt$/, calledWith(garbage, garbage)],
  [/^util:parseArgs$/, calledWith({ args: ["--unknown"] })],
  [/^http:validate/, calledWith("a b", "\n")],
  [/^stream\/consumers:json$/, (name) => builtin(name)(Readable.from(["{"]))],
];

const NEEDS_BROWSER_OR_NETWORK = /^(?:dns\/|navigator\.|(?:local|session)?Storage[.#])|#play$/;
const failing = [...BUILTINS]
  .filter(([name, { throws, rejects }]) => (throws?.length || rejects?.length) && !NEEDS_BROWSER_OR_NETWORK.test(name))
  .map(([name, entry]) => ({ name, ...entry }));

async function outcomeOf(run) {
  let result;
  try {
    result = run();
  } catch (error) {
    return { channel: "throws", error };
  }
  return Promise.resolve(result).then(
    () => ({ channel: "succeeds" }),
    (error) => ({ channel: "rejects", error }),
  );
}

test.each(failing)("$name fails as catalogued", async (entry) => {
  const [, provoke] = PROVOCATIONS.find(([pattern]) => pattern.test(entry.name));
  const { channel, error } = await outcomeOf(() => provoke(entry.name));
  expect(channel).toBe(entry.async ? "rejects" : "throws");
  // Node's own subclasses have no public name, so the nearest standard class stands for them.
  const standard = [...BUILTIN_ERRORS.keys()].findLast((name) => globalThis[name] && error instanceof globalThis[name]);
  expect(entry[channel][0], error.stack).toBe(standard);
  expect(error.code).not.toBe("ERR_INVALID_ARG_TYPE");
});

const EXCEPTIONS = {
  BigInt: () => BigInt(1.5),
  "timers/promises:setTimeout": calledWith(1, undefined, { signal: AbortSignal.abort() }),
  "timers/promises:setImmediate": calledWith(undefined, { signal: AbortSignal.abort() }),
  "timers/promises:scheduler.wait": calledWith(1, { signal: AbortSignal.abort() }),
};

test.each(Object.entries(EXCEPTIONS))("%s fails as catalogued in its exceptional case", async (name, provoke) => {
  const { channel, error } = await outcomeOf(() => provoke(name));
  const [catalogued] = BUILTINS.get(name).except.is[channel];
  expect(error).toBeInstanceOf(globalThis[catalogued]);
});

test.each([
  ["encodeURI", () => encodeURI("\ud800")],
  ["encodeURIComponent", () => encodeURIComponent("\ud800")],
  ["String#match", () => "".match("(")],
  ["String#matchAll", () => "".matchAll("(")],
  ["String#search", () => "".search("(")],
  ["Array#reduce", () => [].reduce(Math.max)],
  ["Array#reduceRight", () => [].reduceRight(Math.max)],
  ["Buffer.alloc", () => Buffer.alloc(-1)],
  ["Buffer.allocUnsafe", () => Buffer.allocUnsafe(-1)],
  ["crypto:randomBytes", calledWith(-1)],
  ["Headers#get", () => new Headers().get("a b")],
  ["Headers#has", () => new Headers().has("a b")],
  ["AbortSignal.timeout", () => AbortSignal.timeout(-1)],
])("%s can throw, so it is not called safe", (name, provoke) => {
  expect(() => provoke(name)).toThrow();
  expect(BUILTINS.get(name)).not.toHaveProperty("throws");
});

test("each catalogued function of a Node module exists", () => {
  const names = [...BUILTINS.keys()].filter((name) => name.includes(":") && !name.includes("#"));
  // `f()` stands for what `f` returns.
  expect(names.filter((name) => !builtin(name.replace(/\(\)$/, "")))).toEqual([]);
});

test.each([
  ["globalThis.fetch", "fetch"],
  ["fs:promises.readFile", "fs/promises:readFile"],
  ["process:exit", "process.exit"],
  ["url:URL", "URL"],
  ["util:TextDecoder", "TextDecoder"],
  ["assert/strict:fail", "assert:fail"],
  ["crypto:webcrypto.subtle.digest", "crypto.subtle.digest"],
])("%s is %s", (name, canonical) => {
  expect(canonicalName(name)).toBe(canonical);
});
