import { NEVER_REJECTS, parsing, promising, rejecting, safe, seldomFailing } from "./entry.js";
import type { Builtin, Entries } from "./entry.js";

/** An abort rejects with its own reason. */
const abortable = (builtin: Builtin): Builtin => ({ ...builtin, partial: true });

const bodyOf = (prefix: string): Entries[] => [
  [prefix, "json", abortable(rejecting("SyntaxError"))],
  [prefix, "formData", abortable(rejecting("TypeError", "FormData"))],
  [prefix, "text", promising("string")],
  [prefix, "blob", promising("Blob")],
  [prefix, "arrayBuffer bytes", promising()],
  [prefix, "headers", { type: "Headers" }],
  [prefix, "body", { type: "ReadableStream" }],
  [prefix, "url", { type: "string" }],
];

const FAILING: readonly Entries[] = [
  ["", "URL", parsing("TypeError")],
  ["", "atob btoa", parsing("DOMException", "string")],
  ["", "structuredClone", parsing("DOMException")],
  ["", "TextDecoder", parsing("RangeError")],
  ["", "fetch", abortable(rejecting("TypeError", "Response"))],
  ["AbortSignal#", "throwIfAborted", abortable({ throws: ["DOMException"], returns: "undefined" })],
  ["crypto.subtle.", "decrypt importKey unwrapKey", abortable(rejecting("DOMException"))],
  ...bodyOf("Response#"),
  ...bodyOf("Request#"),
];

const SELDOM_FAILING: readonly Entries[] = [
  // A name that no header can have.
  ["Headers#", "get", seldomFailing()],
  ["Headers#", "has", seldomFailing("boolean")],
  // A negative time.
  ["AbortSignal.", "timeout", seldomFailing("AbortSignal")],
];

const BROWSER_ONLY: readonly Entries[] = [
  ["", "localStorage.setItem sessionStorage.setItem Storage#setItem", { throws: ["DOMException"] }],
  ["navigator.clipboard.", "read readText write writeText", rejecting("DOMException")],
  ["navigator.mediaDevices.", "getUserMedia getDisplayMedia", abortable(rejecting("DOMException", "MediaStream"))],
  ["", "HTMLMediaElement#play HTMLAudioElement#play HTMLVideoElement#play Audio#play", rejecting("DOMException")],
];

const PROMISES: readonly Entries[] = [
  ["crypto.subtle.", "deriveBits deriveKey digest encrypt exportKey generateKey sign verify wrapKey", promising()],
  ["WebAssembly.", "compile compileStreaming instantiate instantiateStreaming", promising()],
  ["", "Blob#text File#text", promising("string")],
  ["", "Blob#arrayBuffer Blob#bytes File#arrayBuffer File#bytes createImageBitmap", promising()],
  ["ReadableStream#", "cancel pipeTo", promising()],
  ["ReadableStream#", "getReader", { returns: "ReadableStreamDefaultReader" }],
  ["ReadableStream#", "pipeThrough", { returns: "ReadableStream" }],
  ["ReadableStreamDefaultReader#", "cancel read", promising()],
  ["WritableStream#", "abort close", promising()],
  ["WritableStream#", "getWriter", { returns: "WritableStreamDefaultWriter" }],
  ["WritableStreamDefaultWriter#", "abort close write", promising()],
  ["TransformStream#", "readable", { type: "ReadableStream" }],
  ["TransformStream#", "writable", { type: "WritableStream" }],
  [
    "navigator.",
    `share credentials.create credentials.get locks.query locks.request mediaDevices.enumerateDevices
     permissions.query serviceWorker.getRegistration serviceWorker.getRegistrations serviceWorker.register
     storage.estimate storage.getDirectory storage.persist wakeLock.request`,
    promising(),
  ],
  ["caches.", "open", promising("Cache")],
  ["caches.", "delete has keys match", promising()],
  ["Cache#", "add addAll delete keys match matchAll put", promising()],
  ["", "document.exitFullscreen Element#requestFullscreen HTMLElement#requestFullscreen", promising()],
  ["", "Notification.requestPermission HTMLImageElement#decode Image#decode", promising()],
  ["AudioContext#", "close decodeAudioData resume suspend", promising()],
  [
    "RTCPeerConnection#",
    "addIceCandidate createAnswer createOffer getStats setLocalDescription setRemoteDescription",
    promising(),
  ],
  ["", "scheduler.yield", NEVER_REJECTS],
];

const SAFE: readonly Entries[] = [
  [
    "console.",
    "assert count debug dir error group groupCollapsed groupEnd info log table time timeEnd timeLog trace warn",
    safe("undefined"),
  ],
  ["", "setTimeout setInterval requestAnimationFrame requestIdleCallback", safe()],
  ["", "clearTimeout clearInterval cancelAnimationFrame cancelIdleCallback queueMicrotask", safe("undefined")],
  ["", "AbortController Blob CustomEvent DOMException Event EventTarget FormData TextEncoder URLSearchParams", safe()],
  ["", "AbortController#abort TextEncoder#encode URL.parse URL.revokeObjectURL performance.mark", safe()],
  ["AbortSignal.", "abort any", safe("AbortSignal")],
  ["", "performance.now", safe("number")],
  ["", "URL.canParse URLSearchParams#has FormData#has", safe("boolean")],
  ["", "crypto.randomUUID URL#toString URL#toJSON URLSearchParams#toString", safe("string")],
  ["URLSearchParams#", "append delete entries forEach get getAll keys set sort values", safe()],
  ["FormData#", "append delete entries get getAll keys set values", safe()],
  ["Headers#", "entries forEach getSetCookie keys values", safe()],
  ...["", "document.", "AbortSignal#", "EventTarget#", "Element#", "HTMLElement#"].map((prefix): Entries => [
    prefix,
    "addEventListener removeEventListener",
    safe("undefined"),
  ]),
];

const PROPERTIES: readonly Entries[] = [
  ["", "AbortController#signal Request#signal", { type: "AbortSignal" }],
  ["URL#", "searchParams", { type: "URLSearchParams" }],
  ["URL#", "hash host hostname href origin password pathname port protocol search username", { type: "string" }],
  ["", "Response#ok AbortSignal#aborted", { type: "boolean" }],
  ["Response#", "status", { type: "number" }],
  ["Response#", "statusText", { type: "string" }],
  ["Response#", "clone", { returns: "Response" }],
  ["Request#", "clone", { returns: "Request" }],
];

export const WEB: readonly Entries[] = [
  ...FAILING,
  ...SELDOM_FAILING,
  ...BROWSER_ONLY,
  ...PROMISES,
  ...SAFE,
  ...PROPERTIES,
];
