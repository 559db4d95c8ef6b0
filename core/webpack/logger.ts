const QUIET = [
  "log",
  "debug",
  "trace",
  "status",
  "group",
  "groupCollapsed",
  "groupEnd",
  "time",
  "timeEnd",
  "timeLog",
  "assert",
  "clear",
];

/** webpack's logger at its default level: errors, warnings and information reach the console. */
export function makeLogger(name: string = "loader"): object {
  const loud = (["error", "warn", "info"] as const).map((level) => [
    level,
    (...values: unknown[]) => console[level](`[${name}]`, ...values),
  ]);
  return {
    ...Object.fromEntries([...loud, ...QUIET.map((level) => [level, () => {}])]),
    getChildLogger: (child: string) => makeLogger(`${name}/${child}`),
  };
}
