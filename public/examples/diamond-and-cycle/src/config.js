// The bottom of the diamond: two ways lead
// here.
console.log("config.js runs");

export const site = "the shop";
