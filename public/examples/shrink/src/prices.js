import { fetchPrices } from "./server.js";

export const prices = await fetchPrices();
console.log("prices loaded");
