function isBlank({ body, documentElement, styleSheets }: Document): boolean {
  if (!body || styleSheets.length > 0 || body.hasAttributes() || documentElement.hasAttribute("style"))
    return false;
  if (documentElement.childElementCount > 2) return false;
  return [...body.childNodes].every(
    (node) => node.nodeName === "SCRIPT" || (node instanceof Text && !node.data.trim()),
  );
}

/** Tells whether the program has drawn nothing, and tells again if it then draws something. */
export function watchForDrawing(tell: (blank: boolean) => void): void {
  const blank = isBlank(document);
  tell(blank);
  if (!blank) return;
  const observer = new MutationObserver(() => {
    if (isBlank(document)) return;
    observer.disconnect();
    tell(false);
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
}
