// Monaco ships TypeScript's service without its declarations. This is the part that we call.

declare module "monaco-editor/languages/features/typescript/lib/lib.js" {
  export const libFileMap: Readonly<Record<string, string>>;
}

declare module "monaco-editor/languages/features/typescript/lib/typescriptServices.js" {
  export type Options = Record<string, unknown>;
  export type Parts = readonly { readonly text: string }[];
  export type Span = { start: number; length: number };
  export type Location = { fileName: string; textSpan: Span; prefixText?: string; suffixText?: string };
  export type Described = {
    displayParts?: Parts;
    documentation?: Parts;
    tags?: { name: string; text?: Parts }[];
  };
  export type Diagnostic = Span & { code: number; messageText: unknown };
  export type Config = { options: Options; fileNames: string[]; projectReferences?: { path: string }[] };
  export type Entry = {
    name: string;
    kind: string;
    sortText: string;
    insertText?: string;
    replacementSpan?: Span;
  };
  export type Node = { parent: Node };
  export type Signature = Described &
    Record<"prefixDisplayParts" | "separatorDisplayParts" | "suffixDisplayParts", Parts> & {
      parameters: Described[];
    };

  export interface LanguageService {
    getProgram(): { getSourceFile(file: string): Node | undefined };
    getCompletionsAtPosition(
      file: string,
      at: number,
      preferences: Options,
    ): { entries: Entry[]; optionalReplacementSpan?: Span } | undefined;
    getCompletionEntryDetails(file: string, at: number, name: string): Described | undefined;
    getQuickInfoAtPosition(file: string, at: number): (Described & { textSpan: Span }) | undefined;
    getSignatureHelpItems(
      file: string,
      at: number,
      options: Options,
    ): { items: Signature[]; selectedItemIndex: number; argumentIndex: number } | undefined;
    getDefinitionAtPosition(file: string, at: number): Location[] | undefined;
    getRenameInfo(
      file: string,
      at: number,
      preferences: Options,
    ): { canRename: true; triggerSpan: Span } | { canRename: false; localizedErrorMessage: string };
    findRenameLocations(
      file: string,
      at: number,
      inStrings: false,
      inComments: false,
      preferences: Options,
    ): Location[] | undefined;
    getFormattingEditsForDocument(file: string, settings: Options): { span: Span; newText: string }[];
    getSyntacticDiagnostics(file: string): Diagnostic[];
    getSemanticDiagnostics(file: string): Diagnostic[];
    dispose(): void;
  }

  export const typescript: {
    ScriptSnapshot: { fromString(text: string): object };
    createDocumentRegistry(caseSensitive: boolean): object;
    createLanguageService(host: object, registry: object): LanguageService;
    createModuleResolutionCache(
      folder: string,
      canonical: (path: string) => string,
      options: Options,
    ): object;
    resolveModuleName(
      request: string,
      importer: string,
      options: Options,
      host: object,
      cache: object,
    ): { resolvedModule?: { resolvedFileName: string } };
    convertCompilerOptionsFromJson(json: object, folder: string): { options: Options };
    getParsedCommandLineOfConfigFile(file: string, options: undefined, host: object): Config | undefined;
    getDefaultFormatCodeSettings(newLine: string): Options;
    matchFiles(
      folder: string,
      extensions: unknown,
      excludes: unknown,
      includes: unknown,
      caseSensitive: boolean,
      current: string,
      depth: unknown,
      list: (folder: string) => { files: string[]; directories: string[] },
      realPath: (path: string) => string,
    ): string[];
    displayPartsToString(parts: Parts | undefined): string;
    flattenDiagnosticMessageText(message: unknown, newLine: string): string;
    getTouchingPropertyName(file: Node, at: number): Node;
    isShorthandPropertyAssignment(node: Node): boolean;
  };
}
