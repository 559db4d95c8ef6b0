import { format } from "./format.js";

export const total = format(12, "coin");
