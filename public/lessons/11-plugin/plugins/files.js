export class Files {
  apply({ hooks, webpack }) {
    const { RawSource } = webpack.sources;
    const stage = webpack.Compilation
      .PROCESS_ASSETS_STAGE_REPORT;

    hooks.compilation.tap("Files", (build) => {
      build.hooks.processAssets.tap(
        { name: "Files", stage },
        (assets) => {
          // Your code goes here.
        },
      );
    });
  }
}
