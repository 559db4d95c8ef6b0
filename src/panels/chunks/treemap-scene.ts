import type { GeneratedAsset } from "../../../core/model/asset.ts";
import { formatSize } from "../../project/limits.ts";
import type { Selection } from "../../project/view.ts";
import { count } from "../../state/timeline/phrases.ts";
import type { Size } from "../../ui/use-size.ts";
import type { FolderTree } from "../folders/folder-tree.ts";
import { layOutMap } from "../folders/map-layout.ts";
import { nameIn, nestOf, pathOf, type Nest } from "../folders/nest.ts";
import type { LegendEntry } from "../graph/Legend.tsx";
import { statesOf, type Scene, type SceneNode } from "../graph/scene.ts";
import { marksOf, moduleIn } from "../subject.ts";
import type { FileParts, Weights } from "./sizes.ts";

export const TREEMAP_LEGEND: readonly LegendEntry[] = [
  { of: "node", state: "twice", label: "bundled twice" },
];

const RUNTIME_HUE = 256;

/** A part of a file with its size, or a whole file whose parts are not known. */
export interface Weighed {
  readonly key: string;
  readonly label: string;
  readonly selection: Selection;
  readonly asset: GeneratedAsset;
  readonly size: number;
  readonly estimated: boolean;
}

/** Files, then packages and folders, then modules. */
export interface SizeTree {
  readonly root: Nest<Weighed>;
  /** By the key of its nest, each whole file. Its size is exact, which the sum of its parts is not. */
  readonly files: ReadonlyMap<string, Weighed>;
  readonly gzipped: boolean;
}

export function sizeTreeOf(
  all: readonly FileParts[],
  weights: readonly Weights[],
  gzipped: boolean,
): SizeTree {
  const files = new Map<string, Weighed>();
  const items: Weighed[] = [];
  const nests: Nest<Weighed>[] = [];
  all.forEach(({ asset, parts, estimated }, index) => {
    const { filename } = asset;
    const { whole, parts: sizes } = weights[index]!;
    const key = `${filename}\n`;
    const selection: Selection = { kind: "asset", filename };
    const file = { key, label: filename, selection, asset, size: whole, estimated: false };
    const weighed = parts
      .map((part, at) => ({
        ...part,
        key: `${filename} ${at}`,
        asset,
        size: sizes[at]!,
        estimated: estimated || gzipped,
      }))
      .filter(({ size }) => size > 0);
    if (weighed.length === 0) return void items.push(file);

    files.set(key, file);
    const ofKind = (kind: Selection["kind"]): Weighed[] =>
      weighed.filter((part) => part.selection.kind === kind);
    const modules = nestOf(ofKind("module"), ({ label }) => pathOf(label), key);
    const helpers = ofKind("helper");
    const runtime = {
      key: `${key}runtime`,
      folder: "",
      title: "runtime",
      all: helpers,
      items: helpers,
      nests: [],
    };
    nests.push({
      ...modules,
      title: filename,
      all: weighed,
      items: [...modules.items, ...ofKind("asset")],
      nests: helpers.length > 0 ? [...modules.nests, runtime] : modules.nests,
    });
  });
  const everything = items.concat(...nests.map((nest) => nest.all));
  return { root: { key: "", folder: "", title: "", all: everything, items, nests }, files, gzipped };
}

/** What is in `inside`, each with the area of its size. `twice` holds the modules to flag. */
export function treemapScene(
  { files, gzipped }: SizeTree,
  inside: Nest<Weighed>,
  room: Size,
  { hueOf, frameHueOf }: FolderTree,
  twice: ReadonlySet<string>,
): Scene {
  const { nests, items } = layOutMap(inside, { x: 0, y: 0, ...room }, ({ size }) => size);
  const total = sizeOf(inside.all);
  const isTwice = ({ selection }: Weighed): boolean => twice.has(moduleIn(selection) ?? "");

  // Only the outermost of what is all there twice is outlined.
  const wholly = nests
    .map(({ nest }) => nest)
    .filter(({ key, all }) => !files.has(key) && all.every(isTwice));
  const outlined = new Set(wholly.flatMap(({ all }) => all));
  const inner = new Set(wholly.flatMap((nest) => nest.nests.map(({ key }) => key)));

  function wordsFor(
    name: string,
    size: number,
    estimated: boolean,
    ...more: (string | false)[]
  ): Pick<SceneNode, "detail" | "description"> {
    const detail = `${estimated ? "≈" : ""}${formatSize(size)}`;
    const percent = Math.round((size / Math.max(1, total)) * 100);
    const facts = [
      name,
      gzipped ? `${detail} gzipped` : detail,
      `${percent < 1 ? "under 1" : percent}%`,
      ...more,
    ];
    return { detail, description: facts.filter(Boolean).join(", ") };
  }

  const cells = items.map(({ item, box, nest, lid }): SceneNode => {
    const { key, label, selection, size, estimated } = item;
    const path = selection.kind === "module" ? pathOf(label) : null;
    const hue = path === null ? undefined : hueOf(nest.folder.endsWith("*") ? nest.folder : path);
    return {
      key,
      form: "cell",
      box,
      lid,
      selection,
      title: path === null ? label : nameIn(nest.folder, path),
      hue: selection.kind === "helper" ? RUNTIME_HUE : hue,
      opens: nest === inside ? undefined : nest.key,
      states: statesOf({ twice: isTwice(item) && !outlined.has(item) }),
      ...wordsFor(label, size, estimated, isTwice(item) && "bundled twice"),
    };
  });
  const folders = nests.map(({ nest: { key, folder, title, all }, box, form }): SceneNode => {
    const file = files.get(key);
    const flagged = form === "lid" ? all.some(isTwice) : !file && all.every(isTwice);
    const modules = all.filter(({ selection }) => selection.kind === "module").length;
    const { detail, description } = wordsFor(
      folder || title,
      file?.size ?? sizeOf(all),
      !file && all.some(({ estimated }) => estimated),
      modules > 0 && count(modules, "module"),
      flagged && "bundled twice",
    );
    return {
      key,
      form,
      box,
      title,
      detail,
      description: `${description}: choose to go in`,
      hue: file ? undefined : folder ? frameHueOf(folder) : RUNTIME_HUE,
      opens: key,
      states: statesOf({ twice: flagged && !inner.has(key) }),
      selection: file?.selection ?? null,
    };
  });
  const ofForm = (wanted: SceneNode["form"]): SceneNode[] => folders.filter(({ form }) => form === wanted);
  return {
    ...room,
    nodes: [...ofForm("group"), ...cells, ...ofForm("lid")],
    edges: [],
    dense: false,
    mapped: true,
  };
}

/** Marks what the step touches and what is selected. A lid, which comes after its cells, shows theirs. */
export function marked(scene: Scene, attention: Parameters<typeof marksOf>[1]): Scene {
  const hidden = new Map<string | undefined, string[]>();
  const nodes = scene.nodes.map((node) => {
    const marks = [
      ...(node.selection ? marksOf(node.selection, attention) : []),
      ...(hidden.get(node.key) ?? []),
    ];
    if (marks.length === 0) return node;
    hidden.set(node.lid, [...(hidden.get(node.lid) ?? []), ...marks]);
    return { ...node, states: [...node.states, ...marks] };
  });
  return { ...scene, nodes };
}

export function sizeOf(parts: readonly Weighed[]): number {
  return parts.reduce((sum, { size }) => sum + size, 0);
}
