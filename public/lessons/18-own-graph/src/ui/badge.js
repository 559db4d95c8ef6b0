import { format } from "../format";

export const badge = (amount) => `[${format(amount, "item")}]`;
