export class Banner {
  apply({ hooks, webpack }) {
    const { ConcatSource } = webpack.sources;
    const stage = webpack.Compilation
      .PROCESS_ASSETS_STAGE_ADDITIONS;

    hooks.compilation.tap("Banner", (build) => {
      build.hooks.processAssets.tap(
        { name: "Banner", stage },
        () => {
          build.updateAsset("main.js", (old) =>
            new ConcatSource("/* Hi! */\n", old),
          );
        },
      );
    });
  }
}
