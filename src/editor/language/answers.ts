// What the editor asks about a project, answered as plain data. Paths are the project's, and ranges are offsets.

import {
  type Described,
  type Location,
  type Span,
  typescript,
} from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import type { Place, Range } from "../../../core/files/place.ts";
import type { TextEdit } from "../changes/change.ts";
import { Program } from "./program.ts";
import type { TypeProblem } from "./type-errors.ts";

export interface Description {
  readonly code: string;
  readonly prose: string;
}

export interface Completion {
  readonly name: string;
  readonly kind: string;
  readonly order: string;
  readonly text: string;
  /** Where the text that it replaces starts, if that is not the word at the cursor. */
  readonly start?: number;
}

export interface Signatures {
  readonly all: readonly (Description & { readonly parameters: readonly Description[] })[];
  readonly chosen: number;
  readonly parameter: number;
}

const words = typescript.displayPartsToString;

/** No types were found for a request, or for JSX. */
const UNTYPED = new Set([2307, 2732, 2792, 2875, 7016]);
/** What follows from that: a value that is implicitly `any`. */
const IMPLICIT_ANY = new Set([7005, 7006, 7019, 7026, 7031, 7034]);
/** Types that come from devDependencies, which are not installed. */
const NOT_INSTALLED = new Set([2580, 2581, 2582, 2591, 2592, 2593, 2688]);
const REQUEST_FOR_SCRIPT = /^.\.\.?\/(?:.*\/)?(?:[^./?!]*|[^?!]*\.[cm]?[jt]sx?).$/;

export class Answers {
  readonly #program = new Program();

  /** Null deletes. */
  write(changes: readonly (readonly [string, string | null])[]): void {
    for (const [path, text] of changes) this.#program.write(`/${path}`, text);
  }

  settle(defined: readonly string[]): Promise<void> {
    return this.#program.settle(defined);
  }

