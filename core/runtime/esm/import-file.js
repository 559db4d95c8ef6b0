// Without a page to add a script to, as in Node, the host's own `import()` runs a file.
export function importFile(path) {
  return import(path);
}
