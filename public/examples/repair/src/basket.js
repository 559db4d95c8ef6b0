import { prices } from "./prises.js";

export const total = prices.tea + prices.cake;
