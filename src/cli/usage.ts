/** The command line itself is wrong. The exit code is 2. */
export class UsageError extends Error {}

export const DEFAULT_PORT = 4747;
export const DEFAULT_BASE = `http://127.0.0.1:${DEFAULT_PORT}/`;
export const DEFAULT_TIMEOUT_SECONDS = 10;

interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
}

export interface Usage {
  /** In angle brackets when required, in square ones when not. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
}

const entry: Flag = { value: "FILE", help: "The module to start from, relative to the folder" };

export const USAGE = {
  serve: {
    operands: ["[dir]"],
    summary: "Serve the playground on loopback, opened on a folder if one is given",
    flags: { port: { value: "N", help: `The port; 0 takes any free one (default: ${DEFAULT_PORT})` }, entry },
  },
  build: {
    operands: ["[dir]"],
    summary: "Bundle a folder, by default the current one",
    flags: {
      mode: { value: "M", help: "development (default), production or none" },
      out: {
        value: "DIR",
        help: "Where to write, relative to the current folder (default: dist in the project)",
      },
      entry,
      watch: { help: "Build again whenever a file changes" },
      timeout: {
        value: "SECONDS",
        help: `How long a config, loader or plugin may give no answer (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      },
    },
  },
  share: {
    operands: ["<dir>"],
    summary: "Print a link that holds a folder's files",
    flags: {
      base: { value: "URL", help: `The playground that the link opens (default: ${DEFAULT_BASE})` },
      entry,
      bundler: { value: "NAME", help: "The bundler that the link opens on, such as rollup or rollup@4.53.3" },
    },
  },
  unpack: {
    operands: ["<link>", "<dir>"],
    summary: 'Write the files of a link into a folder; "-" reads the link from standard input',
    flags: {},
  },
} as const satisfies Record<string, Usage>;

export type CommandName = keyof typeof USAGE;

export function generalHelp(): string {
  const commands = Object.entries(USAGE).map(([name, { operands, summary }]) => [
    [name, ...operands].join(" "),
    summary,
  ]);
  return `Glasspack, a JavaScript bundler that shows its work.

Usage: glasspack <command> [options]

Commands:
${columns(commands)}

Options:
${columns([
  ["-h, --help", "Show this, or the options of a command"],
  ["-v, --version", "Print the version"],
])}

Exit codes: 0 on success, 1 when the work failed, 2 when the command line is wrong.`;
}

export function commandHelp(name: CommandName): string {
  const { operands, summary, flags }: Usage = USAGE[name];
  const rows = Object.entries(flags).map(([flag, { value = "", help }]) => [`--${flag} ${value}`, help]);
  return `Usage: glasspack ${name} ${operands.join(" ")} [options]

${summary}.

Options:
${columns([...rows, ["-h, --help", "Show this"]])}`;
}

function columns(rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([left = ""]) => left.length));
  return rows.map(([left = "", right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
