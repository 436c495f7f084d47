// Test runners, and how each differs from the usual one, whose assertions throw and whose promises must be awaited.
import { words } from "./words.js";

export interface Runner {
  /** What a test imports it from. */
  modules: ReadonlySet<string>;
  /** Globals that only it defines. */
  globals?: ReadonlySet<string>;
  /** Dependencies that show that tests with no import run in it. */
  packages?: ReadonlySet<string>;
  /** Its own assertions fail the test at once, so that no handler can undo that. */
  recordsFailures?: boolean;
  /** It fails a test in which no assertion ran. */
  needsAssertion?: boolean;
  /** The test waits for an assertion on a promise, with no `await`. */
  waitsForAssertions?: boolean;
  /** It waits for such an assertion only as the test ends, and warns of it. */
  catchesUpOnAssertions?: boolean;
  /** `toThrow` also sees the rejection of an async function. */
  throwsSeesRejection?: boolean;
  /** Its `expect` has no `.rejects`. */
  lacksRejects?: boolean;
  /** Its assertions are methods of the test's first parameter. Each is given with its name in `node:assert` or Chai. */
  contextAssertions?: ReadonlyMap<string, string>;
}

/** jasmine-core: `expect` and `fail` add a result to the spec, and `stopSpecOnExpectationFailure` is off by default. */
export const JASMINE: Runner = {
  modules: words("jasmine jasmine-core"),
  globals: words("expectAsync jasmine spyOn"),
  packages: words("@types/jasmine @wdio/jasmine-framework jasmine jasmine-core karma-jasmine"),
  recordsFailures: true,
  lacksRejects: true,
};

/** Of several that a package lists, the first is taken. */
export const RUNNERS: readonly Runner[] = [
  // @vitest/expect: `recordAsyncExpect` keeps the promise of each `rejects` and `resolves` for the runner.
  { modules: words("vitest"), globals: words("vi"), packages: words("vitest"), catchesUpOnAssertions: true },
  { modules: words("@jest/globals"), globals: words("jest"), packages: words("jest react-scripts ts-jest") },
  { modules: words("mocha"), packages: words("mocha") },
  { modules: words("node:test") },
  { modules: words("@playwright/test") },
  JASMINE,
  // qunit.js: `pushResult` records, `rejects` holds the test with `assert.async()`, and `finish` wants one assertion.
  {
    modules: words("ember-qunit qunit"),
    globals: words("QUnit"),
    packages: words("qunit"),
    recordsFailures: true,
    needsAssertion: true,
    waitsForAssertions: true,
  },
  // Its matchers block until a promise has settled.
  {
    modules: words("bun:test"),
    packages: words("@types/bun bun-types"),
    waitsForAssertions: true,
    throwsSeesRejection: true,
  },
  // lib/assert.js saves a failure before it throws, and lib/test.js has `failWithoutAssertions` on by default.
  {
    modules: words("ava"),
    recordsFailures: true,
    needsAssertion: true,
    contextAssertions: new Map(
      Object.entries({
        assert: "ok",
        deepEqual: "deepEqual",
        fail: "fail",
        false: "notOk",
        falsy: "notOk",
        is: "strictEqual",
        like: "like",
        not: "notStrictEqual",
        notDeepEqual: "notDeepEqual",
        notRegex: "doesNotMatch",
        notThrows: "doesNotThrow",
        notThrowsAsync: "doesNotReject",
        pass: "pass",
        regex: "match",
        snapshot: "snapshot",
        throws: "throws",
        throwsAsync: "rejects",
        true: "ok",
        truthy: "ok",
      }),
    ),
  },
];

/** Functions that declare a test or a suite, and the objects that hold them. */
export const DECLARING_NAMES = words("describe it suite test");
export const DECLARING_PATHS = words("Deno.test QUnit.module QUnit.test");

/** A callee that takes a test: `it`, `test.each`, `QUnit.test`, or one that `test.extend` made, such as `dbTest`. `fails` turns the outcome round. */
export const TAKES_TEST =
  /^(?:[^.]+\.)?(?:f?it|test|specify|(?!before|after|setup|describe)[a-z]\w*Test)(?:\.(?!describe|before|after|step|extend|fails|failing)\w+)*$/;
export const TAKES_HOOK = /(?:^|\.)(?:(?:before|after)(?:Each|All)?|setup|teardown)$/;
/** Exports of `node:test` and AVA that take no test. Any other does, under any name. */
export const TAKES_NO_TEST = /^(?:describe|suite|before|after|failing)/;
export const EXPORTS_TEST_AS_DEFAULT = words("ava node:test");

/** Calls after which the runner fails the test unless its assertions run. */
export const COUNTING_METHODS = words("assertions expect hasAssertions plan");
export const COUNTS_ASSERTIONS = /(?:^|\.)(?:expect\.(?:assertions|hasAssertions)|plan|assert\.expect)$/;

/** Names of test code: tests, stories, benchmarks, and the fakes and fixtures that serve them. */
export const TEST_FILE =
  /(?:^|[._-])(?:test|test-d|spec|e2e|cy|stories|bench)\.[cm]?[jt]sx?$|[.-]fakes?\.[cm]?[jt]sx?$|\.(?:mock|fixture)s?\.[cm]?[jt]sx?$|^[fF]ake(?:[._-]|[A-Z])/;
export const TEST_FOLDER =
  /(?:^|\/)(?:tests?|specs?|e2e|fakes|test-(?:utils|helpers)|__(?:tests|mocks|fixtures|fakes)__)\//;
/** A quick look at the text spares most files the search of their tree. */
export const MAY_HOLD_TESTS =
  /\b(?:it|test|describe|suite)\s*[(./]|["'](?:ava|vitest|mocha|chai|qunit|@jest\/globals|[\w@]+[:/]test)["']/;
