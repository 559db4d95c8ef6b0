// What a project's bundler.js is given, and gives back. The editor knows this file as "glasspack/bundler".

/** The default export of bundler.js. It returns the files to emit, by name. The Preview runs main.js. */
export type Bundler = (given: Given) => Emitted | Promise<Emitted>;

export type Emitted = Record<string, string | Uint8Array>;

export interface Given {
  /** The path of the file to start from: "src/index.js". */
  entry: string;
  /** The text of every file of the project, by its path. A file that is not text comes as a `Uint8Array`. */
  files: Record<string, string>;
  babel: Babel;
  /** Optional to use. Each call is a step of the timeline, and draws the panels. */
  report: Report;
}

export interface Report {
  /** Work on this module begins. An `id` that is a path in `files` leads to that file. */
  module(id: string): void;
  /** This module asks for something. */
  record(id: string, record: ImportRecord): void;
  /** This module's request leads to the module `target`. */
  edge(id: string, edge: { target: string; request?: string; kind?: ImportRecord["kind"] }): void;
  /** These modules load together. Name it as the file that holds them. */
  chunk(name: string, ids: Iterable<string>): void;
}

/** `import { a as b } from "./x.js"` is `{ request: "./x.js", imported: "a", local: "b" }`. */
export interface ImportRecord {
  request: string;
  /** Without it, "import". */
  kind?: "import" | "reexport" | "dynamic" | "require";
  /** The name in the other module, "default" or "*". */
  imported?: string | null;
  /** The name in this module. */
  local?: string | null;
  /** The name that a re-export passes it on as. */
  exported?: string | null;
}

/** Babel 7, from `@babel/standalone`. */
export interface Babel {
  /** For a module, pass `{ sourceType: "module" }`. */
  parse(
    code: string,
    options?: { sourceType?: "module" | "script" | "unambiguous"; plugins?: string[] },
  ): Node;
  /** Calls the visitor's method for each node of that type. */
  traverse(ast: Node, visitor: Visitor): void;
  /** Parses, runs the plugins and prints. A plugin is `{ visitor }`, or the name of one of Babel's own. */
  transform(
    code: string,
    options: { plugins?: unknown[]; presets?: unknown[]; filename?: string },
  ): { code: string };
  generate(ast: Node): { code: string };
  /** Makes and tests nodes: `types.stringLiteral("a")`. */
  types: Record<string, (...values: unknown[]) => Node>;
}

/** The fields that a bundler most often reads. Which a node has depends on its `type`. */
export interface Node {
  type: string;
  start: number;
  end: number;
  name: string;
  value: string;
  source: Node;
  specifiers: Node[];
  imported: Node;
  local: Node;
  exported: Node;
  declaration: Node;
  callee: Node;
  arguments: Node[];
  [field: string]: unknown;
}

/** A node, and its place in the tree. */
export interface Path {
  node: Node;
  parent: Node;
  parentPath: Path;
  scope: { getBinding(name: string): { kind: string; referencePaths: Path[] } | undefined };
  remove(): void;
  replaceWith(node: Node): void;
  replaceWithSourceString(expression: string): void;
  /** Makes `export const a = 1` into `const a = 1; export { a }`, and likewise a default export. */
  splitExportDeclaration(): Path;
  [member: string]: unknown;
}

type Visited =
  | "Program"
  | "ImportDeclaration"
  | "ExportDeclaration"
  | "ExportNamedDeclaration"
  | "ExportDefaultDeclaration"
  | "ExportAllDeclaration"
  | "CallExpression"
  | "Import"
  | "Identifier";

export type Visitor = { [Type in Visited | (string & {})]?: (path: Path) => void };
