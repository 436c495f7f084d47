export { isAsyncLibraryCall } from "./outside-work.js";
