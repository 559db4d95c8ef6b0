export class StampPlugin {
  constructor(text) {
    this.line = `console.log(${JSON.stringify(text)});\n`;
  }

  apply(compiler) {
    const { Compilation, sources } = compiler.webpack;
    const tap = {
      name: "StampPlugin",
      stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS,
    };

    compiler.hooks.thisCompilation.tap(tap.name, (compilation) => {
      compilation.hooks.processAssets.tap(tap, (assets) => {
        let sizes = "";
        for (const name of Object.keys(assets)) {
          if (!name.endsWith(".js")) continue;
          const text = this.line + assets[name].source();
          compilation.updateAsset(name, new sources.RawSource(text));
          sizes += `${name}: ${text.length}\n`;
        }
        compilation.emitAsset("sizes.txt", new sources.RawSource(sizes));
      });
    });
  }
}
