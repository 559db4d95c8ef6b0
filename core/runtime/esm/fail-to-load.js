// A module that is missing or broken fails when it is asked for, as it would without a bundler.
export function failToLoad(code, message) {
  throw code ? Object.assign(new Error(message), { code }) : new SyntaxError(message);
}
