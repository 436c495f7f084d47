// Which built-ins and library functions wait for the outside, by external name.

export interface OutsideWork {
  /** Whether it changes something there. A request can also say so by its `method`. */
  changes: boolean;
}

const FILES = /^(?:fs|fs\/promises|fs-extra|graceful-fs):(?!exists|create\w+Stream|watch)./;
const CHANGES_FILES = /[:#.](?:append|ch|copy|cp|link|mk|move|output|re(?:name|move)|rm|symlink|truncate|unlink|write)/;
const OTHERS =
  /^(?:fetch$|(?:Response|Request)#(?:json|text|blob|arrayBuffer|bytes|formData)$|child_process:exec|dns\/promises:|stream\/promises:|navigator\.clipboard\.|(?:axios|ky|got|node-fetch|undici|execa|pg):)/;

export function outsideWorkOf(name: string): OutsideWork | undefined {
  if (FILES.test(name)) return { changes: CHANGES_FILES.test(name) };
  return OTHERS.test(name) ? { changes: /[:#.](?:post|put|patch|delete)$/.test(name) } : undefined;
}
