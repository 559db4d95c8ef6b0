/** Resolves to whether the text was copied. Call it from the click itself: a browser refuses it later. */
export async function copyText(text: string | Promise<string>): Promise<boolean> {
  try {
    if (typeof text === "string") await navigator.clipboard.writeText(text);
    else {
      // An item can be promised now and given later, which keeps the click's permission.
      const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
      blob.catch(() => {});
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    }
    return true;
  } catch {
    return false;
  }
}
