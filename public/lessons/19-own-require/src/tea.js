import { water } from "./water.js";

const minutes = 4;
console.log(`Brewing for ${minutes} minutes`);

export const tea = `tea from ${water}`;
