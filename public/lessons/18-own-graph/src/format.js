export const format = (amount, noun) => `${amount} ${noun}s`;
