// Completion, hover, signature help, rename and format. Monaco draws them, and TypeScript's worker answers.

import { isTypeScriptFile } from "../../../core/files/paths.ts";
import { isReservedWord } from "../../../core/syntax/identifiers.ts";
import { quoted } from "../../project/refusal.ts";
import { listedPaths } from "../../state/authoring.ts";
import { useProject } from "../../state/project/store.ts";
import { count } from "../../state/timeline/phrases.ts";
import { withEdits } from "../changes/change.ts";
import { makeChange } from "../changes/make-change.ts";
import { checkTypes } from "../language/check-types.ts";
import { completePath } from "../language/complete-path.ts";
import { ask } from "../language/service.ts";
import { type CodeEditor, monaco } from "./api.ts";
import type { OpenDocument } from "./open-document.ts";
import type { ShownFiles } from "./shown-files.ts";

const { languages } = monaco;
const { CompletionItemKind: Kind } = languages;
const SCRIPTS = ["javascript", "typescript"];
const NAME = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const KINDS: readonly (readonly [RegExp, monaco.languages.CompletionItemKind])[] = [
  [/method|construct|call/, Kind.Method],
  [/function/, Kind.Function],
  [/property|getter|setter|attribute|member/, Kind.Field],
  [/class/, Kind.Class],
  [/interface|type/, Kind.Interface],
  [/enum/, Kind.Enum],
  [/module/, Kind.Module],
  [/keyword/, Kind.Keyword],
  [/directory/, Kind.Folder],
  [/script/, Kind.File],
  [/string|warning/, Kind.Text],
];

type Item = monaco.languages.CompletionItem & { readonly asked?: readonly [path: string, at: number] };

/** Returns a way to stop. */
export function offerLanguageFeatures(editor: CodeEditor, files: ShownFiles): () => void {
  /** The editor asks only about the file that it shows. JSON has JavaScript's colours, but not its service. */
  async function inScript<Result>(work: (document: OpenDocument) => Promise<Result>): Promise<Result | null> {
    // Monaco may ask before the key that it has just taken has reached the project.
    await Promise.resolve();
    const document = files.current;
    return document && /\.[cm]?[jt]sx?$/.test(document.path) ? work(document) : null;
  }

  const providers = [
    languages.registerCompletionItemProvider([...SCRIPTS, "css", "html"], {
      triggerCharacters: [".", "/", '"', "'", "<"],
      provideCompletionItems: async (model, position, { triggerCharacter }) =>
        pathsAt(files.current?.path ?? "", model, position) ??
        inScript((document) => namesAt(document, position, triggerCharacter)),
      async resolveCompletionItem(item: Item) {
        const found = item.asked && (await ask("describeCompletion", ...item.asked, item.label as string));
        return found ? { ...item, detail: found.code, documentation: found.prose } : item;
      },
    }),
    languages.registerHoverProvider(SCRIPTS, {
      provideHover: (_model, position) =>
        inScript(async (document) => {
          const found = await ask("hover", document.path, document.offsetOf(position));
          if (!found?.code) return null;
          const code = `~~~typescript\n${found.code.replaceAll("~~~", "~\u200b~~")}\n~~~`;
          return {
            range: document.rangeOf(found),
            contents: [{ value: code }, { value: asPlainText(found.prose) }],
          };
        }),
    }),
    languages.registerSignatureHelpProvider(SCRIPTS, {
      signatureHelpTriggerCharacters: ["(", ","],
      signatureHelpRetriggerCharacters: [")"],
      provideSignatureHelp: (_model, position) => inScript((document) => signaturesAt(document, position)),
    }),
    languages.registerRenameProvider(SCRIPTS, {
      resolveRenameLocation: (model, position) =>
        inScript(async (document) => {
          const found =
            (await ask("renamable", document.path, document.offsetOf(position))) ??
            "There is nothing to rename here.";
          if (typeof found === "string")
            return { range: monaco.Range.fromPositions(position), text: "", rejectReason: found };
          return { range: document.rangeOf(found), text: model.getValueInRange(document.rangeOf(found)) };
        }),
      provideRenameEdits: (_model, position, name) =>
        inScript(async (document) => ({
          edits: [],
          rejectReason: await rename(document, position, name.trim()),
        })),
    }),
    languages.registerDocumentFormattingEditProvider(SCRIPTS, {
      provideDocumentFormattingEdits: (_model, { tabSize, insertSpaces }) =>
        inScript(async (document) => {
          const edits = (await ask("format", document.path, tabSize, insertSpaces)) ?? [];
          return edits.map((edit) => ({ range: document.rangeOf(edit), text: edit.text }));
        }),
    }),
  ];

  // On Linux, Monaco's own key for this opens the browser's tools.
  editor.addCommand(monaco.KeyMod.Shift | monaco.KeyMod.Alt | monaco.KeyCode.KeyF, () =>
    editor.trigger("keyboard", "editor.action.formatDocument", null),
  );

  const checker = checkTypes();
  editor.onMouseDown(checker.wake);
  editor.onDidFocusEditorText(
    () => [...useProject.getState().files.keys()].some(isTypeScriptFile) && checker.wake(),
  );
  return () => {
    checker.stop();
    for (const provider of providers) provider.dispose();
  };
}

