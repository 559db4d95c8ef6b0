import { Braces, FileCode, FileImage, FileText, Hash, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";

const KINDS: readonly (readonly [RegExp, LucideIcon, colour: string])[] = [
  [/\.[cm]?jsx?$/i, FileCode, "--warning"],
  [/\.[cm]?tsx?$/i, FileCode, "--accent"],
  [/\.json$/i, Braces, "--success"],
  [/\.css$/i, Hash, "--runtime"],
  [/\.html?$/i, FileCode, "--error"],
  [/\.(png|jpe?g|gif|webp|avif|ico|svg)$/i, FileImage, "--phase-emit"],
];

export function FileIcon({ path }: { readonly path: string }): ReactElement {
  const [, Icon = FileText, colour = "--text-muted"] = KINDS.find(([pattern]) => pattern.test(path)) ?? [];
  return <Icon aria-hidden className="file-icon" style={{ color: `var(${colour})` }} />;
}
