import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { saveFile } from "../../project/save-file.ts";
import { detailOf } from "./detail.ts";
import type { Scene } from "./scene.ts";
import { SceneDrawing } from "./SceneDrawing.tsx";

const MARGIN = 16;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray"];
const LETTERING = ["fill", "font-weight", "text-decoration"];
/** Characters that XML cannot hold even when escaped. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Saves a file that needs no style sheet: the graph is drawn off screen, and its styles become attributes. */
export function saveGraph(scene: Scene, name: string): void {
  const detail = detailOf(scene, null, null);
  const drawing = createElement(SceneDrawing, { detail, scene, pointed: null });
  const width = Math.ceil(scene.width) + 2 * MARGIN;
  const height = Math.ceil(scene.height) + 2 * MARGIN;
  const host = document.body.appendChild(document.createElement("div"));
  host.hidden = true;
  const root = createRoot(host);
  try {
    const viewBox = `${-MARGIN} ${-MARGIN} ${width} ${height}`;
    const paper = createElement("rect", { className: "graph-paper", x: -MARGIN, y: -MARGIN, width, height });
    const title = createElement("title", null, name);
    flushSync(() =>
      root.render(
        createElement("svg", { className: "graph-picture", viewBox, width, height }, title, paper, drawing),
      ),
    );
    const text = new XMLSerializer().serializeToString(standalone(host.querySelector("svg")!));
    saveFile(
      `${name.toLowerCase().replaceAll(" ", "-")}.svg`,
      text.replaceAll(NOT_XML, "\ufffd"),
      "image/svg+xml",
    );
  } finally {
    root.unmount();
    host.remove();
  }
}

function standalone(picture: SVGSVGElement): SVGSVGElement {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  copy.setAttribute("font-family", getComputedStyle(picture).fontFamily);
  const copies = copy.querySelectorAll("rect, path, text");
  picture.querySelectorAll("rect, path, text").forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const property of element.tagName === "text" ? LETTERING : PAINT)
      copies[index]!.setAttribute(property, style.getPropertyValue(property).replaceAll("px", ""));
  });
  for (const reach of copy.querySelectorAll(".graph-reach")) reach.remove();
  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const attribute of element.getAttributeNames())
      if (/^(class|role|tabindex|aria-|data-)/.test(attribute)) element.removeAttribute(attribute);
  }
  return copy;
}
