import { site } from "./config.js";

export const footer = `Thanks for visiting ${site}.`;
