import { type Diagnostic, formatDiagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { extensionOf } from "../../../core/files/paths.ts";
import { type BundlerChoice, GLASSPACK, isOwn, isPublished, titleOf } from "../../project/bundler-choice.ts";
import { configFor } from "../../project/configs/config-for.ts";
import { formatSize, LIMITS, sizeOf } from "../../project/limits.ts";
import type { FileData, Project } from "../../project/project.ts";

export interface Reproduction extends Project {
  /** Null when the project is too large for one. */
  readonly link: string | null;
  readonly version: string;
  readonly browser: string;
  /** Set when the console and the diagnostics are not those of the project's own bundler. */
  readonly standIn?: BundlerChoice;
  readonly consoleLines: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

// An issue on GitHub holds 65,536 characters, and the link may take half of them.
const ROOM = { files: 16_000, names: 40, config: 3000, console: 5000, diagnostics: 6000 };

/** A report to paste into an issue. */
export function markdownReport(reproduction: Reproduction): string {
  const { link, version, browser, options, bundler, standIn, consoleLines, diagnostics } = reproduction;
  const sections = [
    "## Reproduction",
    link === null
      ? "The project is too large for a link. Attach its zip."
      : `[Open it in Glasspack](${link.replace(/[()]/g, (bracket) => (bracket === "(" ? "%28" : "%29"))})`,
    ...(link !== null && link.length > LIMITS.linkWarning
      ? ["The link is long. If it does not open, ask for the zip."]
      : []),
    `${bundler ? `**${isOwn(bundler) ? "The project's own bundler" : titleOf(bundler)}**, run by ` : ""}Glasspack ${version}, in ${inline(browser)}`,
    ...(standIn
      ? [
          `${titleOf(bundler ?? GLASSPACK)} was not at hand. The console and diagnostics below are those of ${titleOf(standIn)}.`,
        ]
      : []),
    "### Files",
    ...fileSections(reproduction),
    ...madeConfigSections(reproduction),
    "### Options",
    Object.keys(options).length > 0 ? fenced(JSON.stringify(options, null, 2), "json") : "None set.",
    "### Console",
    consoleLines.length > 0 ? fenced(shorten(consoleLines.join("\n"), ROOM.console)) : "Nothing was printed.",
    "### Diagnostics",
    diagnostics.length > 0
      ? fenced(shorten(diagnostics.map(formatDiagnostic).join("\n\n"), ROOM.diagnostics))
      : "None.",
  ];
  return `${sections.join("\n\n")}\n`;
}

function madeConfigSections(project: Project): string[] {
  if (!isPublished(project.bundler)) return [];
  const { path, made } = configFor(project.bundler, project);
  return made === undefined
    ? []
    : [`${inline(path)}, made from the options`, fenced(shorten(made, ROOM.config), "js")];
}

function fileSections({ files }: Project): string[] {
  const sections: string[] = [];
  const unshown: [string, FileData][] = [];
  let room = ROOM.files;
  for (const [path, data] of files) {
    const fits = typeof data === "string" && data.length < room;
    const section = fits ? `${inline(path)}\n\n${fenced(data, extensionOf(path).replace(/\W/g, ""))}` : null;
    if (section === null || section.length > room) unshown.push([path, data]);
    else {
      sections.push(section);
      room -= section.length;
    }
  }
  if (unshown.length === 0) return sections;
  const names = unshown
    .slice(0, ROOM.names)
    .map(([path, data]) => `- ${inline(path)} (${formatSize(sizeOf(data))})`);
  if (unshown.length > ROOM.names) names.push(`- and ${unshown.length - ROOM.names} more`);
  return [...sections, "Not shown here:", names.join("\n")];
}

function shorten(text: string, room: number): string {
  return text.length > room ? `${text.slice(0, room)}\n… and ${text.length - room} more characters` : text;
}

/** More backticks than any run in the text, so that nothing in it can end its own block. */
function backticksFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function fenced(text: string, language = "text"): string {
  const fence = backticksFor(text, 3);
  return `${fence}${language}\n${text.replace(/\n$/, "")}\n${fence}`;
}

function inline(text: string): string {
  const ticks = backticksFor(text, 1);
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : `\`${text}\``;
}

/** The HTML that shows a link's project, panel and step in another page. */
export function embedSnippet(link: string, name: string): string {
  const hash = link.indexOf("#");
  const source = `${link.slice(0, hash).replace(/\?.*/s, "")}?embed${link.slice(hash)}`;
  return `<iframe src="${attribute(source)}" title="${attribute(`Glasspack: ${name}`)}" width="100%" height="520" style="border: 0" loading="lazy"></iframe>`;
}

function attribute(text: string): string {
  return text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
