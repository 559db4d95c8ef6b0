export default function list(text) {
  const value = JSON.stringify(text);
  return `export default ${value};`;
}
