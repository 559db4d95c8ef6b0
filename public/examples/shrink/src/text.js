export const capitalise = (text) => text[0].toUpperCase() + text.slice(1);

export const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;
