import * as v from "valibot";
import agent from "virtual:glasspack-agent";
import type { Property } from "./value.ts";
import { FROM_FRAME, type Item, type ToFrame } from "./messages.ts";
import { BASE, type Program } from "./program.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob: data:",
  "style-src 'unsafe-inline' blob: data:",
  ...["img", "font", "media", "connect"].map((kind) => `${kind}-src blob: data:`),
  "worker-src blob:",
  "form-action 'none'",
].join("; ");

const FIRST_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<base href="${BASE}"><script>${agent.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;

/** A browser slows the timers of a frame that has no box or is off the screen, but not of one that is transparent. */
const OUT_OF_SIGHT = "position: fixed; top: 0; left: 0; width: 640px; height: 480px; z-index: -1; opacity: 0";

/** Items are drawn in batches, this many milliseconds apart. */
const DRAW_PAUSE = 25;
/** To draw a program's first steps while it starts would only hold up its first line. */
const PAUSE_FOR_PROBES = 400;
const PING_PAUSE = 1000;
const PINGS_MISSED_WHEN_HUNG = 4;

let pagePolicy: HTMLMetaElement | undefined;

/** A frame's own policy cannot stop it from going to another address. Its parent's can, and spares `srcdoc`. */
function forbidFrameNavigation(): void {
  if (pagePolicy) return;
  pagePolicy = document.createElement("meta");
  pagePolicy.httpEquiv = "Content-Security-Policy";
  pagePolicy.content = "frame-src 'none'";
  document.head.append(pagePolicy);
}

export interface FrameListener {
  readonly onItems: (items: readonly Item[]) => void;
  /** Called when the frame stops answering, in code that no guard can reach, and again if it comes back. */
  readonly onHung?: (hung: boolean) => void;
}

/** One run of one program, in a frame with no origin and no network. */
export class SandboxFrame {
  static readonly #living = new Set<SandboxFrame>();

  readonly #element = document.createElement("iframe");
  readonly #port: MessagePort;
  readonly #listener: FrameListener;
  readonly #expanding = new Map<number, (properties: readonly Property[] | null) => void>();
  readonly #pinger: ReturnType<typeof setInterval>;
  #drawTimer: ReturnType<typeof setTimeout> | undefined;
  #drawTime = Infinity;
  #items: Item[] = [];
  #missedPings = 0;
  #lastId = 0;

  constructor(host: HTMLElement | undefined, title: string, program: Program, listener: FrameListener) {
    forbidFrameNavigation();
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#listener = listener;
    port1.onmessage = ({ data }) => this.#receive(data);
    this.send({ type: "run", program });

    this.#element.title = title;
    this.#element.setAttribute("sandbox", "allow-scripts");
    this.#element.srcdoc = FIRST_PAGE;
    const handOver = (): void => this.#element.contentWindow?.postMessage(null, "*", [port2]);
    this.#element.addEventListener("load", handOver, { once: true });
    if (!host) Object.assign(this.#element, { inert: true, style: OUT_OF_SIGHT });
    (host ?? document.body).append(this.#element);
    SandboxFrame.#living.add(this);

    this.#pinger = setInterval(() => {
      if (++this.#missedPings === PINGS_MISSED_WHEN_HUNG) listener.onHung?.(true);
      this.send({ type: "ping" });
    }, PING_PAUSE);
  }

  /** Null once the object is out of reach. */
  expand(handle: number): Promise<readonly Property[] | null> {
    if (!SandboxFrame.#living.has(this)) return Promise.resolve(null);
    const id = ++this.#lastId;
    this.send({ type: "expand", id, handle });
    return new Promise((resolve) => this.#expanding.set(id, resolve));
  }

  send(message: ToFrame): void {
    this.#port.postMessage(message);
  }

  remove(): void {
    if (!SandboxFrame.#living.delete(this)) return;
    clearInterval(this.#pinger);
    clearTimeout(this.#drawTimer);
    this.#port.close();
    this.#element.remove();
    for (const resolve of this.#expanding.values()) resolve(null);
    // Sandboxed frames share a process, and a hung one is ended only when the last of them is gone.
    for (const other of this.#missedPings > 1 ? SandboxFrame.#living : []) {
      other.#listener.onHung?.(true);
      other.remove();
    }
  }

  #receive(data: unknown): void {
    const checked = v.safeParse(FROM_FRAME, data, { abortEarly: true });
    if (this.#missedPings >= PINGS_MISSED_WHEN_HUNG) this.#listener.onHung?.(false);
    this.#missedPings = 0;
    if (!checked.success) return this.send({ type: "more" });

    const message = checked.output;
    if (message.type === "properties") {
      this.#expanding.get(message.id)?.(message.properties);
      this.#expanding.delete(message.id);
    } else if (message.type === "items") {
      this.#items = this.#items.concat(message.items);
      const pause = message.items.every(({ type }) => type === "probe") ? PAUSE_FOR_PROBES : DRAW_PAUSE;
      if (performance.now() + pause >= this.#drawTime) return;
      this.#drawTime = performance.now() + pause;
      clearTimeout(this.#drawTimer);
      this.#drawTimer = setTimeout(() => this.#draw(), pause);
    }
  }

  #draw(): void {
    const items = this.#items;
    this.#items = [];
    this.#drawTime = Infinity;
    this.#listener.onItems(items);
    this.send({ type: "more" });
  }
}
