// Calls that tell someone what happened.

const LOGGER =
  /(?:^|\.)[#_]*(?:console|\w*[lL]og(?:ger)?|debug\w*|trace|warn\w*|(?:log|print)(?:[A-Z]\w*)?)(?:\.\w+)?$/;

/** Whether a callee, such as `this.logger.warn`, is named like a logger. */
export const isLogger = (path: string | undefined): boolean =>
  path !== undefined && LOGGER.test(path) && !/(?:dia|cata|back|change|b)log(?:\.\w+)?$/i.test(path);

/** Error trackers, and the standard streams. */
export const MONITOR = /(?:^|\.)(?:capture(?:Exception|Error|Message)|trackException|std(?:err|out)\.write)$/;

/** Callees that put a message before the user: `toast.error`, `Alert.alert`, `showErrorMessage`, `setError`. */
export const NOTIFIER =
  /(?:^|\.)(?:\w*(?:[tT]oast|[sS]nackbar)\w*|alert|notify\w*|(?:show|display|report|set)\w*(?:Error|Warning|Message|Notification|Alert)\w*|(?:message|notifications?|spinner|ui)\.(?:error|warning|fail|show))(?:\.\w+)?$/;

/** Methods that send an event, whose name tells the listeners what went wrong. */
export const EMITS_EVENT = /^(?:emit|dispatchEvent)$/;

export const LOG_LEVELS_OF_FAILURE: ReadonlySet<string> = new Set(["error", "warn"]);
