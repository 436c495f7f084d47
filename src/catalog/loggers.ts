const LOGGER =
  /(?:^|\.)[#_]*(?:console|\w*[lL]og(?:ger)?|debug\w*|trace|warn\w*|(?:log|print)(?:[A-Z]\w*)?)(?:\.\w+)?$/;

/** Whether a callee, such as `this.logger.warn`, is named like a logger. */
export const isLogger = (path: string | undefined): boolean =>
  path !== undefined && LOGGER.test(path) && !/(?:dia|cata|back|change|b)log(?:\.\w+)?$/i.test(path);
