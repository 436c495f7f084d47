/// <reference lib="esnext.disposable" preserve="true" />

/** What a function gave, or what it threw. */
export type Result<T> = { ok: true; value: T } | { ok: false; error: unknown };

type Thenable = PromiseLike<unknown>;

/** `any` and `never` would pass for promises, and neither says that the function is async. */
type IsPlain<T> = 0 extends 1 & T ? true : [Extract<T, Thenable>] extends [never] ? true : false;

/** What `tryOptional` gives for a function that returns `T`. */
export type OptionalOf<T> =
  IsPlain<T> extends true
    ? T | undefined
    : [T] extends [Thenable]
      ? Promise<Awaited<T> | undefined>
      : Promise<Awaited<Extract<T, Thenable>> | undefined> | Exclude<T, Thenable> | undefined;

/** What `tryResult` gives for a function that returns `T`. */
export type ResultOf<T> =
  IsPlain<T> extends true
    ? Result<T>
    : [T] extends [Thenable]
      ? Promise<Result<Awaited<T>>>
      : Promise<Result<Awaited<Extract<T, Thenable>>>> | Result<Exclude<T, Thenable>>;

/** What `defer` gives for a function that returns `T`. An async one is no `Disposable`, as `using` would not wait. */
export type DeferredOf<T> = IsPlain<T> extends true ? Disposable : AsyncDisposable;

function isThenable(value: unknown): value is Thenable {
  return typeof (value as Partial<Thenable> | null | undefined)?.then === "function";
}

function requireFunction(value: unknown, caller: string): void {
  if (typeof value === "function") return;
  const given = isThenable(value) ? "a promise" : value === null ? "null" : typeof value;
  throw new TypeError(`${caller} takes a function, but got ${given}. Write ${caller}(() => ...).`);
}

/** Swift's `try?`: the function's value, or `undefined` if it throws or its promise rejects. */
export function tryOptional<T>(fn: () => T): OptionalOf<T>;
export function tryOptional(fn: () => unknown): unknown {
  requireFunction(fn, "tryOptional");
  try {
    const value = fn();
    return isThenable(value) ? Promise.resolve(value).catch(() => undefined) : value;
  } catch {
    return undefined;
  }
}

const success = (value: unknown): Result<unknown> => ({ ok: true, value });
const failure = (error: unknown): Result<unknown> => ({ ok: false, error });

/** Swift's `Result { try … }`: the function's value or its error, as a value. */
export function tryResult<T>(fn: () => T): ResultOf<T>;
export function tryResult(fn: () => unknown): unknown {
  requireFunction(fn, "tryResult");
  try {
    const value = fn();
    return isThenable(value) ? Promise.resolve(value).then(success, failure) : success(value);
  } catch (error) {
    return failure(error);
  }
}

/** Where an engine lacks the symbol, compilers that lower `using` look for the registered one. */
function disposalKey(name: "dispose" | "asyncDispose"): symbol {
  return (Symbol as Partial<SymbolConstructor>)[name] ?? Symbol.for(`Symbol.${name}`);
}

/** Swift's `defer`: `using _ = defer(fn)` runs the function once, on every way out of the block. */
export function defer<T>(fn: () => T): DeferredOf<T>;
export function defer(fn: () => unknown): unknown {
  requireFunction(fn, "defer");
  let hasRun = false;
  function runOnce(): unknown {
    if (hasRun) return undefined;
    hasRun = true;
    return fn();
  }
  return {
    [disposalKey("dispose")]() {
      runOnce();
    },
    async [disposalKey("asyncDispose")]() {
      await runOnce();
    },
  };
}
