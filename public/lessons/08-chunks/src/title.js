export const title = (text) => `[${text}]`;
