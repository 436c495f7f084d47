import { createRequire } from "node:module";
import vm from "node:vm";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { defer, tryOptional, tryResult } from "../../dist/src/runtime/index.js";

const problem = new RangeError("out of fuel");
function fail() {
  throw problem;
}

/** Node 20 has the disposal symbols but not the syntax, so `using` runs as the compiler lowers it. */
async function stepsOf(body) {
  const source = `(async ({ defer, fail, steps }) => { try { ${body} } catch (error) { steps.push(error); } })`;
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: ts.ScriptTarget.ES2022 } });
  const steps = [];
  await vm.runInThisContext(outputText)({ defer, fail, steps });
  return steps;
}

describe.each([
  { helper: tryOptional, success: (value) => value, failure: () => undefined },
  { helper: tryResult, success: (value) => ({ ok: true, value }), failure: (error) => ({ ok: false, error }) },
])("$helper.name", ({ helper, success, failure }) => {
  test.each([1, 0, "", null, undefined, { then: 1 }])("passes on %o at once", (value) => {
    expect(helper(() => value)).toStrictEqual(success(value));
  });

  test("answers a throw at once", () => {
    expect(helper(fail)).toStrictEqual(failure(problem));
  });

  test("answers an async function with a promise", async () => {
    await expect(helper(async () => 1)).resolves.toStrictEqual(success(1));
    await expect(helper(async () => fail())).resolves.toStrictEqual(failure(problem));
  });

  test("takes any thenable, and any reason", async () => {
    const answer = helper(() => ({ then: (_resolve, reject) => reject(undefined) }));
    expect(answer).toBeInstanceOf(Promise);
    expect(await answer).toStrictEqual(failure(undefined));
  });
});

describe("defer", () => {
  test("runs at the end of the block, last first", async () => {
    const body = `{ using a = defer(() => steps.push("a")), b = defer(() => steps.push("b")); steps.push("work"); } steps.push("after");`;
    expect(await stepsOf(body)).toEqual(["work", "b", "a", "after"]);
  });

  test("runs on a return and on a throw", async () => {
    const deferred = `using _ = defer(() => steps.push("closed"));`;
    expect(await stepsOf(`${deferred} return;`)).toEqual(["closed"]);
    expect(await stepsOf(`${deferred} fail();`)).toEqual(["closed", problem]);
  });

  test("is waited for under `await using`", async () => {
    const close = `async () => { await new Promise(setImmediate); steps.push("closed"); }`;
    expect(await stepsOf(`{ await using _ = defer(${close}); } steps.push("after");`)).toEqual(["closed", "after"]);
  });

  test("lets its own failure out", async () => {
    expect(await stepsOf(`using _ = defer(fail);`)).toEqual([problem]);
    expect(await stepsOf(`await using _ = defer(async () => fail());`)).toEqual([problem]);
  });

  test("runs once", async () => {
    let runs = 0;
    const deferred = defer(() => runs++);
    deferred[Symbol.dispose]();
    deferred[Symbol.dispose]();
    await deferred[Symbol.asyncDispose]();
    expect(runs).toBe(1);
  });
});

test.each([tryOptional, tryResult, defer])("$name refuses what is no function, and does not absorb that", (helper) => {
  expect(() => helper(Promise.resolve())).toThrow(`${helper.name} takes a function, but got a promise.`);
  expect(() => helper()).toThrow(`${helper.name} takes a function, but got undefined.`);
});

test("require() gives the same functions", () => {
  const required = createRequire(import.meta.url)("eslint-plugin-fallible/runtime");
  expect({ ...required }).toMatchObject({ defer, tryOptional, tryResult });
});
