const banner = {
  apply(compiler) {
    compiler.hooks.emit.push(({ modules, assets }) => {
      const line = `console.log("Made from ${modules.size} modules");`;
      assets["main.js"] = assets["main.js"].replace(/^("use strict";)?/, `$1${line}`);
    });
  },
};

export default {
  loaders: { ".js": (text) => text.replaceAll("__VERSION__", "1.2.0") },
  plugins: [banner],
};
