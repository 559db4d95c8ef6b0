import { site } from "./config.js";

export const header = `Welcome to ${site}.`;
