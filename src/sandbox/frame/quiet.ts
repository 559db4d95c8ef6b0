import { LONGEST_WAIT, TIMERS_AWAITED } from "../limits.ts";

/** Browsers space nested timers this far apart, and frames about so far. */
const SHORTEST_DELAY = 4;
const FRAME = 16;
/** For what nothing here can watch, such as a message or the report of a rejection. */
const GRACE = 20;

interface Timer {
  /** When it is due by the timers' own count, which a slow machine cannot stretch, and by the clock. */
  readonly age: number;
  readonly due: number;
  readonly fire: () => void;
}

type Method = (this: unknown, ...values: unknown[]) => unknown;

function wrap(holder: object, name: string, apply: NonNullable<ProxyHandler<Method>["apply"]>): void {
  if (name in holder) Reflect.set(holder, name, new Proxy(Reflect.get(holder, name) as Method, { apply }));
}

/** Tells, once, when a program has nothing more coming soon: no short timer, no request, no module still running. */
export class Quiet {
  readonly #onQuiet: () => void;
  readonly #setTimeout = setTimeout.bind(globalThis);
  readonly #clearTimeout = clearTimeout.bind(globalThis);
  readonly #now = performance.now.bind(performance);
  readonly #channel = new MessageChannel();
  /** By id. Those of animation frames are negative. */
  readonly #timers = new Map<number, Timer>();
  #age = 0;
  #awaited = 0;
  #stage: "loading" | "waiting" | "overdue" | "quiet" = "loading";
  #grace: ReturnType<typeof setTimeout> | undefined;
  #driving = false;

  constructor(onQuiet: () => void) {
    this.#onQuiet = onQuiet;
    this.#channel.port1.onmessage = () => this.#drive();
    this.#watchTimers("setTimeout", "clearTimeout");
    this.#watchTimers("setInterval", "clearInterval");
    if ("requestAnimationFrame" in globalThis)
      this.#watchTimers("requestAnimationFrame", "cancelAnimationFrame");

    const promised: [object, string[]][] = [
      [globalThis, ["fetch", "createImageBitmap"]],
      [Response.prototype, ["text", "json", "blob", "arrayBuffer"]],
      [Blob.prototype, ["text", "arrayBuffer"]],
      [globalThis.HTMLImageElement?.prototype ?? {}, ["decode"]],
      [WebAssembly, ["compile", "instantiate", "compileStreaming", "instantiateStreaming"]],
    ];
    for (const [holder, names] of promised)
      for (const name of names)
        wrap(holder, name, (method, self, values) =>
          (Reflect.apply(method, self, values) as Promise<unknown>).finally(this.#hold()),
        );
    wrap(XMLHttpRequest.prototype, "send", (send, request: XMLHttpRequest, values) => {
      request.addEventListener("loadend", this.#hold(), { once: true });
      return Reflect.apply(send, request, values);
    });
  }

  readonly waitFor = (work: Promise<unknown>): void => {
    const release = this.#hold();
    work.then(release, release);
  };

  /** Called when the page has loaded, and with it all the scripts and style sheets that it had by then. */
  start(): void {
    this.#stage = "waiting";
    if (typeof document !== "undefined") this.#watchElements();
    this.#setTimeout(() => {
      if (this.#stage === "waiting") this.#stage = "overdue";
      this.#look();
    }, LONGEST_WAIT);
    this.#look();
  }

  #watchElements(): void {
    new MutationObserver((records) => {
      for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
        if (!(node instanceof Element && node.matches("script[src], link[rel=stylesheet][href]"))) continue;
        const release = this.#hold();
        for (const type of ["load", "error"]) node.addEventListener(type, release, { once: true });
      }
    }).observe(document, { subtree: true, childList: true });
  }

  #hold(): () => void {
    this.#awaited++;
    return () => {
      this.#awaited--;
      this.#look();
    };
  }

  #isBusy(): boolean {
    return this.#timers.size > 0 || (this.#awaited > 0 && this.#stage === "waiting");
  }

  #look(): void {
    if (this.#stage === "loading" || this.#stage === "quiet" || this.#isBusy()) return;
    this.#clearTimeout(this.#grace);
    this.#grace = this.#setTimeout(() => {
      if (this.#isBusy()) return;
      this.#stage = "quiet";
      this.#onQuiet();
    }, GRACE);
  }

  #watchTimers(set: string, clear: "clearTimeout" | "clearInterval" | "cancelAnimationFrame"): void {
    const isFrame = clear === "cancelAnimationFrame";
    const cancel = globalThis[clear].bind(globalThis) as (id: number) => void;
    const keyOf = (id: unknown): number => (isFrame ? -Number(id) : Number(id));

    wrap(globalThis, set, (method, _, [handler, ...rest]) => {
      if (typeof handler !== "function" || this.#stage === "quiet")
        return Reflect.apply(method, globalThis, [handler, ...rest]);
      const delay = isFrame ? FRAME : Math.max(0, Number(rest[0]) || 0);
      const expect = (): void => {
        const age = this.#age + Math.max(delay, SHORTEST_DELAY);
        if (age > TIMERS_AWAITED || this.#stage === "quiet") return;
        const fire = (): void => {
          if (clear !== "clearInterval") cancel(id);
          run(isFrame ? [this.#now()] : rest.slice(1));
        };
        this.#timers.set(keyOf(id), { age, due: this.#now() + delay, fire });
        if (globalThis.document?.hidden && !this.#driving) this.#keepDriving();
      };
      const run = (values: unknown[]): void => {
        const timer = this.#timers.get(keyOf(id));
        this.#timers.delete(keyOf(id));
        this.#age = Math.max(this.#age, timer?.age ?? 0);
        if (timer && clear === "clearInterval") expect();
        this.#look();
        Reflect.apply(handler, globalThis, values);
      };
      const callback = (...values: unknown[]): void => {
        if (!(this.#driving && this.#timers.has(keyOf(id)))) run(values);
      };
      const id = Reflect.apply(method, globalThis, [callback, ...rest]) as number;
      expect();
      return id;
    });
    wrap(globalThis, clear, (_, __, [id]) => {
      if (this.#timers.delete(keyOf(id))) this.#look();
      cancel(id as number);
    });
  }

  #keepDriving(): void {
    this.#driving = true;
    this.#channel.port2.postMessage(null);
  }

  /** A tab in the background gets its timers a second late, in a heap, and no frames. Messages are never held back. */
  #drive(): void {
    this.#driving = false;
    if (this.#timers.size === 0) return;
    this.#keepDriving();
    const next = [...this.#timers.values()].reduce((a, b) => (b.due < a.due ? b : a));
    if (next.due <= this.#now()) next.fire();
  }
}