/** A comment is a stranger's text. As Markdown, it could have the page fetch an image. */
function asPlainText(prose: string): string {
  return prose
    .replaceAll(/[!-/:-@[-`{-~]/g, "\\$&")
    .replaceAll(/\n(?=\n|\\@)/g, "\n\n")
    .replaceAll(/^[ \t]+/gm, "");
}

function pathsAt(
  path: string,
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): monaco.languages.CompletionList | null {
  const line = model.getLineContent(position.lineNumber);
  const found = completePath(
    path,
    line.slice(0, position.column - 1),
    listedPaths(useProject.getState().files),
  );
  if (!found) return null;
  const rest = /^[^"'`)/?#\s]*/.exec(line.slice(position.column - 1))![0];
  const range = monaco.Range.fromPositions(
    position.delta(0, -found.typed.length),
    position.delta(0, rest.length),
  );
  const goOn = { id: "editor.action.triggerSuggest", title: "" };
  const suggestions = found.names.map((name) => ({
    label: name,
    insertText: name,
    range,
    ...(name.endsWith("/") ? { kind: Kind.Folder, command: goOn } : { kind: Kind.File }),
  }));
  return { suggestions };
}

async function namesAt(
  document: OpenDocument,
  position: monaco.Position,
  trigger?: string,
): Promise<monaco.languages.CompletionList> {
  const { path, model, text } = document;
  const at = document.offsetOf(position);
  const word = at - model.getWordUntilPosition(position).word.length;
  const found = (await ask("complete", path, at, trigger)) ?? [];
  const suggestions = found.map(({ name, kind, order, text: insertText, start = word }): Item => ({
    label: name,
    kind: KINDS.find(([pattern]) => pattern.test(kind))?.[1] ?? Kind.Variable,
    sortText: order,
    insertText,
    // In `a.b` for `a?.b`, the dot is replaced too.
    filterText: text[start] === "." && insertText !== name ? `.${name}` : name,
    range: monaco.Range.fromPositions(position.delta(0, start - at), position),
    asked: [path, at],
  }));
  return { suggestions };
}

async function signaturesAt(
  document: OpenDocument,
  position: monaco.Position,
): Promise<monaco.languages.SignatureHelpResult | null> {
  const found = await ask("signatures", document.path, document.offsetOf(position));
  if (!found) return null;
  const signatures = found.all.map(({ code, prose, parameters }) => ({
    label: code,
    documentation: prose.split(/\n\s*\n/)[0],
    parameters: parameters.map((parameter) => ({ label: parameter.code, documentation: parameter.prose })),
  }));
  return {
    value: { signatures, activeSignature: found.chosen, activeParameter: found.parameter },
    dispose() {},
  };
}

/** Monaco could edit only the files that are open, so the project is changed instead. Returns why not, if it was not. */
async function rename(
  document: OpenDocument,
  position: monaco.Position,
  name: string,
): Promise<string | undefined> {
  const { files } = useProject.getState();
  const [{ path }, at] = [document, document.offsetOf(position)];
  const isMember = /^\((?:property|method|getter|setter)\)/.test((await ask("hover", path, at))?.code ?? "");
  if (!NAME.test(name) || (isReservedWord(name) && !isMember)) return `${quoted(name)} cannot be a name.`;
  const edits = [...((await ask("rename", path, at, name)) ?? [])];
  if (useProject.getState().files !== files) return "The project changed meanwhile, so nothing was renamed.";
  if (edits.length === 0 || edits.some(([file]) => !files.has(file)))
    return "This name belongs to an installed package.";
  const changed = new Map(edits.map(([file, each]) => [file, withEdits(files, file, each)]));
  makeChange(`Renamed to ${quoted(name)} in ${count(changed.size, "file")}.`, { files: changed });
  return undefined;
}
