// A loader is a function from text to text.
// The last one to run must give JavaScript.
export default function csvLoader(source) {
  const { separator } = this.getOptions();
  const [names, ...rows] = source
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(separator));

  const records = rows.map((row) =>
    Object.fromEntries(
      names.map((name, i) => [name, row[i]]),
    ),
  );
  return `export default ${JSON.stringify(records, null, 2)};`;
}
