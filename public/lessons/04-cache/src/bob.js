import { take } from "./tickets.js";

export const bob = `${take()} and ${take()}`;
