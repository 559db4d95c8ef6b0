import { addGuards } from "../guard/add-guards.ts";
import { GUARD } from "../guard/marks.ts";
import type { ServedFiles } from "./served-files.ts";

/** Hints that open a connection without asking the frame's policy. */
const NETWORK_HINT = /preconnect|dns-prefetch|prerender/gi;
const LINKED_BY_HREF = new Set(["link", "image", "use", "feImage"]);
const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:java|ecma)script)?$/i;

const guardOnce = (code: string): string => (code.includes(GUARD) ? code : addGuards(code));

/** What an attribute must hold in the frame, to mean what `value` would on a real server. */
function servedAttribute(files: ServedFiles, element: Element, name: string, value: string): string {
  if (name === "src" || name === "poster") return files.serve(value);
  if (name.endsWith("href") && LINKED_BY_HREF.has(element.localName)) return files.serve(value);
  if (name === "srcset") return value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (address) => files.serve(address));
  if (name === "style") return files.serveInCss(value);
  if (name === "rel" && element.localName === "link") return value.replace(NETWORK_HINT, "");
  // The copy that runs is not the one that was hashed.
  if (name === "integrity") return "";
  return name.startsWith("on") && name in element ? guardOnce(value) : value;
}

function serveAttribute(files: ServedFiles, element: Element, attribute: Attr | null): void {
  if (!attribute) return;
  const served = servedAttribute(files, element, attribute.name, attribute.value);
  if (served !== attribute.value) attribute.value = served;
}

function serveStyle(files: ServedFiles, style: Element): void {
  const css = files.serveInCss(style.textContent);
  if (css !== style.textContent) style.textContent = css;
}

/** Makes an element, and all inside it, fit to be in the frame. */
export function serveTree(files: ServedFiles, root: Element): void {
  for (const element of [root, ...root.querySelectorAll("*")]) {
    for (const attribute of element.attributes) serveAttribute(files, element, attribute);
    if (element.localName === "style") serveStyle(files, element);
    // A frame inside would have no guards and no agent.
    if (element.localName === "iframe") element.setAttribute("sandbox", "");
    if (element.localName === "script" && SCRIPT_TYPE.test(element.getAttribute("type") ?? ""))
      if (!element.ownerDocument.defaultView) element.textContent = guardOnce(element.textContent);
  }
}

/** Calls `change` on the first argument of a method, or on the value given to a setter. */
function intercept<Self extends object>(
  prototype: Self,
  name: string,
  change: (self: Self, value: string) => string,
  changeBack?: (value: string) => string,
): void {
  let owner: object | null = prototype;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  const { get, set, value: method } = (owner && Object.getOwnPropertyDescriptor(owner, name)) ?? {};
  const original = (set ?? method) as ((...values: unknown[]) => unknown) | undefined;
  if (!original) return;
  function changing(this: Self, value: unknown, ...rest: unknown[]): unknown {
    return original!.call(this, value === null ? value : change(this, String(value)), ...rest);
  }
  function changingBack(this: Self): string {
    return changeBack!(get!.call(this) as string);
  }
  const parts = set
    ? { set: changing, get: changeBack ? changingBack : get }
    : { value: changing, writable: true };
  Object.defineProperty(prototype, name, { configurable: true, ...parts });
}

/** Serves the files that the program names while it runs. */
export function serveElements(files: ServedFiles): (root: Node) => void {
  // These are caught as they are set, since a script or an image starts loading before an observer is told.
  const properties = [
    [HTMLScriptElement, "src"],
    [HTMLLinkElement, "href"],
    [HTMLLinkElement, "rel"],
    [HTMLImageElement, "src"],
    [HTMLImageElement, "srcset"],
    [HTMLMediaElement, "src"],
    [HTMLSourceElement, "src"],
  ] as const;
  for (const [{ prototype }, name] of properties) {
    const change = (element: Element, value: string): string => servedAttribute(files, element, name, value);
    intercept<Element>(prototype, name, change, (url) => files.addressBehind(url));
  }
  for (const name of ["text", "textContent", "innerHTML"])
    intercept(HTMLScriptElement.prototype, name, ({ type }, code) =>
      SCRIPT_TYPE.test(type) ? guardOnce(code) : code,
    );
  for (const name of ["insertRule", "replace", "replaceSync"])
    intercept(CSSStyleSheet.prototype, name, (_, css) => files.serveInCss(css));

  const { setAttribute, attachShadow } = Element.prototype;
  Element.prototype.setAttribute = function (name, value) {
    setAttribute.call(this, name, servedAttribute(files, this, String(name).toLowerCase(), String(value)));
  };

  // The rest comes in by innerHTML or through a style.
  const observer = new MutationObserver((records) => {
    for (const { target, attributeName, addedNodes } of records) {
      const element = target instanceof Element ? target : target.parentElement;
      if (element && attributeName) serveAttribute(files, element, element.getAttributeNode(attributeName));
      else if (element?.localName === "style") serveStyle(files, element);
      for (const node of addedNodes) if (node instanceof Element && node.isConnected) serveTree(files, node);
    }
  });
  const watch = (root: Node): void =>
    observer.observe(root, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["style"],
    });
  Element.prototype.attachShadow = function (init) {
    const root = attachShadow.call(this, init);
    watch(root);
    return root;
  };
  return watch;
}
