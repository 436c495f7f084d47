export { enclosingMember } from "./this.js";
export { describeClass } from "./describe.js";
