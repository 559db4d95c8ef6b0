const label = "Basket";

export const total = 15 + 20;
console.log(`${label}: ${total}`);
