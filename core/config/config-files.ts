/** The names that a config file may have. The first that exists is used. */
export const CONFIG_FILES: readonly string[] = ["glasspack", "webpack", "rspack"].flatMap((tool) =>
  ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `${tool}.config.${extension}`),
);
