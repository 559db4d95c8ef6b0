export default function greet(name) {
  return `Hello, ${name}`;
}

export const mark = "!";

export function shout(text) {
  return text.toUpperCase();
}
