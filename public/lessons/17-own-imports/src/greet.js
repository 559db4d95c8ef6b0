export default (name) => `Hello, ${name}`;
export const shout = (text) => `${text.toUpperCase()}!`;
