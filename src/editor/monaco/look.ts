import { type Appearance, useAppearance } from "../../ui/appearance.ts";
import { type CodeEditor, monaco } from "./api.ts";
import "./monaco.css";

const TOKEN_COLOURS = {
  "--text": ["", "delimiter", "delimiter.html", "delimiter.xml", "identifier", "variable"],
  "--text-muted": ["comment", "metatag", "metatag.html", "metatag.content.html"],
  "--success": ["string", "string.html", "regexp", "attribute.value", "attribute.value.html"],
  "--runtime": ["keyword", "tag"],
  "--phase-emit": ["number", "attribute.value.number", "attribute.value.unit", "attribute.value.hex"],
  "--accent": ["type", "attribute.name"],
};

const EDITOR_COLOURS = {
  "editor.background": "--surface",
  "editor.foreground": "--text",
  "editorLineNumber.foreground": "--text-muted",
  "editorLineNumber.activeForeground": "--text",
  "editorCursor.foreground": "--text",
  "editorError.foreground": "--error",
  "editorWarning.foreground": "--warning",
  "editorWidget.background": "--surface-raised",
  "editorWidget.foreground": "--text",
  "editorWidget.border": "--border",
  "editorIndentGuide.background1": "--border",
  "editorBracketHighlight.foreground1": "--text",
  "editorBracketHighlight.foreground2": "--text",
  "editorBracketHighlight.foreground3": "--text",
  "editorSuggestWidget.selectedBackground": "--accent-soft",
  "editorSuggestWidget.selectedForeground": "--text",
  "editorSuggestWidget.selectedIconForeground": "--text",
  "editorSuggestWidget.focusHighlightForeground": "--accent",
  "list.highlightForeground": "--accent",
  "input.background": "--surface",
  "input.foreground": "--text",
  focusBorder: "--accent",
};

/** Monaco takes only hex colours, so each of the page's variables is worked out on an element. */
function hexOf(variable: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(${variable})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g)!.slice(0, 3);
  probe.remove();
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
}

function applyTheme(dark: boolean): void {
  monaco.editor.defineTheme("glasspack", {
    base: dark ? "vs-dark" : "vs",
    inherit: false,
    rules: Object.entries(TOKEN_COLOURS).flatMap(([variable, tokens]) => {
      const foreground = hexOf(variable);
      return tokens.map((token) => ({ token, foreground, fontStyle: token === "comment" ? "italic" : "" }));
    }),
    colors: Object.fromEntries(
      Object.entries(EDITOR_COLOURS).map(([key, variable]) => [key, hexOf(variable)]),
    ),
  });
  monaco.editor.setTheme("glasspack");
}

/** Keeps the editor's colours and type in line with the page's. Returns a way to stop. */
export function followAppearance(editor: CodeEditor): () => void {
  function update({ dark, rem }: Appearance, before?: Appearance): void {
    if (dark !== before?.dark) applyTheme(dark);
    if (rem === before?.rem) return;
    editor.updateOptions({
      fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--font-code"),
      fontSize: 0.75 * rem,
      lineHeight: Math.round(1.1875 * rem),
      padding: { top: rem / 2, bottom: rem / 2 },
    });
  }
  update(useAppearance.getState());
  return useAppearance.subscribe(update);
}
