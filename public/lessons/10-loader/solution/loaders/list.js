export default function list(text) {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && line[0] !== "#");
  const value = JSON.stringify(lines);
  return `export default ${value};`;
}
