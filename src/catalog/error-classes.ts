/** Each built-in error class, and the one that it extends. */
export const BUILTIN_ERRORS: ReadonlyMap<string, string | undefined> = new Map([
  ["Error", undefined],
  ...[
    "AggregateError",
    "DOMException",
    "EvalError",
    "RangeError",
    "ReferenceError",
    "SuppressedError",
    "SyntaxError",
    "TypeError",
    "URIError",
  ].map((name): [string, string] => [name, "Error"]),
  ["assert:AssertionError", "Error"],
]);
