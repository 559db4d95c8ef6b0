import { BASE } from "../program.ts";
import type { Print } from "./capture-console.ts";
import { here, type ServedFiles } from "./served-files.ts";

/** Lets `fetch` and its kin read the program's files, and takes away what the frame's policy cannot close. */
export function serveRequests(files: ServedFiles): void {
  const { fetch: realFetch } = globalThis;
  globalThis.fetch = (input, init) => {
    const address = input instanceof Request ? input.url : String(input);
    if (files.pathAt(address) !== undefined) return realFetch(files.serve(address), { signal: init?.signal });
    if (!URL.parse(address, here())?.href.startsWith(BASE)) return realFetch(input, init);
    return Promise.resolve(new Response("Not Found", { status: 404, statusText: "Not Found" }));
  };

  XMLHttpRequest.prototype.open = new Proxy(XMLHttpRequest.prototype.open, {
    apply: (open, request, [method, address, ...rest]) =>
      Reflect.apply(open, request, [method, files.serve(String(address)), ...rest]),
  });
  if ("Audio" in globalThis)
    globalThis.Audio = new Proxy(Audio, {
      construct: (target, addresses) =>
        new target(...addresses.map((address) => files.serve(String(address)))),
    });
  globalThis.FontFace = new Proxy(FontFace, {
    construct: (target, [family, source, descriptors]) =>
      new target(family, typeof source === "string" ? files.serveInCss(source) : source, descriptors),
  });

  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"])
    Reflect.deleteProperty(globalThis, name);
}

/** Says in the console what the frame refused, as the browser says it only in devtools. Gives the way to say more. */
export function explainRefusals(files: ServedFiles, print: Print): (message: string) => void {
  const explained = new Set<string>();
  const explain = (message: string): void => {
    if (!explained.has(message)) print("warn", [message], { depth: 0 });
    explained.add(message);
  };

  addEventListener("securitypolicyviolation", ({ blockedURI: address }) => {
    // A file that came in by innerHTML is refused once, and served a moment later.
    if (files.pathAt(address) !== undefined || address === new URL(BASE).origin) return;
    if (address.startsWith(BASE)) explain(`There is no file "${address.slice(BASE.length)}" to load.`);
    else explain(`The sandbox has no network, so ${address} was not loaded.`);
  });
  return explain;
}

/** Links and forms lead nowhere. */
export function keepInFrame(explain: (message: string) => void): void {
  addEventListener("click", (event) => {
    if (event.defaultPrevented) return;
    const path = event.composedPath().filter((target) => target instanceof Element);
    const href = path.find((element) => element.matches("a[href], area[href]"))?.getAttribute("href");
    if (typeof href === "string" && !href.startsWith("javascript:")) {
      event.preventDefault();
      if (href.startsWith("#")) location.href = `about:srcdoc${href}`;
      else explain(`The sandbox does not follow links, so ${href} was not opened.`);
    }
    // The sandbox sends no forms, and does not even fire the event that most programs handle instead.
    const button = path.find((element) => element.matches("button, input")) as HTMLButtonElement | undefined;
    if (button?.type !== "submit" || !button.form) return;
    event.preventDefault();
    if (button.form.noValidate || button.form.reportValidity())
      button.form.dispatchEvent(
        new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter: button }),
      );
  });
}