  /** `trigger` is the character that was typed, if that is what asks. */
  complete(path: string, at: number, trigger?: string): Completion[] {
    const found = this.#program.current.service.getCompletionsAtPosition(`/${path}`, at, {
      triggerCharacter: trigger,
      includeCompletionsWithInsertText: true,
      includeAutomaticOptionalChainCompletions: true,
    });
    return (found?.entries ?? []).map(({ name, kind, sortText, insertText = name, replacementSpan }) => ({
      name,
      kind,
      order: sortText,
      text: insertText,
      start: (replacementSpan ?? found!.optionalReplacementSpan)?.start,
    }));
  }

  describeCompletion(path: string, at: number, name: string): Description | null {
    const details = this.#program.current.service.getCompletionEntryDetails(`/${path}`, at, name);
    return details ? describe(details) : null;
  }

  hover(path: string, at: number): (Description & Range) | null {
    const info = this.#program.current.service.getQuickInfoAtPosition(`/${path}`, at);
    return info ? { ...describe(info), ...rangeOf(info.textSpan) } : null;
  }

  signatures(path: string, at: number): Signatures | null {
    const help = this.#program.current.service.getSignatureHelpItems(`/${path}`, at, {});
    if (!help) return null;
    const all = help.items.map((item) => {
      const parameters = item.parameters.map(describe);
      const list = parameters.map(({ code }) => code).join(words(item.separatorDisplayParts));
      const code = words(item.prefixDisplayParts) + list + words(item.suffixDisplayParts);
      return { code, prose: withoutMarkup(words(item.documentation)), parameters };
    });
    const last = all[help.selectedItemIndex]!.parameters.findIndex(({ code }) => code.startsWith("..."));
    return {
      all,
      chosen: help.selectedItemIndex,
      parameter: last < 0 ? help.argumentIndex : Math.min(last, help.argumentIndex),
    };
  }

  definitions(path: string, at: number): Place[] {
    const found = this.#program.current.service.getDefinitionAtPosition(`/${path}`, at) ?? [];
    return found.map(({ fileName, textSpan }) => ({ file: fileName.slice(1), ...rangeOf(textSpan) }));
  }

  /** The name that can be renamed there, or why there is none. */
  renamable(path: string, at: number): Range | string {
    const info = this.#program.current.service.getRenameInfo(`/${path}`, at, {
      providePrefixAndSuffixTextForRename: true,
    });
    return info.canRename ? rangeOf(info.triggerSpan) : info.localizedErrorMessage;
  }

  /** The edits by file. An export of the project's own is renamed in every file; a package's gets a local name. */
  rename(path: string, at: number, name: string): Map<string, TextEdit[]> {
    const { service } = this.#program.current;
    const find = (staysLocal: boolean): Location[] =>
      service.findRenameLocations(`/${path}`, at, false, false, {
        providePrefixAndSuffixTextForRename: staysLocal,
      }) ?? [];
    let found = find(true);
    if (found.some(({ prefixText = "", suffixText = "" }) => (prefixText + suffixText).includes(" as "))) {
      const everywhere = find(false);
      if (!everywhere.some(({ fileName }) => fileName.includes("/node_modules/")))
        found = everywhere.map((location) => ({ ...location, ...this.#keyToKeep(location) }));
    }
    const edits = new Map<string, TextEdit[]>();
    for (const { fileName, textSpan, prefixText = "", suffixText = "" } of found) {
      const file = fileName.slice(1);
      if (!edits.has(file)) edits.set(file, []);
      edits.get(file)!.push({ ...rangeOf(textSpan), text: prefixText + name + suffixText });
    }
    return edits;
  }

  /** `{ a }` becomes `{ a: b }`. TypeScript sees to that only when a rename stays local. */
  #keyToKeep({ fileName, textSpan }: Location): Partial<Location> {
    const { service } = this.#program.current;
    const node = typescript.getTouchingPropertyName(
      service.getProgram().getSourceFile(fileName)!,
      textSpan.start,
    );
    return typescript.isShorthandPropertyAssignment(node.parent)
      ? { prefixText: `${this.#textAt(fileName, textSpan)}: ` }
      : {};
  }

  format(path: string, indent: number, withSpaces: boolean): TextEdit[] {
    const settings = {
      ...typescript.getDefaultFormatCodeSettings("\n"),
      indentSize: indent,
      tabSize: indent,
      convertTabsToSpaces: withSpaces,
      insertSpaceAfterFunctionKeywordForAnonymousFunctions: true,
    };
    const edits = this.#program.current.service.getFormattingEditsForDocument(`/${path}`, settings);
    return edits.map(({ span, newText }) => ({ ...rangeOf(span), text: newText }));
  }

  checkedFiles(): string[] {
    return [...this.#program.current.settings.checked].map((path) => path.slice(1));
  }

  /** Only what is sure to be wrong: not what follows from a broken line, or from types that are not here. */
  typeErrors(path: string): TypeProblem[] {
    const { service } = this.#program.current;
    const file = `/${path}`;
    const syntax = service.getSyntacticDiagnostics(file).slice(0, 1);
    const all = syntax.length > 0 ? syntax : service.getSemanticDiagnostics(file);
    const untyped = all.filter(
      (error) => UNTYPED.has(error.code) && !REQUEST_FOR_SCRIPT.test(this.#textAt(file, error)),
    );
    return all
      .filter((error) => !untyped.includes(error) && !NOT_INSTALLED.has(error.code))
      .filter(({ code }) => untyped.length === 0 || !IMPLICIT_ANY.has(code))
      .map((error) => ({
        ...rangeOf(error),
        code: `TS${error.code}`,
        message: typescript.flattenDiagnosticMessageText(error.messageText, "\n"),
      }));
  }

  #textAt(file: string, { start, length }: Span): string {
    return this.#program.disk.host.readFile(file)!.slice(start, start + length);
  }
}

function rangeOf({ start, length }: Span): Range {
  return { start, end: start + length };
}

function describe({ displayParts, documentation, tags = [] }: Described): Description {
  const notes = tags.map(({ name, text }) => `@${name} ${words(text)}`);
  return {
    code: words(displayParts).replace(/\n(?:import|export) .*$/, ""),
    prose: withoutMarkup([words(documentation), ...notes].join("\n")),
  };
}

/** Comments are shown as plain text, where the commonest markup would only be in the way. */
function withoutMarkup(prose: string): string {
  return prose.replaceAll(/\[MDN Reference\]\(\S*\)|\*\*(`[^`]*`)\*\*|\{@link ([^}]*)\}/g, "$1$2").trim();
}
