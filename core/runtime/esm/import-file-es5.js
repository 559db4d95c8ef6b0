// Without a page to add a script to, as in Node, the host's own `import()` runs a file. ES5 cannot spell that.
export function importFile(path) {
  return Function("path", "return import(path)")(path);
}
