/** Where a built-in error's constructor takes its message, and the options that hold its cause. */
export interface ErrorArguments {
  message: number;
  options?: number;
}

const USUAL: ErrorArguments = { message: 0, options: 1 };

export const ERROR_ARGUMENTS: ReadonlyMap<string, ErrorArguments> = new Map([
  ..."Error EvalError RangeError ReferenceError SyntaxError TypeError URIError"
    .split(" ")
    .map((name): [string, ErrorArguments] => [name, USUAL]),
  ["AggregateError", { message: 1, options: 2 }],
  ["SuppressedError", { message: 2 }],
  // Browsers read its second argument as the name, whatever it is.
  ["DOMException", { message: 0 }],
]);

/** The values of TypeScript's `lib` and `target` that declare the `cause` option, which came with ES2022. */
export const DECLARES_CAUSE = /^es(?:next|202[2-9]|20[3-9]\d)(?:\.full)?$|^es2022\.error$/i;
