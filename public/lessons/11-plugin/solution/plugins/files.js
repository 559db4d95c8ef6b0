export class Files {
  apply({ hooks, webpack }) {
    const { RawSource } = webpack.sources;
    const stage = webpack.Compilation
      .PROCESS_ASSETS_STAGE_REPORT;

    hooks.compilation.tap("Files", (build) => {
      build.hooks.processAssets.tap(
        { name: "Files", stage },
        (assets) => {
          const names = Object.keys(assets);
          build.emitAsset(
            "files.txt",
            new RawSource(names.join("\n")),
          );
        },
      );
    });
  }
}
