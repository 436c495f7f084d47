// How a listener is spelled.

/** A property that may hold a listener, with the name of its event: `onmessage`. */
export const NAMES_ITS_EVENT = /^on([a-z]+)$/;
