import { degrees as again } from "./oven.js";

export { again };
export { degrees as heat } from "./oven.js";
export * from "./oven.js";
