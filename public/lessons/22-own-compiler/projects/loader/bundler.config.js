export default {
  loaders: { ".txt": (text) => `export default ${JSON.stringify(text.trim().split(/\r?\n/))};` },
};
