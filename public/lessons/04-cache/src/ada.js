import { take } from "./tickets.js";

export const ada = take();
